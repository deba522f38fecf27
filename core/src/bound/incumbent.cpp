#include "bound/incumbent.hpp"

#include "base/matrices.hpp"
#include "bound/fractions.hpp"
#include "geometry/labelling.hpp"
#include "search/chain.hpp"
#include "search/polish.hpp"
#include "search/working.hpp"

namespace weber::bound {
namespace {

/// Smaller savings are rounding, and no reason to change the answer.
constexpr double least_saving = 1e-9;
/// A rounded solution is right in most places.
constexpr Cooling from_cool{1e-3, 1e-4};

}  // namespace

Incumbent::Incumbent(const Problem& problem, const arma::mat& centers, const Meter& meter)
    : problem_(problem),
      stopwatch_(meter.stopwatch()),
      space_(problem),
      points_(working_points(problem, space_)),
      regions_(regions_of(problem, space_)),
      instance_{space_, points_, regions_},
      cost_(HUGE_VAL) {
  stopwatch_.make_limit_a_deadline();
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

Candidate Incumbent::anneal(double work, std::uint64_t seed, Meter& meter) const {
  Budget budget(work, options_, stopwatch_, meter.threads(), 1);
  Chain chain(instance_, seed, budget);
  chain.start_at(working_.centers);
  chain.anneal(work, from_warm);
  Candidate found = chain.finish();
  meter.charge(budget.spent());
  return found;
}

Candidate Incumbent::learn_from(const Ground& ground, const std::vector<Site>& sites, double work,
                                std::uint64_t seed, Meter& meter) const {
  Generator generator(seed);
  Rows rounded = working_.centers;
  for (std::size_t g = 0; g < ground.groups.size(); ++g) {
    const std::vector<Place> places = round_shares(sites, g, generator);
    for (std::size_t i = 0; i < std::min(places.size(), ground.groups[g].centers.size()); ++i) {
      const Index l = ground.groups[g].centers[i];
      if (ground.sphere) {
        assign(rounded[l], view(places[i]));
      } else {
        space_.to_working(arma::rowvec(places[i].data(), places[i].size()), 0, rounded[l]);
      }
      regions_[l].restore(rounded[l]);
    }
  }
  Budget budget(work, options_, stopwatch_, 1, 1);
  Chain own(instance_, generator.seed(), budget);
  own.start_at(rounded);
  own.anneal(0.4 * work, from_cool);
  own.learn_from(working_.centers, 0.3 * work);
  Candidate found = own.finish();
  if (found.cost > working_.cost * (1 + least_saving)) {
    Chain mixed(instance_, generator.seed(), budget);
    mixed.start_at(working_.centers);
    mixed.learn_from(found.centers, 0.3 * work);
    found = mixed.finish();
  }
  meter.charge(budget.spent());
  return found;
}

bool Incumbent::offer(const Candidate& candidate, Meter& meter) {
  if (!(candidate.cost < working_.cost * (1 - least_saving))) return false;
  const double work = 700 * work_of_pass(space_, points_.size()) + 1e7;
  Budget budget(work, options_, stopwatch_, meter.threads(), 1);
  Generator generator(options_.seed);
  const Candidate polished = polish(instance_, candidate.centers, work, Depth::enough, generator, budget);
  meter.charge(budget.spent());
  return take(user_centers(problem_, space_, polished.centers), meter.threads());
}

std::pair<Scales, Market> Incumbent::open_market(const Ground& ground) const {
  const Clustering clustering = label_points(problem_, space_, centers_, 1);
  std::vector<double> weights(problem_.k());
  for (const Index row : ground.rows) weights[clustering.labels[row]] += problem_.weights()[row];

  // In the plane the cost falls like 1 / sqrt(k). One more center saves that much, or the dearest point's
  // cost.
  const double dearest = arma::max(problem_.weights() % clustering.distances);
  Scales scales{std::max(cost_ / static_cast<double>(2 * problem_.k()), dearest), {}, {}};
  Market market{{}, {}, std::vector<double>(ground.groups.size())};
  market.prices.ceilings.assign(ground.groups.size(), scales.gain);
  std::vector<std::size_t> group_of(problem_.k(), ground.groups.size());
  for (std::size_t g = 0; g < ground.groups.size(); ++g) {
    for (const Index l : ground.groups[g].centers) {
      group_of[l] = g;
      market.sites.push_back({place_of(problem_, centers_, l), g, 1});
    }
  }
  for (std::size_t i = 0; i < ground.size(); ++i) {
    const Index row = ground.rows[i];
    const double own_cost = problem_.weights()[row] * clustering.distances[row];
    const double part = problem_.weights()[row] / weights[clustering.labels[row]];
    scales.points.push_back(part * scales.gain + 0.1 * own_cost);
    scales.stakes.emplace_back(group_of[clustering.labels[row]], part);
    market.prices.points.push_back(
        std::min(own_cost + part * scales.gain, std::max(ground.fixed_floors[i], 0.0)));
  }
  return {std::move(scales), std::move(market)};
}

}  // namespace weber::bound
