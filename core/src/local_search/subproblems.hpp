// Smaller instances that stand for a part of the whole, or for all of it roughly.
#pragma once

#include "base/generator.hpp"
#include "location/instance.hpp"

namespace weber::location {

/// Some centers with their points and the sites among them. Each has the dummy, if there is one.
struct District {
  Instance instance;
  Solution solution;
  std::vector<Index> points;  ///< Their numbers in the whole, as are those of the facilities.
  std::vector<Index> facilities;
};

/// `size` and `in_pairs` are those of random_districts.
[[nodiscard]] std::vector<District> divide(const Instance& instance, const Solution& whole, std::size_t size,
                                           bool in_pairs, Generator& generator, std::size_t threads);
[[nodiscard]] Solution unite(const std::vector<District>& districts, std::size_t points);

/// Each of its points stands for a cell of nearby ones.
struct Aggregated {
  Instance instance;
  Solution solution;  ///< Without labels at first.
  std::vector<Index> cell_of;
  std::vector<Index> facilities;

  [[nodiscard]] Solution solution_of_whole() const;
};

/// Nothing if the source of distances has no cells, or some points are assigned.
[[nodiscard]] std::optional<Aggregated> aggregated(const Instance& whole, const Solution& start,
                                                   std::size_t cell_count, std::size_t threads);

}  // namespace weber::location
