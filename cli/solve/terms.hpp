// The flags of `weber solve` that plan real depots.
#pragma once

#include "frame/command.hpp"
#include "weber/planning/request.hpp"

namespace weber::cli {

[[nodiscard]] std::vector<Option> term_flags();
void apply_term_flags(const Arguments& arguments, planning::Request& request);

}  // namespace weber::cli
