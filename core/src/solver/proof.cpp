#include "base/require.hpp"
#include "column_generation/branch_and_price.hpp"
#include "column_generation/instance.hpp"
#include "column_generation/projections.hpp"
#include "column_generation/single_center.hpp"
#include "search/instance.hpp"
#include "single/working.hpp"
#include "solver/proof_budget.hpp"

namespace weber {
namespace {

/// Up to this dimension the cells are few enough for any problem.
constexpr std::size_t easy_dimension = 3;
constexpr double first_try_work = 1e9;
/// The most that one width of projections may take.
constexpr double projection_work = 2e10;

/// What `search` plans. Where that is next to nothing, a tenth of a second is no loss to anyone.
double quick_work(const Problem& problem) {
  const Space space(problem);
  const std::vector<Region> regions = regions_of(problem, space);
  return std::max(planned_work({space, working_points(problem, space), regions}), 1e8);
}

class Prover {
 public:
  Prover(const Problem& problem, const arma::mat& centers, const ProofOptions& options, double work)
      : problem_(problem), options_(options), budget_(proof_budget(work, options, state_)) {
    require(!problem.has_terms(),
            "centers alone are no solution of a problem with terms: use bound_solution or prove_solution");
    require(problem.k() <= problem.size(), "k = {} must be at most the number of points, {}", problem.k(),
            problem.size());
    problem.check_centers(centers);
    best_.centers = centers;
    best_.cost = HUGE_VAL;
  }

  Proof run() {
    const std::optional<double> p = column_generation::exponent_of(problem_);
    if (problem_.dimension() <= easy_dimension || !p) {
      try_whole(budget_.remaining());
    } else {
      if (column_generation::is_single_center(problem_))
        take(column_generation::bound_single_center(problem_, best_.centers, options_.keep_certificate));
      // A short first try settles the problems that are easy in spite of their dimension.
      if (!is_proven()) try_whole(std::min(budget_.remaining() / 3, first_try_work));
      if (!is_proven()) try_projections(*p);
      if (!is_proven() && problem_.dimension() <= max_corner_dimension) try_whole(budget_.remaining());
    }
    best_.lower_bound = std::min(best_.lower_bound, best_.cost);
    if (best_.certificate) best_.certificate->lower_bound = best_.lower_bound;
    best_.end = end_of(is_proven(), budget_.is_over(), budget_.stopwatch());
    best_.seconds = budget_.stopwatch().seconds();
    return std::move(best_);
  }

 private:
  [[nodiscard]] bool is_proven() const { return reaches_gap(best_, options_); }

  void try_whole(double work) {
    Budget part = budget_.capped_part(work, budget_.threads());
    Proof proof = column_generation::branch_and_price(
        problem_, best_.centers, options_, part, [&](const ProofProgress& now) {
          state_ = {0, std::max(now.lower_bound, best_.lower_bound), now.cost, now.branches};
        });
    take(std::move(proof));
  }

  void take(Proof proof) {
    best_.centers = proof.centers;
    best_.cost = proof.cost;
    take_bound(std::move(proof));
  }

  /// Wider projections are sharper, and each step up takes several times the work.
  void try_projections(double p) {
    const std::size_t widest = std::min(problem_.dimension() - 1, max_corner_dimension);
    for (std::size_t width = 2; width <= widest && !budget_.is_over() && !is_proven(); ++width) {
      Budget part = budget_.capped_part(std::min(budget_.remaining(), projection_work), budget_.threads());
      take_bound(column_generation::bound_by_projections(problem_, p, best_.centers, width, options_, part));
      if (part.spent() > projection_work / 3) break;
    }
  }

  void take_bound(Proof proof) {
    if (proof.lower_bound < best_.lower_bound) return;
    best_.lower_bound = proof.lower_bound;
    best_.branches = proof.branches;
    best_.certificate = std::move(proof.certificate);
    state_ = {0, best_.lower_bound, best_.cost, best_.branches};
  }

  const Problem& problem_;
  const ProofOptions& options_;
  ProofProgress state_{};
  Budget budget_;
  Proof best_;
};

}  // namespace

Proof lower_bound(const Problem& problem, const arma::mat& centers, const ProofOptions& options) {
  return Prover(problem, centers, options, options.effort * quick_work(problem)).run();
}

Proof prove(const Problem& problem, const arma::mat& centers, const ProofOptions& options) {
  return Prover(problem, centers, options, unlimited_work).run();
}

}  // namespace weber
