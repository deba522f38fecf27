// Which columns of a list of pairs hold the two ids, and which the distance?
#pragma once

#include "table/sample.hpp"
#include "weber/datasets/read_distances.hpp"

namespace weber::datasets {

struct PairColumns {
  std::size_t origin;
  std::size_t destination;
  std::size_t distance = 0;
};

/// Nothing for a grid. Otherwise it tells `out` what the columns are called, and what they say.
[[nodiscard]] std::optional<PairColumns> choose_pair_columns(const Table& table, const Sample& sample,
                                                             const DistanceOptions& options,
                                                             DistanceData& out);

/// Whether a header says that its ids are those of points or of sites, and not the other.
[[nodiscard]] std::optional<bool> names_points(std::string_view name);
[[nodiscard]] bool names_origins(std::string_view name);
/// Some of its cells are not missing, and most of those are no numbers.
[[nodiscard]] bool holds_text(const Sample& sample, std::size_t column);
[[nodiscard]] bool holds_only_digits(const Sample& sample, std::size_t column);

}  // namespace weber::datasets
