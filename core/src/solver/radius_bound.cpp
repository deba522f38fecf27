#include "solver/radius_bound.hpp"

#include "lagrangian/cover_tree.hpp"
#include "local_search/minimax.hpp"
#include "solver/infeasibility.hpp"

namespace weber::location {
namespace {

/// The work for the first try at the best radius, and for each smaller radius, at most.
constexpr double first_decision_work = 1e9;
constexpr double smaller_radius_work = 3e8;

/// A radius between two of a table's distances is as good as the larger one.
double next_distance(const DistanceTable& table, double radius) {
  double next = HUGE_VAL;
  for (std::size_t j = 0; j < table.columns(); ++j) {
    for (const double distance : table.column(j).distances)
      next = distance > radius ? std::min(next, distance) : next;
  }
  return next > radius * (1 + 1e-9) && next < HUGE_VAL ? next : radius;
}

/// By bisection, although a greedy packing may fail at one radius and succeed at a larger.
RadiusBound bound_by_packing(const Problem& problem, const Model& model, double high, Budget& budget) {
  RadiusBound bound;
  for (double low = 0; high - low > 1e-7 * high && high > 1e-9 && !budget.is_interrupted();) {
    const double middle = (low + high) / 2;
    std::vector<std::size_t> apart = points_apart(problem, model, middle);
    const bool holds = apart.size() > problem.k() - problem.fixed_count();
    (holds ? low : high) = middle;
    if (holds) bound = {middle * model.length_unit, 1, {problem.k() + 1, problem.k(), {}, std::move(apart)}};
  }
  return bound;
}

class RadiusProver {
 public:
  RadiusProver(const Problem& problem, const Model& model, const ProofOptions& options, Solution& best,
               ProofProgress& state, Budget& budget)
      : problem_(problem), model_(model), options_(options), best_(best), state_(state), budget_(budget) {}

  RadiusBound run() {
    const double first = radius();
    const auto is_proven = [&] { return radius() <= bound_.radius * (1 + options_.gap); };
    try_best(std::min(budget_.remaining() / 2, first_decision_work));
    if (!is_proven()) bound_ = bound_by_packing(problem_, model_, radius() / model_.length_unit, budget_);
    // Smaller radii are easier to rule out, and leave a bound in case the budget ends.
    for (double high = radius();
         !is_proven() && !budget_.is_over() && high > 1.002 * bound_.radius && high > 1e-3 * first;) {
      const double middle = std::max((bound_.radius + high) / 2, 0.9 * high * high / radius());
      if (!try_radius(middle, std::min(budget_.remaining() / 4, smaller_radius_work))) high = middle;
    }
    if (!is_proven()) try_best(budget_.remaining());
    if (radius() < first) {
      Generator generator(options_.seed);
      Budget extra(1e5 * static_cast<double>(problem_.size()), budget_.threads(),
                   budget_.stopwatch().with_limit({}));
      break_ties(model_.instance, best_, generator, extra);
    }
    return std::move(bound_);
  }

 private:
  [[nodiscard]] double radius() const { return radius_of(model_.instance, best_) * model_.length_unit; }

  void try_best(double work) {
    for (double before = HUGE_VAL; radius() < before && radius() > 0 && !budget_.is_over();) {
      before = radius();
      try_radius(before / (1 + options_.gap / 2), std::min(work, budget_.remaining()));
    }
  }

  /// Returns whether it is ruled out.
  bool try_radius(double limit, double work) {
    state_ = {0, bound_.radius, radius(), bound_.leaves};
    const Instance tight = within(model_.instance, limit / model_.length_unit);
    Solution found = best_;
    Budget part = budget_.capped_part(work, budget_.threads());
    std::optional<TreeResult> proof =
        prove_infeasible(within(relaxed_.instance, limit / relaxed_.length_unit * (1 + rounding_allowance)),
                         tight, options_.keep_certificate, options_.seed, found, part);
    if (score_of(tight, found).is_feasible()) best_ = std::move(found);
    if (!proof) return false;
    bound_ = {
        problem_.table() != nullptr ? next_distance(*problem_.table(), limit) : limit,
        proof->leaves,
        {problem_.k() + 1, problem_.k(), std::move(proof->certificate), {}, std::move(proof->dominated)}};
    return true;
  }

  const Problem& problem_;
  const Model& model_;
  const ProofOptions& options_;
  Solution& best_;
  ProofProgress& state_;
  Budget& budget_;
  const Model relaxed_ = relaxed_model(problem_, problem_.k());
  RadiusBound bound_;
};

}  // namespace

RadiusBound bound_radius(const Problem& problem, const Model& model, const ProofOptions& options,
                         Solution& best, ProofProgress& state, Budget& budget) {
  if (problem.has_free_centers())
    return bound_by_packing(problem, model, radius_of(model.instance, best), budget);
  return RadiusProver(problem, model, options, best, state, budget).run();
}

}  // namespace weber::location
