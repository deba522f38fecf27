#include "weber/proof.hpp"

#include <thread>

#include "base/parallel.hpp"
#include "base/require.hpp"
#include "bound/ground.hpp"
#include "bound/lone_center.hpp"
#include "bound/shadows.hpp"
#include "bound/tree.hpp"
#include "search/instance.hpp"
#include "search/working.hpp"

namespace weber {
namespace {

constexpr double unlimited_work = 1e18;
/// Up to this dimension the cells are few enough for any problem.
constexpr std::size_t easy_dimension = 3;
constexpr double first_try_work = 1e9;
/// The most that one width of shadows may take.
constexpr double shadow_work = 2e10;
constexpr double seconds_between_progress = 0.1;

/// What `search` plans. Where that is next to nothing, a tenth of a second is no loss to anyone.
double quick_work(const Problem& problem) {
  const Space space(problem);
  const std::vector<Region> regions = regions_of(problem, space);
  return std::max(planned_work({space, working_points(problem, space), regions}), 1e8);
}

class Prover {
 public:
  Prover(const Problem& problem, const arma::mat& centers, const ProofOptions& options, double work)
      : problem_(problem),
        options_(options),
        stopwatch_({.time_limit = options.time_limit, .interrupt = options.interrupt}),
        meter_(work, usable_threads(options.threads), stopwatch_, [this] { report(); }) {
    check_proof_options(options);
    require(!problem.has_terms(),
            "centers alone are no solution of a problem with terms: use bound_solution or prove_solution");
    require(problem.k() <= problem.size(), "k = {} must be at most the number of points, {}", problem.k(),
            problem.size());
    problem.check_centers(centers);
    best_.centers = centers;
    best_.cost = HUGE_VAL;
  }

  Proof run() {
    const std::optional<double> p = bound::exponent_of(problem_);
    if (problem_.dimension() <= easy_dimension || !p) {
      try_whole(meter_.left());
    } else {
      if (bound::is_lone_center(problem_))
        take(bound::bound_lone_center(problem_, best_.centers, options_.keep_certificate));
      // A short first try settles the problems that are easy in spite of their dimension.
      if (!is_proven()) try_whole(std::min(meter_.left() / 3, first_try_work));
      if (!is_proven()) try_shadows(*p);
      if (!is_proven() && problem_.dimension() <= max_corner_dimension) try_whole(meter_.left());
    }
    best_.lower_bound = std::min(best_.lower_bound, best_.cost);
    if (best_.certificate) best_.certificate->lower_bound = best_.lower_bound;
    best_.end = is_proven()                   ? ProofEnd::proven
                : stopwatch_.interrupted()    ? ProofEnd::interrupted
                : stopwatch_.reason_to_stop() ? ProofEnd::time_limit
                : meter_.is_over()            ? ProofEnd::work_limit
                                              : ProofEnd::stalled;
    best_.seconds = stopwatch_.seconds();
    return std::move(best_);
  }

 private:
  [[nodiscard]] bool is_proven() const { return best_.cost <= best_.lower_bound * (1 + options_.gap); }

  void try_whole(double work) {
    bound::Meter part = meter_.part(work, meter_.threads());
    Proof proof = branch_and_bound(problem_, best_.centers, options_, part, [&](const ProofProgress& now) {
      state_ = {0, std::max(now.lower_bound, best_.lower_bound), now.cost, now.branches};
    });
    meter_.charge(part.spent() + 1);
    take(std::move(proof));
  }

  void take(Proof proof) {
    best_.centers = proof.centers;
    best_.cost = proof.cost;
    take_bound(std::move(proof));
  }

  /// Wider shadows are sharper, and each step up takes several times the work.
  void try_shadows(double p) {
    const std::size_t widest = std::min(problem_.dimension() - 1, max_corner_dimension);
    for (std::size_t width = 2; width <= widest && !meter_.is_over() && !is_proven(); ++width) {
      bound::Meter part = meter_.part(std::min(meter_.left(), shadow_work), meter_.threads());
      take_bound(bound_by_shadows(problem_, p, best_.centers, width, options_, part));
      meter_.charge(part.spent() + 1);
      if (part.spent() > shadow_work / 3) break;
    }
  }

  void take_bound(Proof proof) {
    if (proof.lower_bound < best_.lower_bound) return;
    best_.lower_bound = proof.lower_bound;
    best_.branches = proof.branches;
    best_.certificate = std::move(proof.certificate);
    state_ = {0, best_.lower_bound, best_.cost, best_.branches};
  }

  void report() {
    if (!options_.on_progress || std::this_thread::get_id() != owner_ || state_.cost == 0) return;
    state_.seconds = stopwatch_.seconds();
    if (state_.seconds < next_report_) return;
    next_report_ = state_.seconds + seconds_between_progress;
    options_.on_progress(state_);
  }

  const Problem& problem_;
  const ProofOptions& options_;
  Stopwatch stopwatch_;
  bound::Meter meter_;
  Proof best_;
  std::thread::id owner_ = std::this_thread::get_id();
  ProofProgress state_{};
  double next_report_ = 0;
};

}  // namespace

Proof lower_bound(const Problem& problem, const arma::mat& centers, const ProofOptions& options) {
  return Prover(problem, centers, options, std::min(options.effort * quick_work(problem), unlimited_work))
      .run();
}

Proof prove(const Problem& problem, const arma::mat& centers, const ProofOptions& options) {
  return Prover(problem, centers, options, unlimited_work).run();
}

}  // namespace weber
