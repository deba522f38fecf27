// The lower bound for problems with terms.
#include "base/require.hpp"
#include "column_generation/tree.hpp"
#include "coordinates/free_center_tree.hpp"
#include "lagrangian/cover_tree.hpp"
#include "local_search/location_allocation.hpp"
#include "local_search/minimax.hpp"
#include "local_search/search.hpp"
#include "solver/infeasibility.hpp"
#include "solver/proof_budget.hpp"
#include "solver/radius_bound.hpp"
#include "solver/simplified.hpp"
#include "weber/evaluate.hpp"

namespace weber::location {
namespace {

constexpr double above_whole = 1e-4;  ///< A bound this far above a whole number proves the next.

/// Only a table's distances are taken for exact.
bool has_whole_costs(const Problem& problem) {
  const auto is_whole = [](double x) { return x == std::floor(x); };
  if (!std::ranges::all_of(problem.weights(), is_whole)) return false;
  if (problem.terms().objective == Terms::Objective::coverage) return true;
  bool whole =
      problem.table() != nullptr && problem.table()->has_only_whole_numbers() && !problem.has_prices();
  for (std::size_t l = 0; whole && l < problem.k(); ++l)
    whole = !problem.fixed(l) || is_whole(problem.facility_of_center(l).opening_cost.value_or(0));
  for (std::size_t site = 0; whole && site < problem.terms().sites.n_rows; ++site)
    whole = is_whole(problem.facility_of_site(site).opening_cost.value_or(0));
  return whole;
}

/// With sites and no limits on loads, a proof is usually within reach, and finds the best solutions too.
double quick_proof_work(const Instance& instance) {
  const double planned = std::max(planned_work(instance), 2e8);
  return instance.has_sites() && !instance.limits_loads ? std::min(4 * planned, 5e9)
                                                        : std::min(planned, 1.5e9);
}

class ProverWithTerms {
 public:
  ProverWithTerms(const Problem& problem, const weber::Solution& solution, const ProofOptions& options,
                  bool is_quick, bool is_simplified = false)
      : problem_(problem),
        options_(options),
        is_quick_(is_quick),
        is_simplified_(is_simplified),
        model_(problem, CoordinateDistances::Use::search),
        budget_(proof_budget(is_quick ? options.effort * quick_proof_work(model_.instance) : HUGE_VAL,
                             options, state_)) {
    take(solution);
  }

  Proof run() {
    if (problem_.wants_fewest()) bound_count();
    if (best_.cost > 0) bound_objective();
    best_.lower_bound = certificate_.lower_bound = std::clamp(best_.lower_bound, 0.0, best_.cost);
    if (certificate_.count && problem_.wants_fewest()) certificate_.count->most = most();
    if (options_.keep_certificate) best_.certificate = std::move(certificate_);
    best_.end = end_of(reaches_gap(best_, options_) && best_.least_k.value_or(most()) == most(), is_quick_,
                       budget_.stopwatch());
    best_.seconds = budget_.stopwatch().seconds();
    best_.plan = std::move(solution_);
    return std::move(best_);
  }

 private:
  /// Where the fewest centers are wanted, a solution with more may cost less, but is no better.
  [[nodiscard]] std::size_t most() const {
    return problem_.wants_fewest() ? solution_.centers.n_rows : model_.instance.most - model_.dummies();
  }

  void take(weber::Solution solution) {
    Audit checked = audit(problem_, solution);
    require(checked.breach.empty(), "a bound needs a solution that keeps the limits, but {}", checked.breach);
    solution.distances = std::move(checked.distances);
    best_.cost = solution.cost = checked.cost;
    best_.centers = solution.centers;
    solution_ = std::move(solution);
  }

  void take_bound(TreeResult result) {
    if (result.bound <= best_.lower_bound) return;
    best_.lower_bound = result.bound;
    best_.branches = result.leaves;
    certificate_.cases = std::move(result.certificate);
    certificate_.parts.clear();
  }

