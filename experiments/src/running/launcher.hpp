// What mpirun or srun tells a process through its environment.
#pragma once

#include <string>

namespace weber::experiments {

/// Starting MPI takes a while and opens sockets, so a process does it only when a launcher asks.
[[nodiscard]] bool launched_with_others();

/// For a process that has found no other ranks: what is wrong, if it was started as one of several.
[[nodiscard]] std::string explain_lone_copy();

}  // namespace weber::experiments
