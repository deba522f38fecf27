#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "weber/datasets/text.hpp"
#include "weber/planning/answer.hpp"

namespace weber::planning {
namespace {

using TextRows = std::vector<std::vector<std::string>>;

std::string aligned(const TextRows& rows) {
  std::vector<std::size_t> widths(rows[0].size());
  for (const auto& row : rows) {
    for (std::size_t j = 0; j < row.size(); ++j) {
      const auto starts_character = [](char c) { return (c & 0xC0) != 0x80; };
      widths[j] =
          std::max<std::size_t>(widths[j], std::count_if(row[j].begin(), row[j].end(), starts_character));
    }
  }
  std::string text;
  for (const auto& row : rows) {
    for (std::size_t j = 0; j < row.size(); ++j)
      text += fmt::format("{:>{}}", row[j], widths[j] + (j > 0 ? 2 : 0));
    text.erase(text.find_last_not_of(' ') + 1) += '\n';
  }
  return text;
}

/// With the decimals that give a number of size `scale` this many digits, so that columns line up.
std::string to_scale(double value, double scale, int digits) {
  if (!(scale > 1e-4 && scale < 1e12)) return fmt::format("{:.10g}", value);
  return fmt::format("{:.{}f}", value,
                     std::max(0, digits - 1 - static_cast<int>(std::floor(std::log10(scale)))));
}

std::string subject_lines(const Subject& subject) {
  const datasets::PointTable& data = subject.data;
  const std::size_t shown = std::min<std::size_t>(data.columns.size(), 40);
  std::string columns = fmt::to_string(fmt::join(data.columns.begin(), data.columns.begin() + shown, ", "));
  if (shown < data.columns.size())
    columns += fmt::format(", ..., {} ({} in all)", data.columns.back(), data.columns.size());
  const std::string source =
      subject.request.points == "-" ? "standard input" : subject.request.points.string();
  return fmt::format("Points       {} from {}\nCoordinates  {}\nWeights      {}\nDistance     {}\n",
                     subject.problem.size(), datasets::printable(source), datasets::printable(columns),
                     data.weight_column.empty() ? "all 1" : datasets::printable(data.weight_column),
                     subject.gauge_name());
}

std::string method_line(const Options& options, const Solution& solution) {
  std::string text{to_string(options.method)};
  if (options.method == Method::bdca || options.method == Method::bdca_skip) {
    text += fmt::format(" ({} merit)", to_string(options.dca.merit));
  }
  if (!solution.stages.empty()) {
    text += fmt::format(", {} iterations in {} stages", solution.iterations(), solution.stages.size());
  }
  return fmt::format("Method       {}, seed {}, {:.2f} s; stopped: {}\n", text, options.seed,
                     solution.seconds, to_string(solution.stop_reason));
}

std::string center_table(const Subject& subject, const Answer& answer) {
  const arma::mat& centers = answer.solution.centers;
  const bool beside = centers.n_cols <= 4;
  const double farthest = answer.solution.distances.max();
  TextRows rows{{"Center"}};
  for (std::size_t j = 0; beside && j < centers.n_cols; ++j)
    rows[0].push_back(datasets::printable(subject.data.columns[j]));
  rows[0].insert(rows[0].end(), {"Points", "Weight", "Mean distance", "Largest distance", ""});
  std::string below;
  for (std::size_t center = 0; center < centers.n_rows; ++center) {
    const ClusterSummary& cluster = answer.clusters[center];
    std::vector<std::string> row{std::to_string(center + 1)};
    const arma::rowvec position = centers.row(center);
    if (beside) {
      for (const double x : position) row.push_back(to_scale(x, subject.extent, 7));
    } else if (centers.n_cols <= 100) {
      below += fmt::format("{}Center {}: {:.7g}\n", center == 0 ? "\n" : "", center + 1,
                           fmt::join(position, ", "));
    } else {
      below = "\n--json and --out give the coordinates of the centers.\n";
    }
    row.insert(row.end(), {std::to_string(cluster.count), fmt::format("{:.10g}", cluster.weight),
                           to_scale(cluster.mean_distance, farthest, 5),
                           to_scale(cluster.max_distance, farthest, 5), cluster.fixed ? "fixed" : ""});
    rows.push_back(std::move(row));
  }
  return aligned(rows) + below;
}

std::string gap_cell(const Answer& answer) {
  if (answer.optimality.verdict == Verdict::infeasible) return "outside its sets";
  const std::string gap = percent_above(answer.proof ? answer.proof->lower_bound : 0, answer.solution.cost);
  return gap == "unknown" ? gap : "at most " + gap;
}

}  // namespace

std::string proof_text(const Answer& answer) {
  if (!answer.proof) return "";
  if (answer.optimality.verdict == Verdict::infeasible)
    return "The centers lie outside their sets; no answer within them costs less than the bound";
  std::string gap = describe_gap(answer.proof->lower_bound, answer.solution.cost);
  if (gap.starts_with("Optimal")) return gap;
  switch (answer.proof->end) {
    case ProofEnd::proven:
      return gap;
    case ProofEnd::work_limit:
      return gap + " (--prove goes further)";
    case ProofEnd::time_limit:
      return gap + " (the time was up)";
    case ProofEnd::interrupted:
      return gap + " (interrupted)";
    default:
      return gap + " (the bound can get no closer on this problem)";
  }
}

std::string summary_text(const Subject& subject, const Answer& answer) {
  const Solution& solution = answer.solution;
  std::string text = subject_lines(subject) + method_line(subject.request.options, solution);
  text += fmt::format("Cost         {:.10g}\n", solution.cost);
  if (answer.proof) {
    text += fmt::format("Lower bound  {}\nProof        {}\n", describe_bound(answer.proof->lower_bound),
                        proof_text(answer));
  }
  if (solution.max_violation > 0) text += fmt::format("Violation    {:.3g}\n", solution.max_violation);
  return fmt::format("{}Verdict      {}\n\n{}", text, describe(answer.optimality),
                     center_table(subject, answer));
}

std::string range_text(const Subject& subject, const std::vector<Answer>& answers) {
  TextRows rows{{"k", "Cost", "Saving", "Mean distance", "Largest distance", "Seconds", ""}};
  const bool bounded = answers[0].proof.has_value();
  if (bounded) rows[0].insert(rows[0].end() - 1, "Above optimum");
  double weight = 0;
  for (const ClusterSummary& cluster : answers[0].clusters) weight += cluster.weight;
  const double first = answers[0].solution.cost;
  double before = 0;
  for (const Answer& answer : answers) {
    const Solution& solution = answer.solution;
    double farthest = 0;
    for (const ClusterSummary& cluster : answer.clusters) farthest = std::max(farthest, cluster.max_distance);
    rows.push_back({std::to_string(solution.centers.n_rows), to_scale(solution.cost, first, 10),
                    before > 0 ? fmt::format("{:.1f}%", 100 * (1 - solution.cost / before)) : "",
                    to_scale(solution.cost / weight, first / weight, 5),
                    to_scale(farthest, first / weight, 5),
                    fmt::format("{:.2f}", solution.seconds + (answer.proof ? answer.proof->seconds : 0)),
                    solution.stop_reason == StopReason::interrupted ? "interrupted" : ""});
    if (bounded) rows.back().insert(rows.back().end() - 1, gap_cell(answer));
    before = solution.cost;
  }
  const Options& options = subject.request.options;
  return fmt::format("{}Method       {}, seed {}\n\n{}", subject_lines(subject), to_string(options.method),
                     options.seed, aligned(rows));
}

}  // namespace weber::planning