  TreeResult search_site_tree(decltype(bound_with_sites)& search, const TreeOptions& options,
                              Budget& budget) {
    Solution best = model_.from_user(solution_);
    const Score before = score_of(model_.instance, best);
    TreeResult result =
        search(relaxed_model(problem_, most()).instance, model_.instance, options, best, budget);
    if (score_of(model_.instance, best) < before) {
      Budget untimed(0, budget_.threads(), Stopwatch(std::nullopt, nullptr));
      polish(model_.instance, best, untimed);
      take(model_.to_user(best));
    }
    return result;
  }

  [[nodiscard]] TreeOptions cost_options() {
    return {.objective = [&](const Score& score) { return model_.objective(score); },
            .cutoff = [&](double cost) { return column_generation::cutoff_for(cost, options_); },
            .keep_certificate = options_.keep_certificate,
            .seed = options_.seed,
            .on_progress =
                [&](double bound, double cost, std::size_t leaves) {
                  state_ = {0, bound, cost, leaves};
                }};
  }

  void bound_count() {
    Certificate::Count& count = certificate_.count.emplace(fewest_centers(problem_, model_));
    const auto fixed = static_cast<double>(problem_.fixed_count());
    if (count.least < most() && !problem_.has_free_centers()) {
      // A count can be too hard to prove, so it leaves some of the budget to the cost.
      Budget most_of_it(
          options_.time_limit && !is_quick_ ? budget_.remaining() : std::min(0.7 * budget_.remaining(), 1e11),
          budget_.threads(), budget_.stopwatch().share(0.85));
      TreeResult result = search_site_tree(
          bound_number_of_sites,
          {.objective = [&](const Score& score) { return static_cast<double>(score.count) - fixed; },
           .cutoff = [](double sites) { return sites - 1 + 2 * above_whole; },
           .keep_certificate = options_.keep_certificate,
           .seed = options_.seed},
          most_of_it);
      if (is_quick_) budget_.charge(most_of_it.spent());
      const double proven =
          std::min(fixed + std::ceil(result.bound - above_whole), static_cast<double>(most()));
      if (proven > static_cast<double>(count.least)) {
        count.least = static_cast<std::size_t>(proven);
        count.cases = std::move(result.certificate);
        count.dominated = std::move(result.dominated);
      }
    }
    best_.least_k = count.least;
  }

  void bound_objective() {
    if (problem_.terms().objective == Terms::Objective::minimax) return bound_largest_distance();
    if (most() == problem_.fixed_count()) model_.instance.free_center.reset();
    if (model_.instance.has_sites()) return bound_sites();
    is_simplified_ || !needs_simplifying(problem_) ? bound_free_centers() : bound_simplified();
  }

  void bound_largest_distance() {
    Solution best = model_.from_user(solution_);
    const double before = radius_of(model_.instance, best);
    RadiusBound bound = bound_radius(problem_, model_, options_, best, state_, budget_);
    if (radius_of(model_.instance, best) < before) take(model_.to_user(best));
    std::tie(best_.lower_bound, best_.branches) = std::tie(bound.radius, bound.leaves);
    if (bound.radius > 0) certificate_.count = std::move(bound.count);
  }

  void bound_sites() {
    model_.instance.most = most() + model_.dummies();
    TreeOptions options = cost_options();
    const bool is_whole = has_whole_costs(problem_);
    if (is_whole) {
      options.cutoff = [by_gap = options.cutoff](double cost) {
        return std::min(by_gap(cost), std::round(cost) - 1 + 2 * above_whole);
      };
    }
    TreeResult result = search_site_tree(bound_with_sites, options, budget_);
    if (is_whole) result.bound = std::ceil(result.bound - above_whole);
    take_bound(std::move(result));
  }

  /// The options of a bound that is a step of this one.
  [[nodiscard]] ProofOptions options_of_step(double offset, double factor) {
    ProofOptions options = options_;
    if (options.time_limit)
      options.time_limit = std::max(*options.time_limit - budget_.stopwatch().seconds(), 1e-9);
    options.on_progress = [this, offset, factor](const ProofProgress& now) {
      state_ = {0, std::max(offset + factor * now.lower_bound, best_.lower_bound), best_.cost, now.branches};
      budget_.charge(0);
    };
    return options;
  }

