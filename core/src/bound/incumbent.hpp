#pragma once

#include "bound/ground.hpp"
#include "bound/market.hpp"
#include "bound/meter.hpp"
#include "search/budget.hpp"
#include "search/instance.hpp"

namespace weber::bound {

/// The best solution that a proof knows, and its ways to find a better one.
class Incumbent {
 public:
  /// Centers that break their sets are moved into them.
  Incumbent(const Problem& problem, const arma::mat& centers, const Meter& meter);

  [[nodiscard]] const arma::mat& centers() const { return centers_; }
  [[nodiscard]] double cost() const { return cost_; }

  // Several threads may look for solutions at once, while none calls `offer`.

  /// Goes on with the search from here.
  [[nodiscard]] Candidate anneal(double work, std::uint64_t seed, Meter& meter) const;
  /// Rounds the sites' shares to a solution, and takes over what is better in it.
  [[nodiscard]] Candidate learn_from(const Ground& ground, const std::vector<Site>& sites, double work,
                                     std::uint64_t seed, Meter& meter) const;
  /// Returns whether it was better.
  bool offer(const Candidate& candidate, Meter& meter);

  /// The first prices for a bound, with the centers as the only sites.
  [[nodiscard]] std::pair<Scales, Market> open_market(const Ground& ground) const;

 private:
  bool take(arma::mat centers, std::size_t threads);

  const Problem& problem_;
  Options options_;
  Stopwatch stopwatch_;
  Space space_;
  PointBlock points_;
  std::vector<Region> regions_;
  Instance instance_;
  arma::mat centers_;
  double cost_;
  Candidate working_;
};

}  // namespace weber::bound
