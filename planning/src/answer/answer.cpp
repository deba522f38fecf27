#include "weber/planning/answer.hpp"

#include <algorithm>

#include "weber/evaluate.hpp"
#include "weber/solve.hpp"

namespace weber::planning {
namespace {

std::vector<ClusterSummary> sum_up_clusters(const Problem& problem, const Solution& solution) {
  std::vector<ClusterSummary> clusters(problem.k());
  for (std::size_t i = 0; i < problem.size(); ++i) {
    ClusterSummary& summary = clusters[solution.labels(i)];
    ++summary.count;
    summary.weight += problem.weights()(i);
    summary.mean_distance += problem.weights()(i) * solution.distances(i);
    summary.max_distance = std::max(summary.max_distance, solution.distances(i));
  }
  for (std::size_t center = 0; center < problem.k(); ++center) {
    ClusterSummary& summary = clusters[center];
    if (summary.weight > 0) summary.mean_distance /= summary.weight;
    summary.fixed = problem.fixed(center).has_value();
  }
  return clusters;
}

using Depth = ProofRequest::Depth;

Depth depth_for(const Problem& problem, const Options& options, const Solution& solution, Depth wanted) {
  if (wanted != Depth::usual) return wanted;
  const bool cheap = problem.dimension() <= 3 && problem.size() <= 20'000;
  return cheap && options.method == Method::search && solution.stop_reason != StopReason::interrupted
             ? Depth::quick
             : Depth::none;
}

/// A full proof shares the time limit with the search, whose planned work takes about a second.
Options before_full_proof(Options options) {
  if (options.method != Method::search || !options.time_limit) return options;
  options.time_limit = *options.time_limit < 4 ? std::optional{*options.time_limit / 4} : std::nullopt;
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
  const Proof& proof = answer.proof.emplace(
      (depth == Depth::full ? prove : weber::lower_bound)(problem, solution.centers, settings));
  if (depth == Depth::full && options.method == Method::search && proof.cost < solution.cost)
    adopt(problem, proof.centers, solution);
}

}  // namespace

Answer find_answer(const Problem& problem, const Options& options, const ProofRequest& proof) {
  Answer answer;
  answer.solution = solve(problem, proof.depth == Depth::full ? before_full_proof(options) : options);
  add_proof(problem, options, proof, answer);
  answer.optimality = check_solution(problem, answer.solution);
  answer.clusters = sum_up_clusters(problem, answer.solution);
  return answer;
}

std::vector<Answer> find_answers(const Subject& subject, Options options, const ProofRequest& proof,
                                 const std::function<void(std::size_t)>& on_begin) {
  const std::size_t last = subject.problem.k();
  const std::size_t first = subject.request.k.value_or(last);
  if (options.time_limit) *options.time_limit /= static_cast<double>(last - first + 1);
  std::vector<Answer> answers;
  for (std::size_t k = first; k <= last; ++k) {
    if (on_begin) on_begin(k);
    Solution& solution = answers.emplace_back(find_answer(subject.with_k(k), options, proof)).solution;
    solution.labels.reset();
    solution.distances.reset();
    if (options.interrupt != nullptr && *options.interrupt) break;
  }
  return answers;
}

}  // namespace weber::planning
