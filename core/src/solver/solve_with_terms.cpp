#include "solver/solve_with_terms.hpp"

#include "base/parallel.hpp"
#include "base/require.hpp"
#include "lagrangian/cover_tree.hpp"
#include "local_search/construction.hpp"
#include "local_search/decomposition.hpp"
#include "local_search/location_allocation.hpp"
#include "local_search/minimax.hpp"
#include "local_search/search.hpp"
#include "solver/infeasibility.hpp"
#include "weber/evaluate.hpp"
#include "weber/proof.hpp"
#include "weber/solve.hpp"
#include "wide/wide.hpp"

namespace weber::location {
namespace {

/// The k sites that cover most. Throws Infeasible if that is proven to be too little. Nothing where uncovered
/// points may be needed, or k centers may not fit.
std::optional<weber::Solution> largest_cover(const Problem& problem, std::size_t k, const Options& options) {
  Terms terms = problem.terms();
  const double needed = std::exchange(terms.min_coverage, std::nullopt).value_or(0);
  if (problem.has_min_loads() || !terms.assigned.empty() || k != problem.k() || k > problem.size())
    return std::nullopt;
  terms.objective = Terms::Objective::coverage;
  terms.unserved_costs.reset();
  terms.least_k.reset();
  const Problem covering = Problem{problem}.set_terms(std::move(terms));
  const std::optional<double> seconds =
      options.time_limit ? std::optional{*options.time_limit / 8} : std::nullopt;
  const weber::Solution found = solve(covering, {.seed = options.seed,
                                                 .threads = options.threads,
                                                 .time_limit = seconds,
                                                 .interrupt = options.interrupt});
  Proof proof = bound_solution(covering, found,
                               {.seed = options.seed,
                                .threads = options.threads,
                                .time_limit = seconds,
                                .interrupt = options.interrupt});
  const double most = 1 - proof.lower_bound / arma::accu(problem.weights());
  if (most < needed - 1e-9)
    throw Infeasible(fmt::format("with k = {}, at most {:.6g}% of the weight can be within {:.10g}", k,
                                 100 * most, problem.terms().max_distance.value_or(0)),
                     true);
  return std::move(proof.plan);
}

/// The search on the location model, with what coordinates add: the search without terms gives its start,
/// and is the stronger one for free centers where no limit binds.
class SearchWithTerms {
 public:
  SearchWithTerms(const Problem& problem, const Model& model, const Options& options,
                  const Stopwatch& stopwatch)
      : problem_(problem),
        model_(model),
        instance_(model.instance),
        options_(options),
        is_minimax_(problem.terms().objective == Terms::Objective::minimax),
        generator_(options.seed),
        budget_(options.effort * planned_work(instance_) * (is_minimax_ && !instance_.has_limits() ? 4 : 1),
                options, stopwatch, is_minimax_ ? model.length_unit : model.cost_unit) {}

  /// The solution need not be feasible.
  void run() {
    solution = first_centers();
    assign_greedily(instance_, solution, budget_);
    if (!is_minimax_) {
      minimize_cost();
    } else if (!is_feasible()) {
      Budget part = budget_.part(0.2 * budget_.remaining(), budget_.threads());
      search(instance_, solution, 0, generator_, part);
    }
    is_proven_infeasible = !seek_feasibility(instance_, solution, options_.effort, generator_, budget_);
    if (!is_minimax_ && has_searched_with_terms_ && no_limit_binds()) improve_without_terms(1);
    if (!is_minimax_ && is_feasible()) polish(instance_, solution, budget_);
    if (!is_feasible() && instance_.has_min_coverage()) start_from_largest_cover();
    if (!is_feasible() && !is_proven_infeasible && instance_.has_sites()) decide_feasibility();
    if (is_minimax_ && is_feasible()) minimize_radius(instance_, solution, generator_, budget_);
    stop_reason = budget_.stop_reason(false);
  }

  Solution solution;
  StopReason stop_reason{};
  bool is_proven_infeasible = false;

 private:
  [[nodiscard]] bool is_feasible() const { return score_of(instance_, solution).is_feasible(); }

  void minimize_cost() {
    // Each point is at its cheapest center already.
    if (instance_.fixed_count() == instance_.most && !instance_.limits_loads && !instance_.has_min_coverage())
      return;
    if (instance_.least == instance_.most && no_limit_binds() &&
        improve_without_terms(instance_.has_limits() ? 0.3 : 1))
      return;
    search(instance_, solution, instance_.wants_fewest ? fewest_centers(problem_, model_).least : 0,
           generator_, budget_);
    has_searched_with_terms_ = true;
  }

