#pragma once

#include <vector>

#include "command.hpp"

namespace weber::cli {

[[nodiscard]] Command solve_command();

/// The subcommands of `weber`, in the order of its help.
[[nodiscard]] inline std::vector<Command> commands() {
  return {solve_command()};
}

}  // namespace weber::cli
