#include "column_generation/incumbent.hpp"

#include "column_generation/fractional.hpp"
#include "geometry/labelling.hpp"
#include "search/annealer.hpp"
#include "search/polish.hpp"
#include "single/working.hpp"

namespace weber::column_generation {
namespace {

/// Smaller savings are rounding, and no reason to change the answer.
constexpr double least_saving = 1e-9;

}  // namespace

Incumbent::Incumbent(const Problem& problem, const arma::mat& centers)
    : problem_(problem),
      space_(problem),
      points_(working_points(problem, space_)),
      regions_(regions_of(problem, space_)),
      instance_{space_, points_, regions_},
      cost_(HUGE_VAL) {
  Rows working = space_.to_working(centers);
  std::vector<std::size_t> moved;
  for (std::size_t l = 0; l < problem.k(); ++l) {
    if (!regions_[l].is_fixed() && regions_[l].contains(working[l])) continue;
    regions_[l].restore(working[l]);
    moved.push_back(l);
  }
  const arma::mat restored = user_centers(problem, space_, working);
  arma::mat allowed = centers;
  for (const std::size_t l : moved) allowed.row(l) = restored.row(l);
  take(std::move(allowed), 1);
}

bool Incumbent::take(arma::mat centers, std::size_t threads) {
  const double cost = label_points(problem_, space_, centers, threads).cost;
  if (cost >= cost_ * (1 - least_saving)) return false;
  cost_ = cost;
  centers_ = std::move(centers);
  working_.centers = space_.to_working(centers_);
  working_.cost = nearest_distances(space_, points_, working_.centers, threads).cost;
  return true;
}

Candidate Incumbent::anneal(double work, std::uint64_t seed, Budget& budget) const {
  Budget part = budget.part(work, budget.threads());
  Annealer annealer(instance_, seed, part);
  annealer.start_at(working_.centers);
  annealer.anneal(work, tuning::from_warm);
  return annealer.finish();
}

Candidate Incumbent::learn_from(const Instance& instance, const std::vector<Column>& columns, double work,
                                std::uint64_t seed, Budget& budget) const {
  Generator generator(seed);
  Rows rounded = working_.centers;
  for (std::size_t g = 0; g < instance.groups.size(); ++g) {
    const std::vector<Place> places = round_shares(columns, g, generator);
    for (std::size_t i = 0; i < std::min(places.size(), instance.groups[g].centers.size()); ++i) {
      const Index l = instance.groups[g].centers[i];
      if (instance.sphere) {
        assign(rounded[l], view(places[i]));
      } else {
        space_.to_working(arma::rowvec(places[i].data(), places[i].size()), 0, rounded[l]);
      }
      regions_[l].restore(rounded[l]);
    }
  }
  Budget part = budget.part(work, 1);
  Annealer own(instance_, generator.seed(), part);
  own.start_at(rounded);
  own.anneal(0.4 * work, tuning::after_rounding);
  own.learn_from(working_.centers, 0.3 * work);
  Candidate found = own.finish();
  if (found.cost > working_.cost * (1 + least_saving)) {
    Annealer mixed(instance_, generator.seed(), part);
    mixed.start_at(working_.centers);
    mixed.learn_from(found.centers, 0.3 * work);
    found = mixed.finish();
  }
  return found;
}

bool Incumbent::offer(const Candidate& candidate, Budget& budget) {
  if (!(candidate.cost < working_.cost * (1 - least_saving))) return false;
  const double work = 700 * space_.work_of_pass(points_.size()) + 1e7;
  Budget part = budget.part(work, budget.threads());
  Generator generator(1);
  const Candidate polished = polish(instance_, candidate.centers, work, Depth::enough, generator, part);
  return take(user_centers(problem_, space_, polished.centers), budget.threads());
}

bool Incumbent::offer(const arma::mat& centers, Budget& budget) {
  Candidate candidate;
  candidate.centers = space_.to_working(centers);
  candidate.cost = nearest_distances(space_, points_, candidate.centers, budget.threads()).cost;
  return offer(candidate, budget);
}

std::pair<Scales, ColumnPool> Incumbent::first_pool(const Instance& instance) const {
  const Clustering clustering = label_points(problem_, space_, centers_, 1);
  std::vector<double> weights(problem_.k());
  for (const Index row : instance.rows) weights[clustering.labels[row]] += problem_.weights()[row];

  // In the plane the cost falls like 1 / sqrt(k). One more center saves that much, or the dearest point's
  // cost.
  const double dearest = arma::max(problem_.weights() % clustering.distances);
  Scales scales{std::max(cost_ / static_cast<double>(2 * problem_.k()), dearest), {}, {}};
  ColumnPool pool{{}, {}, std::vector<double>(instance.groups.size())};
  pool.prices.max_gains.assign(instance.groups.size(), scales.gain);
  std::vector<std::size_t> group_of(problem_.k(), instance.groups.size());
  for (std::size_t g = 0; g < instance.groups.size(); ++g) {
    for (const Index l : instance.groups[g].centers) {
      group_of[l] = g;
      pool.columns.push_back({place_of(problem_, centers_, l), g, 1});
    }
  }
  for (std::size_t i = 0; i < instance.size(); ++i) {
    const Index row = instance.rows[i];
    const double own_cost = problem_.weights()[row] * clustering.distances[row];
    const double part = problem_.weights()[row] / weights[clustering.labels[row]];
    scales.points.push_back(part * scales.gain + 0.1 * own_cost);
    scales.couplings.emplace_back(group_of[clustering.labels[row]], part);
    pool.prices.points.push_back(
        std::min(own_cost + part * scales.gain, std::max(instance.fixed_costs[i], 0.0)));
  }
  return {std::move(scales), std::move(pool)};
}

}  // namespace weber::column_generation
