#pragma once

#include "answer/json.hpp"
#include "weber/planning/toml_value.hpp"
#include "weber/problem.hpp"

namespace weber::planning {

Json rows_of(const arma::mat& matrix);
Json problem_json(const Problem& problem, const std::optional<TomlValue>& gauge_table);

}  // namespace weber::planning
