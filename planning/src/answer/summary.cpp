#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "answer/layout.hpp"
#include "weber/datasets/text.hpp"
#include "weber/planning/answer.hpp"

namespace weber::planning {
namespace {

std::string line(const Fact& fact) {
  return fmt::format("{:<13}{}\n", fact.label, fact.text);
}

std::string subject_lines(const Subject& subject) {
  std::string text;
  for (const Fact& fact : point_facts(subject)) text += line(fact);
  if (!subject.distances) text += line({"Distance", subject.gauge_name()});
  for (const Fact& fact : term_facts(subject)) text += line(fact);
  return text;
}

std::string method_line(const Options& options, const Solution& solution) {
  std::string text{to_string(options.method)};
  if (reads_setting(options.method, "merit")) {
    text += fmt::format(" ({} merit)", to_string(options.dca.merit));
  }
  if (!solution.stages.empty()) {
    text += fmt::format(", {} iterations in {} stages", solution.iterations(), solution.stages.size());
  }
  return fmt::format("Method       {}, seed {}, {:.2f} s; stopped: {}\n", text, options.seed,
                     solution.seconds, to_string(solution.stop_reason));
}

std::string note_on(const ClusterSummary& cluster) {
  std::string label = datasets::printable(cluster.label());
  if (!cluster.id.empty() && cluster.id != cluster.name)
    label += fmt::format(" ({})", datasets::printable(cluster.id));
  if (cluster.site && cluster.name.empty())
    label = fmt::format("site {}{}{}", *cluster.site + 1, label.empty() ? "" : ", ", label);
  return !cluster.fixed ? label : label.empty() ? "fixed" : "fixed, " + label;
}

std::string center_table(const Subject& subject, const Answer& answer) {
  const arma::mat& centers = answer.solution.centers;
  const bool beside = centers.n_cols <= 4;
  const double farthest = answer.max_distance();
  TextRows rows{{"Center"}};
  for (std::size_t j = 0; beside && j < centers.n_cols; ++j)
    rows[0].push_back(datasets::printable(subject.data.columns[j]));
  const bool with_capacity = subject.problem.has_capacities();
  const bool with_load = subject.problem.has_load_limits() || !subject.data.loads.column.empty();
  rows[0].insert(rows[0].end(), {"Points", "Weight"});
  if (with_load) rows[0].emplace_back("Load");
  if (with_capacity) rows[0].insert(rows[0].end(), {"Capacity", "Used"});
  rows[0].insert(rows[0].end(), {"Mean distance", "Largest distance"});
  std::vector<std::string> notes{""};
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
    row.insert(row.end(), {readable(static_cast<double>(cluster.count)), readable(cluster.weight)});
    if (with_load) row.push_back(readable(cluster.load));
    if (const auto capacity = cluster.facility.capacity) {
      row.insert(row.end(), {readable(*capacity), *capacity > 0 ? percent(cluster.load / *capacity) : ""});
    } else if (with_capacity) {
      row.insert(row.end(), {"no limit", ""});
    }
    row.insert(row.end(),
               {to_scale(cluster.mean_distance, farthest, 5), to_scale(cluster.max_distance, farthest, 5)});
    rows.push_back(std::move(row));
    notes.push_back(note_on(cluster));
  }
  return aligned(rows, notes) + below;
}

std::string cost_lines(const Subject& subject, const Answer& answer) {
  const TextRows rows = cost_table(subject, answer);
  if (rows.empty()) return "";
  std::vector<std::string> notes{""};
  for (const ClusterSummary& cluster : answer.clusters) notes.push_back(note_on(cluster));
  notes.emplace_back();
  return '\n' + aligned(rows, notes);
}

std::string gap_cell(const Answer& answer) {
  if (answer.optimality.verdict == Verdict::infeasible) return "outside its sets";
  const std::string gap = percent_above(answer.proof ? answer.proof->lower_bound : 0, answer.solution.cost);
  return gap == "unknown" ? gap : "at most " + gap;
}

}  // namespace

std::string summary_text(const Subject& subject, const Answer& answer) {
  const Solution& solution = answer.solution;
  std::string text = subject_lines(subject) + method_line(subject.request.options, solution);
  for (const Fact& fact : answer_facts(subject, answer)) text += line(fact);
  if (solution.max_violation > 0) text += line({"Violation", fmt::format("{:.3g}", solution.max_violation)});
  return fmt::format("{}{}\n{}{}", text, line({"Verdict", describe(answer.optimality)}),
                     center_table(subject, answer), cost_lines(subject, answer));
}

std::string range_text(const Subject& subject, const std::vector<Answer>& answers) {
  TextRows rows{{"k", "Cost", "Saving", "Mean distance", "Largest distance", "Seconds", ""}};
  const bool bounded = answers[0].proof.has_value();
  if (bounded) rows[0].insert(rows[0].end() - 1, "Above optimum");
  if (subject.current) rows[0].insert(rows[0].end() - 1, "Saving on today");
  const double first = answers[0].solution.cost;
  double before = 0;
  for (const Answer& answer : answers) {
    const Solution& solution = answer.solution;
    rows.push_back({std::to_string(solution.centers.n_rows), grouped(to_scale(solution.cost, first, 10)),
                    before > 0 ? fmt::format("{:.1f}%", 100 * (1 - solution.cost / before)) : "",
                    to_scale(answer.mean_distance(), answers[0].mean_distance(), 5),
                    to_scale(answer.max_distance(), answers[0].mean_distance(), 5),
                    fmt::format("{:.2f}", solution.seconds + (answer.proof ? answer.proof->seconds : 0)),
                    solution.stop_reason == StopReason::interrupted ? "interrupted" : ""});
    if (bounded) rows.back().insert(rows.back().end() - 1, gap_cell(answer));
    if (subject.current)
      rows.back().insert(rows.back().end() - 1,
                         grouped(to_scale(subject.current->solution.cost - solution.cost, first, 10)));
    before = solution.cost;
  }
  const Options& options = subject.request.options;
  return fmt::format("{}Method       {}, seed {}\n\n{}", subject_lines(subject), to_string(options.method),
                     options.seed, aligned(rows));
}

}  // namespace weber::planning
