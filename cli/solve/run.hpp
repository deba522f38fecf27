#pragma once

#include "command.hpp"

namespace weber::cli {

int run_solve(const Arguments& arguments);

}  // namespace weber::cli
