#include "report/tables.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

namespace weber::plots {
namespace {

using namespace results;

constexpr std::array<const char*, 3> merits{"released", "printed", "smoothed"};

/// A missing value is an empty cell.
std::string number(std::string_view pattern, double value) {
  return std::isnan(value) ? "" : fmt::format(fmt::runtime(pattern), value);
}

std::string milliseconds(double seconds) {
  return number(seconds < 0.1 ? "{:.3g}" : "{:.0f}", 1e3 * seconds);
}

std::string with_interval(std::string_view pattern, const Estimate& estimate) {
  if (std::isnan(estimate.value)) return "";
  return fmt::format("{} [{}, {}]", number(pattern, estimate.value), number(pattern, estimate.low),
                     number(pattern, estimate.high));
}

std::string published_text(const Claim& claim, std::string_view pattern) {
  if (!claim.value) return claim.side > 0 ? "above 1" : "below 1";
  return (claim.rounding > 0 ? "about " : "") + number(pattern, *claim.value);
}

std::string tally_text(const Tally& tally, std::string_view things) {
  const char* word = 4 * tally.holds >= 3 * tally.out_of ? "holds"
                     : 4 * tally.holds <= tally.out_of   ? "does not hold"
                                                         : "mixed";
  return tally.out_of == 0 ? "does not apply"
                           : fmt::format("{}: {} of {} {}", word, tally.holds, tally.out_of, things);
}

}  // namespace

std::string percent(double share) {
  return std::abs(share) < 5e-7 ? "0%" : number(std::abs(share) < 1e-4 ? "{:.1g}%" : "{:.3g}%", 100 * share);
}

Table claims_table(const std::vector<Finding>& findings) {
  Table table{{"Source", "Claim", "Published", "Ours [95% interval]", "Verdict", "Reason"}};
  for (const auto& [claim, ours, stand_in, outcome, reason] : findings) {
    const char* pattern = claim.quantity == Quantity::cost         ? "{:.5f}"
                          : claim.quantity == Quantity::iterations ? "{:.0f}"
                                                                   : "{:.3f}";
    table.rows.push_back({claim.source, claim.text,
                          published_text(claim, claim.table_cell ? "{:.2f}" : "{:g}"),
                          ours ? with_interval(pattern, *ours) + (stand_in ? " (stand-in)" : "") : "",
                          std::string(to_string(outcome)), reason});
  }
  return table;
}

Table exact_claims_table(const std::vector<Finding>& findings) {
  Table table{{"source", "claim", "published", "ours", "low", "high", "stand_in", "verdict", "reason"}};
  for (const auto& [claim, ours, stand_in, outcome, reason] : findings) {
    const auto [value, low, high] = ours.value_or(Estimate{NAN, NAN, NAN});
    table.rows.push_back({claim.source, claim.text,
                          claim.value ? number("{}", *claim.value) : published_text(claim, ""),
                          number("{}", value), number("{}", low), number("{}", high),
                          stand_in ? "true" : "false", std::string(to_string(outcome)), reason});
  }
  return table;
}

Table paper_table(const std::vector<Claim>& cells, const Result& result) {
  Table table{{"Data", "m", "n", "k", "Norm"}};
  for (const char* what : {"Iterations", "Time"}) {
    table.header.push_back(fmt::format("{}: paper", what));
    for (const char* merit : merits) table.header.push_back(fmt::format("{}: {}", what, merit));
  }
  for (const Instance& instance : result.instances) {
    const Data& data = instance.data;
    std::vector<std::string> row{data.display_name(), std::to_string(data.points.n_rows),
                                 std::to_string(data.points.n_cols), std::to_string(instance.k()),
                                 instance.gauge};
    for (const Claim& cell : cells) {
      if (cell.dataset != data.name || cell.gauge != instance.gauge) continue;
      const Measure what = cell.quantity == Quantity::time_ratio ? Measure::seconds : Measure::iterations;
      row.push_back(published_text(cell, "{:.2f}"));
      for (const char* merit : merits) {
        const Configuration* own = instance.find_compared(cell.method, merit);
        row.push_back(
            own == nullptr ? "" : number("{:.2f}", pair_with_dca(instance, *own, what).ratio_of_means()));
      }
    }
    if (row.size() == table.header.size()) table.rows.push_back(std::move(row));
  }
  return table;
}

Table methods_table(const Result& result, bool compared) {
  constexpr std::size_t max_rows = 1000;
  Table table{{"Problem", "Method", "Runs", "Iterations", "Merit evaluations", "Time (ms)", "Iteration ratio",
               "Time ratio", "Best cost", "Median gap", "Reach the best", "Largest violation", "Failed"}};
  for (const Instance& instance : result.instances) {
    const Run* best = best_run(instance);
    std::vector<const Settings*> shown;
    for (const Configuration& configuration : instance.configurations) {
      if (configuration.compared == compared) shown.push_back(&configuration.settings);
    }
    for (const Configuration& own : instance.configurations) {
      if (own.compared != compared || table.rows.size() == max_rows) continue;
      const Summary summary = summarize(own, best);
      const auto ratio = [&](Measure what) {
        const Paired paired = pair_with_dca(instance, own, what);
        const bool plain = !compared || own.settings.method == "dca" || own.settings.method == "search";
        return plain ? number(paired.ratio_of_means() < 0.1 ? "{:.2g}" : "{:.2f}", paired.ratio_of_means())
                     : with_interval("{:.2f}", estimate_ratio(paired));
      };
      table.rows.push_back({describe(instance), describe(own.settings, shown),
                            std::to_string(own.runs.size()), number("{:.0f}", mean(own, Measure::iterations)),
                            number("{:.0f}", mean(own, Measure::merit_evaluations)),
                            milliseconds(mean(own, Measure::seconds)), ratio(Measure::iterations),
                            ratio(Measure::seconds), number("{:.9g}", summary.best_cost),
                            percent(summary.median_gap), percent(summary.reached),
                            number("{:.1g}", summary.max_violation), std::to_string(failures(own))});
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

Table conclusions_table(const Instances& instances) {
  Table table{{"Conclusion"},
              {{"Without skipping, aBDCA is slower than DCA"},
               {"Where it is slower, skipping makes it faster than DCA"},
               {"The choice of lambda_skip hardly matters"},
               {fmt::format("Every lambda_skip above {:g} is faster than DCA", skip_threshold)}}};
  for (const char* merit : merits) {
    const Conclusions found = test_conclusions(instances, merit);
    table.header.emplace_back(merit);
    table.rows[0].push_back(tally_text(found.slower_without_skipping, "problems"));
    table.rows[1].push_back(tally_text(found.skipping_repairs, "problems"));
    table.rows[2].push_back(tally_text(found.skip_hardly_matters, "sweeps"));
    table.rows[3].push_back(tally_text(found.any_skip_saves_time, "sweeps"));
    if (found.skip_hardly_matters.out_of > 0)
      table.rows[2].back() += number(" (widest factor {:.2f})", found.widest_spread);
  }
  return table;
}

Table overview_table(const Instances& instances) {
  Table table{{"Method", "Iteration ratio", "Merit evaluations per iteration", "Time ratio", "Median gap",
               "Reach the best"}};
  for (const Contender& contender : contenders(instances)) {
    double evaluations = 0;
    double reached = 0;
    for (const auto& [instance, own] : contender.entries) {
      evaluations += mean(*own, Measure::merit_evaluations) / mean(*own, Measure::iterations);
      reached += summarize(*own, best_run(*instance)).reached;
    }
    const auto count = static_cast<double>(contender.entries.size());
    table.rows.push_back({contender.label, number("{:#.3g}", typical_ratio(contender, Measure::iterations)),
                          number("{:.2f}", evaluations / count),
                          number("{:#.3g}", typical_ratio(contender, Measure::seconds)),
                          percent(median(final_gaps(contender))), percent(reached / count)});
  }
  return table;
}

Table quality_table(const Instances& instances) {
  Table table{{"Problem", "Best cost"}};
  const std::array<std::pair<const char*, const char*>, 3> methods{
      {{"dca", ""}, {"bdca-skip", "released"}, {"search", ""}}};
  for (const auto& [method, merit] : methods) {
    for (const char* what : {"median gap", "reach the best", "time (ms)"}) {
      table.header.push_back(fmt::format("{}: {}", method, what));
    }
  }
  for (const Instance* instance : instances) {
    const Run* best = best_run(*instance);
    std::vector<std::string> row{describe(*instance), number("{:.9g}", best != nullptr ? best->cost : NAN)};
    for (const auto& [method, merit] : methods) {
      const Configuration* own = instance->find_compared(method, merit);
      if (own == nullptr) break;
      const Summary summary = summarize(*own, best);
      row.insert(row.end(), {percent(summary.median_gap), percent(summary.reached),
                             milliseconds(mean(*own, Measure::seconds))});
    }
    row.resize(table.header.size());
    table.rows.push_back(std::move(row));
  }
  return table;
}

}  // namespace weber::plots
