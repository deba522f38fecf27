// The two studies on the TSPLIB instances: at equal time, and with mu swept.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "report/studies.hpp"
#include "weber/results/ranking.hpp"
#include "weber/results/scores.hpp"

namespace weber::plots {
namespace {

using namespace results;

StudyFinding classic_finding(const Result& result) {
  const Ranking ranking = rank_methods(instances_of(result));
  std::vector<std::string> gaps;
  gaps.reserve(ranking.methods.size());
  for (const RankedMethod& method : ranking.methods)
    gaps.push_back(fmt::format("{} for {}", percent(method.mean_gap), method.label));
  const RankedMethod& first = ranking.methods[0];
  return {
      fmt::format("At equal time, {} ranks first on the classic instances.", first.label),
      fmt::format(
          "With {:g} s for each run on {}, the mean gap to the optimum is {}. The first has the lower gap "
          "than the second on {} and the higher on {} ({}), and reaches the optimum of {}.",
          result.instances[0].time_budget.value_or(0), counted(ranking.problems, "problem"),
          fmt::join(gaps, "; "), counted(ranking.pairs[0].wins, "problem"), ranking.pairs[0].losses,
          p_value_text(ranking.pairs[0].p_value), first.reached)};
}

void add_classic_summary(Page& page, Gallery& gallery, const Result& result) {
  add_ranks(page, gallery, result.name, instances_of(result));
  page.begin_details("The gaps on each problem");
  add_gaps(page, gallery, result.name, instances_of(result));
  page.end_details();
}

/// Means over the problems: geometric for the iterations and the time.
struct SmoothingRow {
  double iterations;
  double seconds;
  double gap;

  SmoothingRow(const Result& result, std::string_view method, double mu = 0) {
    const auto own = [&](const Instance& one) -> const Configuration& {
      return configuration_of(one, method, method == "bdca" ? "smoothed" : "", mu > 0 ? "mu" : "", mu);
    };
    const auto typical = [&](Measure what) {
      return geometric_mean_over_problems(result, [&](const Instance& one) { return mean(own(one), what); });
    };
    iterations = typical(Measure::iterations);
    seconds = typical(Measure::seconds);
    gap = mean_over_problems(result,
                             [&](const Instance& one) { return Reference(one).score(own(one)).mean_gap; });
  }
};

StudyFinding smoothing_finding(const Result& result) {
  const std::vector<double> mus = swept_values(result);
  const SmoothingRow usual(result, "dca", mus[0]);
  // A mu that is too large is quick because it merges the centers, so only one that ends about as low counts.
  const double quickest = std::ranges::min(mus, {}, [&](double mu) {
    const SmoothingRow row(result, "dca", mu);
    return row.gap <= 1.1 * usual.gap + gap_resolution ? row.iterations : HUGE_VAL;
  });
  const SmoothingRow scaled(result, "dca", quickest);
  const bool explains_time = usual.iterations > 2 * scaled.iterations;
  const bool explains_gap = usual.gap > 2 * scaled.gap;
  return {
      fmt::format("The scale of the data explains {} of DCA's iterations there, {} {} of its gap.",
                  explains_time ? "most" : "less than half", explains_time == explains_gap ? "and" : "but",
                  explains_gap ? "most" : "less than half"),
      fmt::format(
          "With mu = {:g}, DCA takes {:.0f} iterations, {:.0f} times as many as aBDCA, and ends {} above the "
          "optimum. With mu = {:g} it takes {:.0f}, {:.0f} times as many as aBDCA, and ends {} above. From "
          "the "
          "same starts Cooper's alternation, which has no mu, ends {} above.",
          mus[0], usual.iterations, usual.iterations / SmoothingRow(result, "bdca", mus[0]).iterations,
          percent(usual.gap), quickest, scaled.iterations,
          scaled.iterations / SmoothingRow(result, "bdca", quickest).iterations, percent(scaled.gap),
          percent(SmoothingRow(result, "alt").gap))};
}

void add_smoothing_summary(Page& page, Gallery& gallery, const Result& result) {
  page.paragraph(
      "A step of DCA moves a center by at most mu, and these points lie thousands of units apart. The table "
      "has "
      "means over the problems: geometric for the iterations and the time. aBDCA uses the smoothed merit "
      "function.");
  Table table{{"Method", "mu", "Iterations", "Time (s)", "Mean gap to the optimum"}};
  const auto add_row = [&](const char* method, double mu) {
    const SmoothingRow row(result, method, mu);
    table.rows.push_back({method, mu > 0 ? fmt::format("{:g}", mu) : "",
                          row.iterations > 0 ? fmt::format("{:.0f}", row.iterations) : "",
                          fmt::format("{:.4f}", row.seconds), percent(row.gap)});
  };
  for (const char* method : {"dca", "bdca"}) {
    for (const double mu : swept_values(result)) add_row(method, mu);
  }
  add_row("alt", 0);
  add_row("search", 0);
  gallery.save(result.name + "-summary", table);
  page.table(table);
}

}  // namespace

Study classic_study() {
  return {"classic", classic_finding, add_classic_summary};
}

Study smoothing_study() {
  return {"smoothing", smoothing_finding, add_smoothing_summary};
}

}  // namespace weber::plots
