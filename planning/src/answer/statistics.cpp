#include "answer/statistics.hpp"

#include <algorithm>
#include <numeric>

#include "weber/evaluate.hpp"

namespace weber::planning {
namespace {

/// The steps are 1, 2, 5, 10, 20 and so on, and step 0 is 1.
double round_number(int step) {
  const int decade = static_cast<int>(std::floor(step / 3.0));
  const double digit = std::array{1, 2, 5}[step - 3 * decade];
  return decade < 0 ? digit / std::pow(10.0, -decade) : digit * std::pow(10.0, decade);
}

/// Not finite, if some point has a distance to none of them.
double cost_at_fixed_columns(const Problem& problem) {
  arma::vec nearest(problem.size(), arma::fill::value(HUGE_VAL));
  for (std::size_t column = 0; column < problem.fixed_count(); ++column) {
    const auto [rows, distances] = problem.table()->column(column);
    for (std::size_t e = 0; e < rows.size(); ++e) nearest[rows[e]] = std::min(nearest[rows[e]], distances[e]);
  }
  return std::inner_product(nearest.begin(), nearest.end(), problem.weights().begin(), 0.0);
}

}  // namespace

double Answer::mean_distance() const {
  double weight = 0;
  double cost = 0;
  for (const ClusterSummary& cluster : clusters) {
    weight += cluster.weight;
    cost += cluster.weight * cluster.mean_distance;
  }
  return cost / weight;
}

double Answer::max_distance() const {
  return std::ranges::max(clusters, {}, &ClusterSummary::max_distance).max_distance;
}

void sum_up(const Problem& problem, Answer& answer) {
  const Solution& solution = answer.solution;
  answer.clusters.assign(solution.centers.n_rows, {});
  for (std::size_t i = 0; i < problem.size(); ++i) {
    ClusterSummary& summary = answer.clusters[solution.labels(i)];
    ++summary.count;
    summary.weight += problem.weights()(i);
    summary.load += problem.loads()(i);
    summary.mean_distance += problem.weights()(i) * solution.distances(i);
    summary.max_distance = std::max(summary.max_distance, solution.distances(i));
  }
  for (std::size_t center = 0; center < answer.clusters.size(); ++center) {
    ClusterSummary& summary = answer.clusters[center];
    if (summary.weight > 0) summary.mean_distance /= summary.weight;
    summary.fixed = problem.fixed(center).has_value();
    summary.facility = facility_in(problem, solution, center);
    if (problem.has_sites()) summary.site = solution.sites[center];
    answer.opening_cost += summary.facility.opening_cost.value_or(0);
  }
}

void name_centers(const Subject& subject, Answer& answer) {
  for (std::size_t center = 0; center < answer.clusters.size(); ++center) {
    ClusterSummary& summary = answer.clusters[center];
    if (center < subject.center_names.size()) summary.name = subject.center_names[center];
    if (summary.site && !subject.site_names.empty()) summary.name = subject.site_names[*summary.site];
    if (!subject.facility_ids.empty())
      summary.id = subject.facility_ids[summary.site ? subject.fixed.n_rows + *summary.site : center];
    if (summary.name.empty()) summary.name = summary.id;
    if (summary.site && !subject.site_rows.empty()) summary.site = subject.site_rows[*summary.site];
    if (summary.fixed && center < subject.center_rows.size()) summary.site = subject.center_rows[center];
  }
  const std::vector<std::string>& names = subject.data.names;
  std::vector<double> nearest(answer.clusters.size(), HUGE_VAL);
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::size_t center = answer.solution.labels(i);
    if (names[i].empty() || !answer.clusters[center].name.empty() ||
        answer.solution.distances(i) >= nearest[center])
      continue;
    nearest[center] = answer.solution.distances(i);
    answer.clusters[center].near = names[i];
  }
}

std::vector<Share> shares_within(const Problem& problem, const Answer& answer,
                                 std::vector<double> distances) {
  if (const double mean = answer.mean_distance(); distances.empty() && mean > 1e-300) {
    const auto middle = static_cast<int>(std::lround(3 * std::log10(mean)));
    distances = {round_number(middle - 1), round_number(middle), round_number(middle + 1)};
  }
  std::vector<Share> shares;
  for (const double distance : distances) {
    double within = 0;
    double total = 0;
    for (std::size_t i = 0; i < problem.size(); ++i) {
      within += answer.solution.distances(i) <= distance * (1 + limit_tolerance) ? problem.weights()(i) : 0;
      total += problem.weights()(i);
    }
    shares.push_back({distance, within / total});
  }
  return shares;
}

std::optional<double> fixed_only_cost(const Problem& problem, const Answer& answer) {
  const std::size_t k = answer.clusters.size();
  const auto first = std::ranges::find_if(answer.clusters, &ClusterSummary::fixed);
  if (first == answer.clusters.end() || problem.fixed_count() == k) return std::nullopt;
  arma::mat centers = answer.solution.centers;
  double opening = 0;
  for (std::size_t center = 0; center < k; ++center) {
    const ClusterSummary& summary = answer.clusters[center];
    if (summary.fixed) opening += summary.facility.opening_cost.value_or(0);
    if (!summary.fixed && !centers.empty())
      centers.row(center) = answer.solution.centers.row(first - answer.clusters.begin());
  }
  const double distances =
      problem.table() != nullptr ? cost_at_fixed_columns(problem) : cost(problem, centers);
  return std::isfinite(distances) ? std::optional{opening + distances} : std::nullopt;
}

}  // namespace weber::planning
