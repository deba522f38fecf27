#pragma once

#include <string>
#include <string_view>

#include "weber/results/result.hpp"

namespace weber::results {

/// The commit, the compiler, the libraries, the processor and the date.
[[nodiscard]] Facts current_provenance();

/// Everything in this build that can change a solver's numbers: its sources, its compiler and the vector
/// instructions that it picks on this machine.
[[nodiscard]] std::string solver_identity();

/// Whether the paper's methods give the same bits here as in the build that `identity` comes from. That takes
/// the same solver sources, and fused multiply-add in both.
[[nodiscard]] bool repeats_dca_of(std::string_view identity);

}  // namespace weber::results
