// Whether the loads fit the centers at all, wherever those stand: bin packing, by bin completion (Korf, "A
// new algorithm for optimal bin packing", AAAI 2002), with bins of several sizes and a minimum load.
#pragma once

#include <functional>
#include <span>
#include <vector>

namespace weber::location {

struct Bins {
  std::vector<double> capacities;  ///< A packing uses the first few.
  std::size_t least = 1;           ///< And no fewer than these.
  double min_load = 0;             ///< Of each that is used.
};

struct Packing {
  enum class End { found, impossible, undecided };

  End end = End::undecided;
  std::vector<std::size_t> bin_of{};  ///< Of each item, if one is found.
  std::size_t bins_used = 0;
};

/// Undecided after about `steps` looks at an item, or once `is_interrupted` says so.
[[nodiscard]] Packing pack(std::span<const double> loads, const Bins& bins, double steps,
                           const std::function<bool()>& is_interrupted);

}  // namespace weber::location
