#pragma once

#include "base/budget.hpp"
#include "column_generation/column_pool.hpp"
#include "column_generation/instance.hpp"
#include "search/instance.hpp"

namespace weber::column_generation {

/// The best solution that a proof knows, and its ways to find a better one.
class Incumbent {
 public:
  /// Centers that break their sets are moved into them.
  Incumbent(const Problem& problem, const arma::mat& centers);

  [[nodiscard]] const arma::mat& centers() const { return centers_; }
  [[nodiscard]] double cost() const { return cost_; }

  // Several threads may look for solutions at once, while none calls `offer`.

  /// Goes on with the search from here.
  [[nodiscard]] Candidate anneal(double work, std::uint64_t seed, Budget& budget) const;
  /// Rounds the columns' shares to a solution, and takes over what is better in it.
  [[nodiscard]] Candidate learn_from(const Instance& instance, const std::vector<Column>& columns,
                                     double work, std::uint64_t seed, Budget& budget) const;
  /// Returns whether it was better.
  bool offer(const Candidate& candidate, Budget& budget);
  /// The same for centers in the user's coordinates.
  bool offer(const arma::mat& centers, Budget& budget);

  /// The first prices for a bound, with the centers as the only columns.
  [[nodiscard]] std::pair<Scales, ColumnPool> first_pool(const Instance& instance) const;

 private:
  bool take(arma::mat centers, std::size_t threads);

  const Problem& problem_;
  Space space_;
  PointBlock points_;
  std::vector<Region> regions_;
  SearchInstance instance_;
  arma::mat centers_;
  double cost_;
  Candidate working_;
};

}  // namespace weber::column_generation
