#include "weber/planning/answer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "answer/statistics.hpp"
#include "setup/places.hpp"
#include "weber/datasets/text.hpp"
#include "weber/evaluate.hpp"
#include "weber/solve.hpp"

namespace weber::planning {
namespace {

using Depth = ProofRequest::Depth;

Depth depth_for(const Problem& problem, const Options& options, const Solution& solution, Depth wanted) {
  if (wanted != Depth::usual) return wanted;
  const std::size_t numbers = problem.table() != nullptr ? problem.size() : problem.points().n_elem;
  const bool cheap = problem.has_sites() ? numbers * problem.terms().sites.n_rows <= 200'000'000
                                         : problem.dimension() <= 3 && problem.size() <= 20'000;
  return cheap && options.method == Method::search && solution.stop_reason != StopReason::interrupted
             ? Depth::quick
             : Depth::none;
}

/// A full proof shares the time limit with the search, whose planned work takes about a second, or with terms
/// a few.
Options before_full_proof(const Problem& problem, Options options) {
  if (options.method != Method::search || !options.time_limit) return options;
  const double ample = problem.has_terms()
                           ? std::clamp(3e-3 * static_cast<double>(problem.size()), 1.0, 8.0) +
                                 3e-4 * static_cast<double>(problem.size())
                           : 4;
  options.time_limit = *options.time_limit < ample ? std::optional{*options.time_limit / 4} : std::nullopt;
  return options;
}

void adopt(const Problem& problem, const arma::mat& centers, Solution& solution) {
  Clustering clustering = cluster(problem, centers);
  solution.centers = centers;
  solution.labels = std::move(clustering.labels);
  solution.distances = std::move(clustering.distances);
  solution.cost = clustering.cost;
  solution.max_violation = max_violation(problem, centers);
}

void add_proof(const Problem& problem, const Options& options, const ProofRequest& request, Answer& answer) {
  Solution& solution = answer.solution;
  const Depth depth = depth_for(problem, options, solution, request.depth);
  if (depth == Depth::none) return;
  ProofOptions settings{.gap = request.gap,
                        .seed = options.seed,
                        .threads = options.threads,
                        .effort = options.effort,
                        .keep_certificate = request.keep_certificate,
                        .interrupt = options.interrupt,
                        .on_progress = request.on_progress};
  if (const auto limit = options.time_limit)
    settings.time_limit = depth == Depth::full ? std::max(*limit - solution.seconds, 1e-9) : *limit / 4;
  Proof& proof = answer.proof.emplace(
      (depth == Depth::full ? prove_solution : bound_solution)(problem, solution, settings));
  if (proof.plan) {
    Solution& plan = *proof.plan;
    std::tie(plan.stop_reason, plan.threads, plan.seconds) =
        std::tie(solution.stop_reason, solution.threads, solution.seconds);
    plan.max_violation = max_violation(problem, plan.centers);
    solution = std::move(plan);
    proof.plan.reset();
  } else if (depth == Depth::full && options.method == Method::search && proof.cost < solution.cost) {
    adopt(problem, proof.centers, solution);
  }
}

/// The verdict first, and the rows as the user knows them.
Infeasible explained(const Infeasible& refusal, const datasets::PointTable& data) {
  constexpr std::size_t most_shown = 5;
  std::string text = refusal.proven ? "the problem is proven infeasible: "
                                    : "no solution was found, but the problem is not proven infeasible, so a "
                                      "longer search may find one: ";
  text += refusal.what();
  for (std::size_t shown = 0; shown < std::min(refusal.points.size(), most_shown); ++shown) {
    text += (shown == 0 ? ". See " : ", ") + row_name(data, refusal.points[shown]);
  }
  if (refusal.points.size() > most_shown)
    text += fmt::format(" and {} more", refusal.points.size() - most_shown);
  return {text, refusal.proven, refusal.points};
}

}  // namespace

Answer find_answer(const Problem& problem, const Options& options, const ProofRequest& proof) {
  Answer answer;
  answer.solution =
      solve(problem, proof.depth == Depth::full ? before_full_proof(problem, options) : options);
  add_proof(problem, options, proof, answer);
  answer.optimality = check_solution(problem, answer.solution);
  sum_up(problem, answer);
  return answer;
}

Answer answer_for(const Subject& subject, const Problem& problem, const Options& options,
                  const ProofRequest& proof) try {
  Answer answer = find_answer(problem, options, proof);
  name_centers(subject, answer);
  answer.shares = shares_within(problem, answer, subject.request.share_within);
  if (subject.current) answer.moved = moved_points(*subject.current, problem, answer.solution);
  if (!subject.current) answer.fixed_only_cost = fixed_only_cost(problem, answer);
  return answer;
} catch (const Infeasible& refusal) {
  throw explained(refusal, subject.data);
}

std::vector<Answer> answers_for(const Subject& subject, Options options, const ProofRequest& proof,
                                const RangeWatch& watch) {
  const std::size_t last = subject.problem.k();
  const std::size_t first = subject.request.last_k ? subject.request.k.value_or(last) : last;
  if (options.time_limit) *options.time_limit /= static_cast<double>(last - first + 1);
  const auto is_interrupted = [&] { return options.interrupt != nullptr && *options.interrupt; };
  std::vector<Answer> answers;
  for (std::size_t k = first; k <= last; ++k) {
    if (watch.on_begin) watch.on_begin(k);
    try {
      Solution& solution =
          answers.emplace_back(answer_for(subject, subject.with_k(k), options, proof)).solution;
      if (!watch.keep_labels) solution.labels.reset();
      if (!watch.keep_labels) solution.distances.reset();
    } catch (const Infeasible& refusal) {
      if (answers.empty() && (k == last || is_interrupted())) throw;
      if (watch.on_note) watch.on_note(fmt::format("with k = {}, {}", k, refusal.what()));
    }
    if (is_interrupted()) break;
  }
  return answers;
}

std::vector<Answer> find_answers(const Subject& subject, Options options, const ProofRequest& proof,
                                 const std::function<void(std::size_t)>& on_begin) {
  return answers_for(subject, std::move(options), proof, {.on_begin = on_begin});
}

}  // namespace weber::planning
