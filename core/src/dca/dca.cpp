// Algorithms 4 to 7 of the paper as one loop. x, z and d are its X_p, Z_p and d_p.
//
// Departures from the pseudocode, each needed to get the paper's own numbers:
//  - mu and tau change after every stage, not once after the last;
//  - the line search compares the chosen merit, and shrinks lambda at most max_shrinks times;
//  - a constrained run also ends when a whole stage leaves the centers in place.
#include "dca/dca.hpp"

#include <algorithm>
#include <stdexcept>

#include "base/matrices.hpp"
#include "dca/objective.hpp"
#include "dca/step_policy.hpp"
#include "weber/random.hpp"

namespace weber {
namespace {

Rows starting_centers(const Problem& problem, const Options& options) {
  Rows x =
      to_rows(options.start ? *options.start : random_points(problem.points(), problem.k(), options.seed));
  for (std::size_t l = 0; l < problem.k(); ++l) {
    if (const auto& position = problem.fixed(l)) assign(x[l], view(*position));
  }
  return x;
}

class DcaRun {
 public:
  DcaRun(const Problem& problem, const Options& options, const Stopwatch& stopwatch)
      : options_(options),
        dca_(options.dca),
        stopwatch_(stopwatch),
        constrained_(problem.is_constrained()),
        clock_period_(std::max<std::size_t>(1, 100'000 / (problem.points().n_elem * problem.k()))),
        objective_(problem),
        x_(starting_centers(problem, options)),
        d_(x_),
        boosted_(x_),
        observed_(problem.k(), problem.dimension()) {}

  Solution run() {
    solution_.stop_reason = run_stages();
    if (capped_ && !stopwatch_.interrupted()) solution_.stop_reason = StopReason::iteration_limit;
    solution_.centers = to_matrix(x_);
    return solution_;
  }

 private:
  StopReason run_stages() {
    Rows before = x_;
    for (Stage next{.mu = dca_.mu, .tau = constrained_ ? dca_.tau : 0};;
         next.mu *= dca_.delta, next.tau *= dca_.sigma) {
      if (next.mu <= dca_.mu_final) return StopReason::smoothing_limit;
      if (next.tau >= dca_.tau_final) return StopReason::penalty_limit;
      before = x_;
      if (const auto reason = run_stage(solution_.stages.emplace_back(next))) return *reason;
      const double moved = distance(x_.flat(), before.flat()) / (length(before.flat()) + 1);
      if (constrained_ && moved < dca_.tolerance) return StopReason::converged;
    }
  }

  /// Returns a reason when the whole run must end.
  std::optional<StopReason> run_stage(Stage& stage) {
    StepPolicy policy(options_.method, dca_);
    while (stage.iterations < dca_.max_iterations) {
      if (const auto reason = reason_to_stop()) return reason;
      objective_.direction(x_, stage, d_);
      add_scaled(x_.flat(), 1, d_.flat());  // x is now z.
      const double lambda = line_search(policy, stage);
      if (lambda > 0) add_scaled(x_.flat(), lambda, d_.flat());
      ++stage.iterations;
      observe(lambda);
      const double move = (1 + lambda) * length(d_.flat());
      if (move < dca_.tolerance) return std::nullopt;
      if (!std::isfinite(move))
        throw std::runtime_error("the iteration overflowed: its parameters do not suit the data");
    }
    capped_ = true;
    return std::nullopt;
  }

  /// Step 3: how far to go on from z along d.
  double line_search(StepPolicy& policy, Stage& stage) {
    double lambda = policy.next_trial();
    if (lambda == 0) return 0;
    const double at_z = merit(x_, stage);
    const double required = dca_.alpha * dot(d_.flat(), d_.flat());
    const auto descends = [&] {
      boosted_ = x_;
      add_scaled(boosted_.flat(), lambda, d_.flat());
      return merit(boosted_, stage) <= at_z - required * lambda * lambda;
    };
    std::size_t shrinks = 0;
    for (; shrinks < dca_.max_shrinks && !descends(); ++shrinks) lambda *= dca_.beta;
    policy.record(lambda);
    // The authors take the last lambda untested. The theory needs a descent, so `smoothed` falls back on z.
    return shrinks == dca_.max_shrinks && dca_.merit == Merit::smoothed && !descends() ? 0 : lambda;
  }

  double merit(const Rows& x, Stage& stage) {
    ++stage.merit_evaluations;
    return objective_.merit(dca_.merit, x, stage);
  }

  std::optional<StopReason> reason_to_stop() {
    if (until_clock_-- > 0) return std::nullopt;
    until_clock_ = clock_period_ - 1;
    return stopwatch_.reason_to_stop();
  }

  void observe(double lambda) {
    if (!options_.on_iteration) return;
    for (std::size_t l = 0; l < x_.size(); ++l) write_row(observed_, l, x_[l]);
    options_.on_iteration({solution_.stages.size() - 1, observed_count_++, lambda, observed_});
  }

  const Options& options_;
  const DcaOptions& dca_;
  const Stopwatch& stopwatch_;
  bool constrained_;
  std::size_t clock_period_;  ///< Reading the clock costs as much as a small iteration.
  std::size_t until_clock_ = 0;
  Objective objective_;
  Rows x_;
  Rows d_;
  Rows boosted_;
  arma::mat observed_;
  std::size_t observed_count_ = 0;
  bool capped_ = false;
  Solution solution_;
};

}  // namespace

Solution run_dca(const Problem& problem, const Options& options, const Stopwatch& stopwatch) {
  return DcaRun(problem, options, stopwatch).run();
}

}  // namespace weber
