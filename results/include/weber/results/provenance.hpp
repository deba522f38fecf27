#pragma once

#include <string>

#include "weber/results/result.hpp"

namespace weber::results {

/// The commit, the compiler, the libraries, the processor and the date.
[[nodiscard]] Facts current_provenance();

/// Everything in this build that can change a solver's numbers: its sources, its compiler and the vector
/// instructions that it picks on this machine.
[[nodiscard]] std::string solver_identity();

}  // namespace weber::results
