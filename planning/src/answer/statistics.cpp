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

/// Each point's cost at one of the fixed centers. Infinity for a pair that is absent.
arma::vec costs_at_fixed(const Problem& problem, std::size_t center, std::size_t column, double unit_cost) {
  arma::vec distances(problem.size(), arma::fill::value(HUGE_VAL));
  if (problem.table() != nullptr) {
    const auto [rows, given] = problem.table()->column(column);
    for (std::size_t e = 0; e < rows.size(); ++e) distances[rows[e]] = given[e];
  } else {
    distances = all_distances(problem, problem.fixed(center).value_or(arma::vec{}).t());
  }
  arma::vec costs = problem.transport_weights() % distances + unit_cost * problem.loads();
  costs(arma::find_nonfinite(distances)).fill(HUGE_VAL);
  return costs;
}

}  // namespace

double Answer::mean_distance() const {
  double weight = 0;
  double cost = 0;
  for (const ClusterSummary& cluster : clusters) {
    weight += cluster.weight;
    cost += cluster.weight * cluster.mean_distance;
  }
  return weight > 0 ? cost / weight : 0;
}

double Answer::max_distance() const {
  return std::ranges::max(clusters, {}, &ClusterSummary::max_distance).max_distance;
}

void sum_up(const Problem& problem, Answer& answer) {
  const Solution& solution = answer.solution;
  answer.clusters.assign(solution.centers.n_rows, {});
  for (std::size_t i = 0; i < problem.size(); ++i) {
    if (solution.labels(i) == Solution::unserved) {
      ++answer.unserved_count;
      answer.unserved_weight += problem.weights()(i);
      continue;
    }
    ClusterSummary& summary = answer.clusters[solution.labels(i)];
    ++summary.count;
    summary.weight += problem.weights()(i);
    summary.load += problem.loads()(i);
    summary.mean_distance += problem.weights()(i) * solution.distances(i);
    summary.max_distance = std::max(summary.max_distance, solution.distances(i));
  }
  for (std::size_t center = 0; center < answer.clusters.size(); ++center) {
    ClusterSummary& summary = answer.clusters[center];
    summary.costs.transport = summary.mean_distance;
    if (summary.weight > 0) summary.mean_distance /= summary.weight;
    summary.fixed = problem.fixed(center).has_value();
    summary.facility = facility_in(problem, solution, center);
    if (problem.has_sites()) summary.site = solution.sites[center];
  }
  answer.costs.transport = solution.cost;
  if (!problem.has_terms()) return;
  const Audit scored = audit(problem, solution);
  std::tie(answer.costs, answer.opening_cost, answer.uncovered_weight) =
      std::tie(scored.parts, scored.opening_cost, scored.uncovered_weight);
  for (std::size_t center = 0; center < answer.clusters.size(); ++center)
    answer.clusters[center].costs = scored.center_parts[center];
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
    if (names[i].empty() || center == Solution::unserved || !answer.clusters[center].name.empty() ||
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
      const bool is_served = answer.solution.labels(i) != Solution::unserved;
      within += is_served && answer.solution.distances(i) <= distance * (1 + limit_tolerance)
                    ? problem.weights()(i)
                    : 0;
      total += problem.weights()(i);
    }
    shares.push_back({distance, within / total});
  }
  return shares;
}

std::optional<double> fixed_only_cost(const Problem& problem, const Answer& answer) {
  const std::size_t k = answer.clusters.size();
  if (problem.fixed_count() == 0 || problem.fixed_count() == k ||
      problem.terms().objective != Terms::Objective::cost)
    return std::nullopt;
  const std::vector<double> unit_costs =
      problem.has_prices() ? audit(problem, answer.solution).unit_costs : std::vector<double>(k);
  arma::vec least(problem.size());
  for (std::size_t i = 0; i < problem.size(); ++i) least[i] = problem.unserved_cost(i);
  double opening = 0;
  for (std::size_t center = 0, column = 0; center < k; ++center) {
    if (!problem.fixed(center)) continue;
    opening += answer.clusters[center].costs.opening;
    least = arma::min(least, costs_at_fixed(problem, center, column++, unit_costs[center]));
  }
  return least.is_finite() ? std::optional{opening + arma::accu(least)} : std::nullopt;
}

Answer current_answer(const CurrentPlan& current, const std::vector<double>& share_within) {
  Answer answer;
  answer.solution = current.solution;
  sum_up(current.problem, answer);
  for (std::size_t center = 0; center < current.names.size(); ++center) {
    answer.clusters[center].name = current.names[center];
    answer.clusters[center].fixed = current.fixed[center].has_value();
  }
  answer.shares = shares_within(current.problem, answer, share_within);
  return answer;
}

std::vector<std::size_t> moved_points(const CurrentPlan& current, const Problem& problem,
                                      const Solution& solution) {
  const auto is_same = [&](std::size_t before, std::size_t after) {
    if (before == Solution::unserved || after == Solution::unserved) return before == after;
    if (current.fixed[before] || problem.fixed(after)) return current.fixed[before] == after;
    if (problem.has_sites()) return current.sites[before] == solution.sites[after];
    return arma::approx_equal(current.solution.centers.row(before), solution.centers.row(after), "reldiff",
                              1e-9);
  };
  std::vector<std::size_t> moved;
  for (std::size_t i = 0; i < problem.size(); ++i) {
    if (!is_same(current.solution.labels[i], solution.labels[i])) moved.push_back(i);
  }
  return moved;
}

}  // namespace weber::planning
