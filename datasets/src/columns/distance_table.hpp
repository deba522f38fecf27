#pragma once

#include "columns/survey.hpp"

namespace weber::datasets {

/// Whether the `numeric` columns may well hold distances between places: as a grid, or with a row for each
/// pair.
[[nodiscard]] bool looks_like_distances(const Survey& survey, const Indices& numeric);

}  // namespace weber::datasets
