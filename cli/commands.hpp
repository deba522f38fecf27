#pragma once

#include <string>
#include <vector>

#include "frame/command.hpp"

namespace weber::cli {

[[nodiscard]] Command solve_command();
[[nodiscard]] Command reproduce_command();
[[nodiscard]] Command studies_command();
[[nodiscard]] Command experiment_command();
[[nodiscard]] Command report_command();
[[nodiscard]] Command verify_command();
[[nodiscard]] Command compare_command();
/// `weber run` on one of the built-in definitions, for its own executable.
[[nodiscard]] Command example_command(const std::string& name);

/// The subcommands of `weber`, in the order of its help.
[[nodiscard]] inline std::vector<Command> commands() {
  return {solve_command(),  reproduce_command(), studies_command(), experiment_command(),
          report_command(), verify_command(),    compare_command()};
}

}  // namespace weber::cli