  /// With this share of the effort, or of the time that is left.
  Solution solve_without_terms(std::size_t k, double share, std::optional<arma::mat> start) {
    Options plain{.seed = generator_.seed(), .threads = options_.threads, .start = std::move(start)};
    if (const auto limit = options_.time_limit; limit && plain.start) {
      plain.time_limit = std::max(share * (*limit - budget_.stopwatch().seconds()), 1e-3);
    } else {
      plain.effort =
          std::max(share * std::min(limit.value_or(options_.effort), plain.start ? HUGE_VAL : 3), 1e-3);
    }
    const Stopwatch stopwatch(plain.time_limit, options_.interrupt);
    Problem simple = problem_.without_terms(k);
    if (const arma::vec weights = problem_.transport_weights(); weights.max() > 0)
      simple.set_weights(weights);
    return model_.solution_near(search_without_terms(simple, *model_.space, plain, stopwatch).centers);
  }

  Solution first_centers() {
    if (options_.start) return model_.solution_near(*options_.start);
    const std::size_t k = instance_.most - model_.dummies();
    if (model_.space && instance_.least == instance_.most && k <= instance_.size() &&
        k > problem_.fixed_count() && !(instance_.serves_most && instance_.has_sites()))
      return solve_without_terms(k, instance_.has_limits() || is_minimax_ ? 0.1 : 0.4, {});
    Solution start = model_.required_centers();
    open_online(instance_, start, generator_);
    return start;
  }

  /// Whether free centers would keep the limits, and not just barely, with each point at the nearest.
  bool no_limit_binds() {
    if (instance_.has_sites() || !instance_.nearest_is_cheapest ||
        solution.centers.size() > instance_.size() || budget_.is_interrupted())
      return false;
    Instance stricter = instance_;
    scale(stricter.max_distances, 0.999);
    stricter.coverage.radius *= 0.999;
    return score_of(stricter, {solution.centers, cheapest_labels(instance_, solution, budget_)})
        .is_feasible();
  }

  /// Returns whether what it finds is feasible.
  bool improve_without_terms(double share) {
    Solution other = solve_without_terms(solution.centers.size(), share, model_.to_user(solution).centers);
    other.labels = cheapest_labels(instance_, other, budget_);
    const Score score = score_of(instance_, other);
    if (score <= score_of(instance_, solution)) solution = std::move(other);
    return score.is_feasible();
  }

  /// The maximal covering problem is a relaxation, and the far easier one. Its bound may rule out the minimum
  /// coverage, and its sites may reach it.
  void start_from_largest_cover() {
    const std::optional<weber::Solution> cover =
        largest_cover(problem_, instance_.most - model_.dummies(), options_);
    if (!cover) return;
    Solution other = model_.from_user(*cover);
    Budget extra(2e5 * static_cast<double>(instance_.size()), budget_.threads(),
                 budget_.stopwatch().with_limit(std::nullopt));
    assign_greedily(instance_, other, extra);
    other = refine(instance_, other, generator_, extra);
    if (score_of(instance_, other) < score_of(instance_, solution)) solution = std::move(other);
  }

  void decide_feasibility() {
    const Model relaxed = relaxed_model(problem_, instance_.most - model_.dummies());
    Budget budget(2e9 * options_.effort, budget_.threads(), budget_.stopwatch().share(0.25));
    is_proven_infeasible =
        prove_infeasible(relaxed.instance, instance_, false, options_.seed, solution, budget).has_value();
  }

  const Problem& problem_;
  const Model& model_;
  const Instance& instance_;
  const Options& options_;
  bool is_minimax_;
  Generator generator_;
  Budget budget_;
  bool has_searched_with_terms_ = false;
};

}  // namespace
}  // namespace weber::location

namespace weber {

Solution solve_with_terms(const Problem& problem, const Options& options, const Stopwatch& stopwatch) {
  require(options.method == Method::search,
          "method {} knows no sites, capacities, minimum loads, opening costs or maximum distance, nor any "
          "other term, and needs one k: use search",
          to_string(options.method));
  const location::Model model(problem, location::CoordinateDistances::Use::search);
  const std::size_t threads = usable_threads(options.threads);
  refuse_infeasible(problem, model, threads);

  location::SearchWithTerms search(problem, model, options, stopwatch);
  search.run();
  Solution solution = model.to_user(search.solution);
  Audit checked = audit(problem, solution);
  if (!checked.breach.empty()) refuse_closest(problem, model, checked.breach, search.is_proven_infeasible);
  solution.distances = std::move(checked.distances);
  solution.cost = checked.cost;
  solution.stop_reason = search.stop_reason;
  solution.threads = threads;
  return solution;
}

}  // namespace weber
