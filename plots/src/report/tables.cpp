#include "report/tables.hpp"

#include <fmt/format.h>

#include <cmath>

#include "weber/results/slices.hpp"

namespace weber::plots {
namespace {

using namespace results;

std::vector<std::string> method_row(const Instance& instance, const Configuration& own, const Run* best,
                                    const std::vector<const Settings*>& shown, bool intervals) {
  const Summary summary = summarize(own, best);
  const std::optional<CostComparison> costs = compare_costs(instance, own);
  const auto ratio = [&](Measure what) {
    const Paired paired = pair_with_dca(instance, own, what);
    const char* pattern = paired.ratio_of_means() < 0.1 ? "{:.2g}" : "{:.2f}";
    const bool plain = !intervals || !costs || own.settings.method == "search" || what == Measure::work;
    const std::string text =
        plain ? number(pattern, paired.ratio_of_means()) : with_interval(pattern, estimate_ratio(paired));
    return text.empty() ? text : text + cap_mark(instance, own);
  };
  return {describe(instance),
          describe(own.settings, shown),
          std::to_string(own.runs.size()),
          number("{:.0f}", mean(own, Measure::iterations)),
          number("{:.0f}", mean(own, Measure::merit_evaluations)),
          milliseconds(mean(own, Measure::seconds)),
          ratio(Measure::iterations),
          ratio(Measure::seconds),
          ratio(Measure::work),
          costs ? cost_verdict(*costs) : "",
          number("{:.9g}", summary.best_cost),
          percent(summary.median_gap),
          percent(summary.reached),
          number("{:.1g}", summary.max_violation),
          std::to_string(failures(own)),
          std::to_string(capped_runs(own))};
}

}  // namespace

std::string milliseconds(double seconds) {
  return number(seconds < 0.1 ? "{:.3g}" : "{:.0f}", 1e3 * seconds);
}

std::string with_interval(std::string_view pattern, const Estimate& estimate) {
  if (std::isnan(estimate.value)) return "";
  return fmt::format("{} [{}, {}]", number(pattern, estimate.value), number(pattern, estimate.low),
                     number(pattern, estimate.high));
}

std::string cap_mark(const Instance& instance, const Configuration& configuration) {
  const auto baseline = configuration.baseline;
  return capped_runs(configuration) > 0 || (baseline && capped_runs(instance.configurations[*baseline]) > 0)
             ? "†"
             : "";
}

Table columns_of(const Table& table, const std::vector<std::size_t>& columns) {
  Table part{{}, std::vector<std::vector<std::string>>(table.rows.size())};
  for (const std::size_t column : columns) {
    part.header.push_back(table.header[column]);
    for (std::size_t row = 0; row < table.rows.size(); ++row)
      part.rows[row].push_back(table.rows[row][column]);
  }
  return part;
}

Table methods_table(const Result& result, Listed listed) {
  constexpr std::size_t max_rows = 1000;
  Table table{{"Problem", "Method", "Runs", "Iterations", "Merit evaluations", "Time (ms)", "Iteration ratio",
               "Time ratio", "Work ratio", "Cost change", "Best cost", "Median gap", "Reach the best",
               "Largest violation", "Failed", "Hit the cap"}};
  for (const Instance& instance : result.instances) {
    std::vector<std::size_t> chosen;
    if (listed == Listed::featured) chosen = featured_configurations(instance);
    for (std::size_t index = 0; listed == Listed::swept && index < instance.configurations.size(); ++index) {
      if (!instance.configurations[index].compared) chosen.push_back(index);
    }
    std::vector<const Settings*> shown;
    shown.reserve(chosen.size());
    for (const std::size_t index : chosen) shown.push_back(&instance.configurations[index].settings);
    const Run* best = best_run(instance);
    for (const std::size_t index : chosen) {
      if (table.rows.size() == max_rows) break;
      table.rows.push_back(
          method_row(instance, instance.configurations[index], best, shown, listed == Listed::featured));
    }
  }
  return table;
}

Table provenance_table(const Result& result) {
  Table table{{"What", "Value"}, {{"seed", std::to_string(result.seed)}}};
  for (const auto& [name, value] : result.provenance) table.rows.push_back({name, value});
  Facts sources;
  for (const Instance& instance : result.instances) {
    const Data& data = instance.data;
    sources["data: " + data.name] =
        fmt::format("{} SHA-256 of the points: {:.16}…", data.credit, data.checksum);
  }
  for (const auto& [name, value] : sources) table.rows.push_back({name, value});
  return table;
}

}  // namespace weber::plots
