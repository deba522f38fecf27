#include "checker/facilities.hpp"

#include "checker/packing.hpp"

namespace weber::checker {

namespace {

double nearest_or_mean(const Suppliers& suppliers, const arma::vec& distances) {
  return suppliers.shares.empty() ? distances.min() : arma::dot(suppliers.shares, distances);
}

}  // namespace

Facilities::Facilities(const Problem& problem, bool counting)
    : Facilities(problem, counting, reach_of(problem)) {}

Facilities::Facilities(const Problem& problem, bool counting, double reach)
    : problem_(problem),
      counting_(counting),
      counts_money_(!counting && problem.terms().objective == Terms::Objective::cost),
      reach_(reach),
      weights_(problem.transport_weights()) {
  for (std::size_t i = 0; i < problem.size(); ++i)
    points_.push_back(position(problem, problem.points().row(i).t()));
  for (std::size_t l = 0; l < problem.k(); ++l) {
    const auto& fixed = problem.fixed(l);
    if (!fixed) continue;
    positions_.push_back(position(problem, *fixed));
    terms_.push_back(problem.facility_of_center(centers_.emplace_back(l)));
  }
  positions_.resize(size() + dummies());
  terms_.resize(positions_.size());
  fixed_ = size();
  for (std::size_t site = 0; site < problem.terms().sites.n_rows; ++site) {
    positions_.push_back(position(problem, problem.terms().sites.row(site).t()));
    terms_.push_back(problem.facility_of_site(site));
  }
  constexpr std::size_t max_known = 50'000'000;
  if (problem.table() == nullptr) known_.resize(std::min(size(), max_known / problem.size()));
}

double Facilities::opening(std::size_t f) const {
  return counts_money_ ? terms_[f].opening_cost.value_or(0) : counting_ && f >= fixed_ ? 1 : 0;
}

double Facilities::unit_cost(std::size_t f) const {
  const Suppliers& suppliers = problem_.terms().suppliers;
  double way = 0;
  if (problem_.has_suppliers())
    way = problem_.table() != nullptr ? nearest_or_mean(suppliers, suppliers.distances.col(column_of(f)))
                                      : inbound_distance(problem_, positions_[f]);
  return (terms_[f].handling_cost.value_or(0) + suppliers.rate * way) * (1 - allowance / 4);
}

double Facilities::capacity(std::size_t f) const {
  return terms_[f].capacity.value_or(HUGE_VAL) * (1 + load_allowance);
}

bool Facilities::differ_in_capacity() const {
  return std::ranges::adjacent_find(terms_, std::not_equal_to{}, &Facility::capacity) != terms_.end();
}

Vector Facilities::distances(std::size_t f) const {
  if (f < known_.size() && !known_[f].empty()) return known_[f];
  Vector all(problem_.size(), HUGE_VAL);
  if (is_dummy(f)) return all;
  if (problem_.table() != nullptr) {
    const auto [rows, given] = problem_.table()->column(column_of(f));
    for (std::size_t e = 0; e < rows.size(); ++e) all[rows[e]] = given[e] * (1 - allowance);
    return all;
  }
  for (std::size_t i = 0; i < all.size(); ++i) all[i] = distance_between(problem_, points_[i], positions_[f]);
  if (f < known_.size()) known_[f] = all;
  return all;
}

Vector Facilities::uncovered_shares(std::size_t f) const {
  Vector shares = distances(f);
  const double radius = problem_.terms().max_distance.value_or(HUGE_VAL) * (1 + allowance);
  const double total = arma::accu(problem_.weights());
  for (std::size_t i = 0; i < shares.size(); ++i)
    shares[i] = shares[i] > radius ? problem_.weights()[i] / total * (1 - allowance) : 0;
  return shares;
}

Vector Facilities::margins(std::size_t f, const Vector& prices) const {
  Vector gains = distances(f);
  const bool dummy = is_dummy(f);
  const double unit = counts_money_ && !dummy ? unit_cost(f) : 0;
  const auto cost_of = [&](std::size_t i, double distance) {
    if (!dummy && (distance > reach_ || distance == HUGE_VAL)) return HUGE_VAL;
    if (!dummy) return counts_money_ ? weights_[i] * distance + problem_.loads()[i] * unit : 0;
    return counting_ ? 0
                     : (counts_money_ ? problem_.unserved_cost(i) : problem_.weights()[i]) * (1 - allowance);
  };
  for (std::size_t i = 0; i < gains.size(); ++i) gains[i] = prices[i] - cost_of(i, gains[i]);
  const auto& assigned = problem_.terms().assigned;
  for (std::size_t i = 0; i < assigned.size(); ++i) {
    if (assigned[i] && (f >= centers_.size() || assigned[i] != centers_[f])) gains[i] = -HUGE_VAL;
  }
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
  if (dummies() > 0) return problem_.least_k() + dummies();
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
  if (counting_ || !std::ranges::all_of(problem_.weights(), is_whole)) return false;
  if (problem_.terms().objective == Terms::Objective::coverage) return true;
  if (problem_.table() == nullptr || problem_.has_prices()) return false;
  for (std::size_t f = 0; f < size(); ++f) {
    if (!is_whole(opening(f)) || !std::ranges::all_of(problem_.table()->column(f).distances, is_whole))
      return false;
  }
  return true;
}

double reach_of(const Problem& problem) {
  return problem.reach().value_or(HUGE_VAL) * (1 + allowance);
}

double inbound_distance(const Problem& problem, const Vector& place) {
  const Suppliers& suppliers = problem.terms().suppliers;
  arma::vec distances(suppliers.size());
  for (std::size_t s = 0; s < suppliers.size(); ++s)
    distances[s] = distance_between(problem, position(problem, suppliers.positions.row(s).t()), place);
  return nearest_or_mean(suppliers, distances);
}

}  // namespace weber::checker
