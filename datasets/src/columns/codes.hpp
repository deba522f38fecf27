// What the values of a column say about it, where its name says nothing.
#pragma once

#include <string>
#include <vector>

#include "columns/survey.hpp"

namespace weber::datasets {

/// Those of the `numeric` columns that are surely row numbers or postcodes. Refuses one that is probably a
/// code, and notes one that may be.
[[nodiscard]] std::vector<std::size_t> find_codes(const Survey& survey,
                                                  const std::vector<std::size_t>& numeric,
                                                  std::vector<std::string>& notes);

/// Whether too many values lie outside [-90, 90] to be slips in a column of latitudes.
[[nodiscard]] bool beyond_the_poles(const Sample& sample, std::size_t column);

}  // namespace weber::datasets
