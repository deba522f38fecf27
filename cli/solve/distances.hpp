// The flags for distances that are given.
#pragma once

#include "frame/command.hpp"
#include "weber/planning/request.hpp"

namespace weber::cli {

[[nodiscard]] std::vector<Option> distance_flags();
/// By a flag or by the problem file.
[[nodiscard]] bool has_distances(const Arguments& arguments, const planning::Request& request);
void apply_distance_flags(const Arguments& arguments, planning::Request& request);

}  // namespace weber::cli
