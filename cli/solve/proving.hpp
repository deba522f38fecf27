// The flags that ask for a lower bound, a proof or a certificate.
#pragma once

#include "frame/command.hpp"
#include "weber/planning/answer.hpp"

namespace weber::cli {

[[nodiscard]] std::vector<Option> proof_flags();
/// Refuses now what would go wrong after a long solve.
[[nodiscard]] planning::ProofRequest proof_request_from(const Arguments& arguments);

}  // namespace weber::cli
