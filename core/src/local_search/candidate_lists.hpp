#pragma once

#include "base/budget.hpp"
#include "location/instance.hpp"

namespace weber::location {

/// For each facility, the points that it might serve in a good solution, with their costs. A point is listed
/// wherever it costs less than at one of its nearest centers in a given solution. With k centers that leaves
/// a few k-ths of all pairs.
class CandidateLists {
 public:
  /// Single precision halves the memory. Each solution is scored again without it.
  struct Entry {
    Index point;
    float cost;
  };

  /// Whether the instance has sites, no limits on loads, and few enough pairs for about `count` centers, and
  /// for the budget.
  [[nodiscard]] static bool suit(const Instance& instance, std::size_t count, const Budget& budget);

  /// If the time runs out, some lists stay empty.
  CandidateLists(const Instance& instance, Indices open, Budget& budget);

  [[nodiscard]] std::span<const Entry> of(Index facility) const { return lists_[facility]; }
  [[nodiscard]] std::size_t pairs() const { return pairs_; }
  /// What a point counts for where no open facility lists it. Its true cost is then at least that.
  [[nodiscard]] float fallback(Index point) const { return fallbacks_[point]; }
  /// In the unit of the lists.
  [[nodiscard]] double opening_cost(Index facility) const { return opening_costs_[facility]; }

 private:
  std::vector<std::vector<Entry>> lists_;
  std::vector<float> fallbacks_;
  std::vector<double> opening_costs_;
  std::size_t pairs_ = 0;
};

}  // namespace weber::location
