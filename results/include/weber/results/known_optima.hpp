// The table results/optima.csv. It scores runs, and no solver reads it.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "weber/results/result.hpp"

namespace weber::results {

/// For a data set of the catalog under l2, without weights or constraints.
[[nodiscard]] std::optional<LowerBound> known_optimum(std::string_view dataset, std::size_t k);

}  // namespace weber::results