  void take_if_better(const weber::Solution& other) {
    if (const Audit checked = audit(problem_, other); checked.breach.empty() && checked.cost < best_.cost)
      take(other);
  }

  void bound_simplified() {
    const auto [simple, offset, factor] = simplified(problem_, most());
    best_.branches = 1;
    best_.lower_bound = std::max(offset, 0.0) + least_opening_cost(problem_);
    if (!simple) return;
    const ProofOptions options = options_of_step(offset, factor);
    Proof proof = ProverWithTerms(*simple, solution_, options, is_quick_, true).run();
    take_if_better(proof.plan.value_or(solution_));
    Certificate own = std::move(proof.certificate).value_or(Certificate{});
    take_bound({offset + factor * proof.lower_bound * (1 - 1e-12), proof.branches, std::move(own.cases)});
    certificate_.parts = std::move(own.parts);
  }

  void bound_free_centers() {
    const double least_opening = least_opening_cost(problem_);
    best_.lower_bound = least_opening;
    best_.branches = 1;
    // The bound that ignores the terms is the sharper one, but can get no higher than this.
    const bool has_all =
        solution_.centers.n_rows == most() && most() <= problem_.size() && !problem_.may_leave_unserved();
    const double plain_limit = has_all ? least_opening + cost(problem_, solution_.centers) : 0;
    const bool plain_may_prove = plain_limit >= best_.cost * (1 - options_.gap);
    const bool terms_matter =
        !plain_may_prove ||
        solution_.distances.max() > 0.999 * problem_.terms().max_distance.value_or(HUGE_VAL) ||
        audit(problem_, solution_).opening_cost > least_opening * (1 + options_.gap);
    if (terms_matter && model_.space->dimension() <= max_free_center_dimension) {
      // The bound with the terms may take all the time, where the other has the answer at once.
      if (!is_quick_ && plain_may_prove) bound_without_terms(least_opening, true);
      if (reaches_gap(best_, options_)) return;
      const Model relaxed = relaxed_model(problem_, most());
      take_bound(bound_with_free_centers(problem_, relaxed.instance, *relaxed.source, solution_,
                                         cost_options(), budget_));
    }
    if (plain_limit > best_.lower_bound && !budget_.is_interrupted())
      bound_without_terms(least_opening, is_quick_);
  }

  void bound_without_terms(double least_opening, bool quickly) {
    Proof plain = (quickly ? lower_bound : prove)(problem_.without_terms(most()), solution_.centers,
                                                  options_of_step(least_opening, 1));
    weber::Solution other;
    other.centers = plain.centers;
    other.labels = cluster(problem_, other.centers).labels;
    take_if_better(other);
    const double bound = (plain.lower_bound + least_opening) * (1 - 1e-15);
    if (bound <= best_.lower_bound) return;
    take_bound({bound, plain.branches});
    if (plain.certificate) certificate_.parts = std::move(plain.certificate->parts);
  }

  const Problem& problem_;
  const ProofOptions& options_;
  bool is_quick_;
  bool is_simplified_;
  Model model_;
  ProofProgress state_{};
  Budget budget_;
  weber::Solution solution_;
  Proof best_;
  Certificate certificate_;
};

}  // namespace
}  // namespace weber::location

namespace weber {

Proof bound_solution(const Problem& problem, const Solution& solution, const ProofOptions& options) {
  return problem.has_terms() ? location::ProverWithTerms(problem, solution, options, true).run()
                             : lower_bound(problem, solution.centers, options);
}

Proof prove_solution(const Problem& problem, const Solution& solution, const ProofOptions& options) {
  return problem.has_terms() ? location::ProverWithTerms(problem, solution, options, false).run()
                             : prove(problem, solution.centers, options);
}

}  // namespace weber
