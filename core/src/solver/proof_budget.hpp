// What the proofs with and without terms share.
#pragma once

#include "base/budget.hpp"
#include "base/parallel.hpp"
#include "weber/proof.hpp"

namespace weber {

inline constexpr double unlimited_work = 1e18;

/// Its reports give `state`, once that has a cost.
inline Budget proof_budget(double work, const ProofOptions& options, const ProofProgress& state) {
  check_proof_options(options);
  const auto report = [&](const Budget& now) {
    if (state.cost > 0)
      options.on_progress(
          {now.stopwatch().seconds(), std::min(state.lower_bound, state.cost), state.cost, state.branches});
  };
  return {std::min(work, unlimited_work), usable_threads(options.threads),
          Stopwatch(options.time_limit, options.interrupt),
          options.on_progress ? report : Budget::OnProgress{}};
}

inline bool reaches_gap(const Proof& proof, const ProofOptions& options) {
  return proof.cost <= proof.lower_bound * (1 + options.gap);
}

inline ProofEnd end_of(bool is_proven, bool is_out_of_work, const Stopwatch& stopwatch) {
  return is_proven                    ? ProofEnd::proven
         : stopwatch.interrupted()    ? ProofEnd::interrupted
         : stopwatch.reason_to_stop() ? ProofEnd::time_limit
         : is_out_of_work             ? ProofEnd::work_limit
                                      : ProofEnd::stalled;
}

}  // namespace weber
