// The flags for distances that are given.
#pragma once

#include "frame/command.hpp"
#include "weber/planning/request.hpp"

namespace weber::cli {

[[nodiscard]] std::vector<Option> distance_flags();
void apply_distance_flags(const Arguments& arguments, planning::Request& request);

}  // namespace weber::cli
