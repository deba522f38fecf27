#pragma once

#include <optional>
#include <vector>

#include "kernels/gains.hpp"

namespace weber::bound {

/// What a center pays for lying in some cells. A negative toll is paid to it.
class Tolls {
 public:
  /// The cell must outlive this.
  void add(const Cell& region, double toll) { tolls_.emplace_back(&region, toll); }

  [[nodiscard]] double at(const Place& x) const {
    double sum = 0;
    for (const auto& [region, toll] : tolls_) sum += region->contains(x) ? toll : 0;
    return sum;
  }

  [[nodiscard]] double least_in(const Cell& cell) const {
    double sum = 0;
    for (const auto& [region, toll] : tolls_) {
      if (toll > 0 ? region->contains(cell) : region->meets(cell))
        sum += toll - rounding_allowance * std::abs(toll);
    }
    return sum;
  }

  /// Whether the tolls are the same all over the cell.
  [[nodiscard]] bool are_level_in(const Cell& cell) const {
    return std::ranges::all_of(
        tolls_, [&](const auto& toll) { return toll.first->contains(cell) || !toll.first->meets(cell); });
  }

  /// The longest axis that can be split, and where: at the border of a toll that is nearest to the middle,
  /// since a toll is exact only on one side of it.
  [[nodiscard]] std::optional<std::pair<std::size_t, double>> cut(const Cell& cell) const {
    const Frame frame(cell);
    std::optional<std::size_t> longest;
    for (std::size_t j = 0; j < frame.half.size(); ++j) {
      const bool divisible = cell.low[j] < frame.middle[j] && frame.middle[j] < cell.high[j];
      if (divisible && (!longest || frame.half[j] > frame.half[*longest])) longest = j;
    }
    if (!longest) return std::nullopt;
    const std::size_t axis = *longest;
    double at = frame.middle[axis];
    double off_middle = frame.half[axis];
    for (const auto& [region, toll] : tolls_) {
      if (!region->meets(cell)) continue;
      for (const double border : {region->low[axis], region->high[axis]}) {
        const double off = std::abs(border - frame.middle[axis]);
        if (border <= cell.low[axis] || border >= cell.high[axis] || off > off_middle) continue;
        at = border;
        off_middle = off;
      }
    }
    return std::pair{axis, at};
  }

 private:
  std::vector<std::pair<const Cell*, double>> tolls_;
};

}  // namespace weber::bound
