#include "checker/facilities.hpp"

#include "checker/packing.hpp"

namespace weber::checker {

Facilities::Facilities(const Problem& problem, bool counting) : problem_(problem), counting_(counting) {
  for (std::size_t i = 0; i < problem.size(); ++i)
    points_.push_back(position(problem, problem.points().row(i).t()));
  for (std::size_t l = 0; l < problem.k(); ++l) {
    const auto& fixed = problem.fixed(l);
    if (!fixed) continue;
    positions_.push_back(position(problem, *fixed));
    terms_.push_back(problem.facility_of_center(l));
  }
  fixed_ = size();
  for (std::size_t site = 0; site < problem.terms().sites.n_rows; ++site) {
    positions_.push_back(position(problem, problem.terms().sites.row(site).t()));
    terms_.push_back(problem.facility_of_site(site));
  }
  constexpr std::size_t max_known = 50'000'000;
  if (problem.table() == nullptr) known_.resize(std::min(size(), max_known / problem.size()));
}

double Facilities::opening(std::size_t f) const {
  return !counting_ ? terms_[f].opening_cost.value_or(0) : f < fixed_ ? 0 : 1;
}

double Facilities::capacity(std::size_t f) const {
  return terms_[f].capacity.value_or(HUGE_VAL) * (1 + load_allowance);
}

bool Facilities::differ_in_capacity() const {
  return std::ranges::adjacent_find(terms_, std::not_equal_to{}, &Facility::capacity) != terms_.end();
}

Vector Facilities::distances(std::size_t f) const {
  if (f < known_.size() && !known_[f].empty()) return known_[f];
  Vector all;
  if (problem_.table() != nullptr) {
    const auto [rows, given] = problem_.table()->column(f);
    all.assign(problem_.size(), HUGE_VAL);
    for (std::size_t e = 0; e < rows.size(); ++e) all[rows[e]] = given[e] * (1 - allowance);
    return all;
  }
  for (const Vector& point : points_) all.push_back(distance_between(problem_, point, positions_[f]));
  if (f < known_.size()) known_[f] = all;
  return all;
}

Vector Facilities::margins(std::size_t f, const Vector& prices) const {
  Vector gains = distances(f);
  const double reach = reach_of(problem_);
  for (std::size_t i = 0; i < gains.size(); ++i)
    gains[i] = gains[i] > reach || gains[i] == HUGE_VAL
                   ? -HUGE_VAL
                   : prices[i] - (counting_ ? 0 : problem_.weights()[i] * gains[i]);
  return gains;
}

double Facilities::gain(std::size_t f, Vector margins, double min_load,
                        const std::vector<std::size_t>& served) const {
  Item sure{0, 0};
  for (const std::size_t i : served)
    sure = {sure.gain + std::exchange(margins[i], -HUGE_VAL), sure.load + problem_.loads()[i]};
  std::vector<Item> items;
  for (std::size_t i = 0; i < margins.size(); ++i) {
    if (margins[i] > (min_load > 0 ? -HUGE_VAL : 0)) items.push_back({margins[i], problem_.loads()[i]});
  }
  return sure.gain +
         best_packing(std::move(items), min_load * (1 - load_allowance) - sure.load,
                      capacity(f) - sure.load) -
         opening(f);
}

std::size_t Facilities::fewest_centers() const {
  Vector capacities;
  for (const Facility& facility : terms_) capacities.push_back(facility.capacity.value_or(HUGE_VAL));
  if (!problem_.has_sites()) capacities.resize(problem_.k(), problem_.terms().capacity.value_or(HUGE_VAL));
  std::sort(capacities.begin() + static_cast<std::ptrdiff_t>(fixed_), capacities.end(), std::greater{});
  double left = arma::accu(problem_.loads()) * (1 - 5e-11);
  std::size_t count = 0;
  while (count < capacities.size() && left > 0) left -= capacities[count++];
  return std::max(count, problem_.least_k());
}

bool Facilities::has_whole_costs() const {
  const auto is_whole = [](double x) { return x == std::floor(x); };
  if (counting_ || problem_.table() == nullptr || !std::ranges::all_of(problem_.weights(), is_whole))
    return false;
  for (std::size_t f = 0; f < size(); ++f) {
    if (!is_whole(opening(f)) || !std::ranges::all_of(problem_.table()->column(f).distances, is_whole))
      return false;
  }
  return true;
}

double reach_of(const Problem& problem) {
  return problem.terms().max_distance.value_or(HUGE_VAL) * (1 + allowance);
}

}  // namespace weber::checker
