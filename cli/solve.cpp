#include "commands.hpp"

namespace weber::cli {

Command solve_command() {
  return {.name = "solve", .summary = "Find the best centers for your own points."};
}

}  // namespace weber::cli
