#include "weber/results/table.hpp"

#include <fmt/format.h>

#include <cmath>
#include <set>

#include "weber/datasets/text.hpp"
#include "weber/results/cost_comparison.hpp"
#include "weber/results/scores.hpp"
#include "weber/results/statistics.hpp"

namespace weber::results {
namespace {

std::string csv_line(const std::vector<std::string>& cells) {
  std::string line;
  for (std::size_t i = 0; i < cells.size(); ++i) line += (i == 0 ? "" : ",") + datasets::csv_field(cells[i]);
  return line + '\n';
}

std::string exact(double value) {
  return std::isnan(value) ? "" : fmt::format("{}", value);
}

}  // namespace

std::string to_csv(const Table& table) {
  std::string text = csv_line(table.header);
  for (const auto& row : table.rows) text += csv_line(row);
  return text;
}

Table summary_table(const Result& result) {
  std::set<std::string> parameters;
  for (const Instance& instance : result.instances) {
    for (const Configuration& configuration : instance.configurations) {
      for (const auto& parameter : configuration.settings.parameters) parameters.insert(parameter.first);
    }
  }
  parameters.erase("lambda_skip");  // It has a column in every table.

  Table table{{"dataset",
               "gauge",
               "method",
               "merit",
               "lambda_skip",
               "starts",
               "mean_iterations",
               "iteration_ratio",
               "time_ratio",
               "best_cost",
               "mean_cost",
               "median_gap",
               "reached_best",
               "max_violation",
               "mean_merit_evaluations",
               "mean_seconds",
               "failed",
               "problem",
               "k",
               "stand_in"}};
  table.header.insert(table.header.end(), parameters.begin(), parameters.end());
  table.header.insert(table.header.end(), {"lower_bound", "baseline", "work_ratio", "cost_change",
                                           "cost_lower", "cost_higher", "cost_p_value", "capped"});
  const std::size_t capped_column = table.header.size() - 1;
  table.header.insert(table.header.end(),
                      {"best_known_cost", "proven", "best_gap", "mean_gap", "time_budget"});
  for (const Instance& instance : result.instances) {
    const Run* best = best_run(instance);
    const Reference reference(instance);
    std::map<std::size_t, std::string> baselines;
    for (const Configuration& configuration : instance.configurations) {
      const Settings& settings = configuration.settings;
      const auto parameter = [&](const std::string& name) {
        return settings.parameters.contains(name) ? exact(settings.parameters.at(name)) : "";
      };
      const auto ratio = [&](Measure what) {
        return exact(pair_with_dca(instance, configuration, what).ratio_of_means());
      };
      const Summary summary = summarize(configuration, best);
      std::vector<std::string> row{instance.data.display_name(),
                                   instance.gauge,
                                   settings.method,
                                   settings.merit,
                                   parameter("lambda_skip"),
                                   std::to_string(configuration.runs.size()),
                                   exact(mean(configuration, Measure::iterations)),
                                   ratio(Measure::iterations),
                                   ratio(Measure::seconds),
                                   exact(summary.best_cost),
                                   exact(mean(configuration, Measure::cost)),
                                   exact(summary.median_gap),
                                   exact(summary.reached),
                                   exact(summary.max_violation),
                                   exact(mean(configuration, Measure::merit_evaluations)),
                                   exact(mean(configuration, Measure::seconds)),
                                   std::to_string(failures(configuration)),
                                   instance.label,
                                   std::to_string(instance.k()),
                                   instance.data.stand_in ? "true" : "false"};
      for (const std::string& name : parameters) row.push_back(parameter(name));
      row.push_back(instance.bound ? exact(instance.bound->value) : "");
      const auto baseline = configuration.baseline;
      if (baseline && !baselines.contains(*baseline))
        baselines[*baseline] = describe(instance.configurations[*baseline].settings, instance);
      row.push_back(baseline ? baselines.at(*baseline) : "");
      row.push_back(ratio(Measure::work));
      if (const auto costs = compare_costs(instance, configuration)) {
        row.insert(row.end(), {exact(costs->mean_change), std::to_string(costs->lower),
                               std::to_string(costs->higher), exact(costs->p_value)});
      }
      row.resize(capped_column);
      const Score score = reference.score(configuration);
      row.insert(row.end(), {std::to_string(capped_runs(configuration)), exact(reference.cost()),
                             reference.is_proven() ? "true" : "false", exact(score.best_gap),
                             exact(score.mean_gap), exact(instance.time_budget.value_or(NAN))});
      table.rows.push_back(std::move(row));
    }
  }
  return table;
}

}  // namespace weber::results
