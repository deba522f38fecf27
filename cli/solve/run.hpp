#pragma once

#include "frame/command.hpp"

namespace weber::cli {

int run_solve(const Arguments& arguments);

}  // namespace weber::cli
