#pragma once

#include <optional>
#include <tuple>

#include "column_generation/duals.hpp"

namespace weber::column_generation {

/// What the multipliers of the box constraints take off a center's gain.
class BoxMultipliers {
 public:
  /// The constraints must outlive this.
  BoxMultipliers(const Branch& branch, ConstSpan values) {
    for (std::size_t c = 0; c < branch.size(); ++c) {
      if (values[c] > 0) multipliers_.emplace_back(&branch[c].cell, branch[c].sign() * values[c]);
    }
  }

  [[nodiscard]] double at(const Place& x) const {
    double sum = 0;
    for (const auto& [region, multiplier] : multipliers_) sum += region->contains(x) ? multiplier : 0;
    return sum;
  }

  [[nodiscard]] double least_in(const Cell& cell) const {
    double sum = 0;
    for (const auto& [region, multiplier] : multipliers_) {
      if (multiplier > 0 ? region->contains(cell) : region->meets(cell))
        sum += multiplier - rounding_allowance * std::abs(multiplier);
    }
    return sum;
  }

  /// Whether the multipliers are the same all over the cell.
  [[nodiscard]] bool are_level_in(const Cell& cell) const {
    return std::ranges::all_of(multipliers_, [&](const auto& multiplier) {
      return multiplier.first->contains(cell) || !multiplier.first->meets(cell);
    });
  }

  /// The longest axis that can be split, and where: at the border of a box that is nearest to the middle,
  /// since `least_in` is exact only on one side of it.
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
    for (const auto& [region, multiplier] : multipliers_) {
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

  /// Lowers `least` to the least sum in the cell, if that is lower, and then tells where it is.
  void find_least(const Cell& cell, double& least, Place& where) const {
    if (least_in(cell) >= least) return;
    const auto divides = [&](const auto& multiplier) {
      return !multiplier.first->contains(cell) && multiplier.first->meets(cell);
    };
    const auto box = std::ranges::find_if(multipliers_, divides);
    if (box == multipliers_.end())
      return void(std::tie(least, where) = std::pair{least_in(cell), Frame(cell).middle});
    const auto& [low, high] = *box->first;
    std::size_t j = 0;
    while (low[j] <= cell.low[j] && high[j] >= cell.high[j]) ++j;
    Cell first = cell;
    Cell second = cell;
    first.high[j] = second.low[j] = low[j] > cell.low[j] ? low[j] : high[j];
    find_least(first, least, where);
    find_least(second, least, where);
  }

 private:
  std::vector<std::pair<const Cell*, double>> multipliers_;
};

}  // namespace weber::column_generation
