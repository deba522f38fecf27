#include "weber/planning/answer.hpp"

#include <algorithm>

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

}  // namespace

Answer find_answer(const Problem& problem, const Options& options) {
  Answer answer;
  answer.solution = solve(problem, options);
  answer.optimality = check_solution(problem, answer.solution);
  answer.clusters = sum_up_clusters(problem, answer.solution);
  return answer;
}

std::vector<Answer> find_answers(const Subject& subject, Options options,
                                 const std::function<void(std::size_t)>& on_begin) {
  const std::size_t last = subject.problem.k();
  const std::size_t first = subject.request.k.value_or(last);
  if (options.time_limit) *options.time_limit /= static_cast<double>(last - first + 1);
  std::vector<Answer> answers;
  for (std::size_t k = first; k <= last; ++k) {
    if (on_begin) on_begin(k);
    Solution& solution = answers.emplace_back(find_answer(subject.with_k(k), options)).solution;
    solution.labels.reset();
    solution.distances.reset();
    if (options.interrupt != nullptr && *options.interrupt) break;
  }
  return answers;
}

}  // namespace weber::planning
