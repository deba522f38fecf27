#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "report/studies.hpp"

namespace weber::plots {
namespace {

using namespace results;

/// What a rule takes under one merit function, over what the best lambda_skip for each problem takes.
class SkippingRatios {
 public:
  SkippingRatios(const Result& result, std::string_view merit, Measure what)
      : result_(result), merit_(merit), what_(what), values_(swept_values(result)) {}

  [[nodiscard]] double on(const Instance& one, const Configuration& own) const {
    double least = HUGE_VAL;
    for (const double value : values_) least = std::min(least, mean(with_skip(one, value), what_));
    return mean(own, what_) / least;
  }
  [[nodiscard]] double of_method(std::string_view method) const {
    return geometric_mean_over_problems(result_, [&](const Instance& one) {
      return on(one, configuration_of(one, method, method == "dca" ? "" : merit_));
    });
  }
  [[nodiscard]] double of_skip(double value) const {
    return geometric_mean_over_problems(result_,
                                        [&](const Instance& one) { return on(one, with_skip(one, value)); });
  }
  [[nodiscard]] double best_single_skip() const {
    return std::ranges::min(values_, {}, [&](double value) { return of_skip(value); });
  }
  [[nodiscard]] double worst_of_backoff() const {
    double worst = 0;
    for (const Instance& one : result_.instances)
      worst = std::max(worst, on(one, configuration_of(one, "bdca-backoff", merit_)));
    return worst;
  }

 private:
  [[nodiscard]] const Configuration& with_skip(const Instance& one, double value) const {
    return configuration_of(one, "bdca-skip", merit_, "lambda_skip", value);
  }

  const Result& result_;
  std::string_view merit_;
  Measure what_;
  std::vector<double> values_;
};

StudyFinding skipping_finding(const Result& result) {
  constexpr double matching = 1.1;
  std::vector<std::string> parts;
  std::size_t matches = 0;
  for (const char* merit : merit_names) {
    const SkippingRatios work(result, merit, Measure::work);
    const double single = work.best_single_skip();
    matches += work.of_method("bdca-backoff") <= matching * work.of_skip(single) ? 1 : 0;
    parts.push_back(fmt::format("{:.2f} times under “{}” (lambda_skip = {:g} for all: {:.2f})",
                                work.of_method("bdca-backoff"), merit, single, work.of_skip(single)));
  }
  return {
      fmt::format("Doubling the pause comes within 10% of the best single lambda_skip under {} of the {} "
                  "merit functions.",
                  matches, merit_names.size()),
      fmt::format(
          "On {} that played no part in choosing the rule, its work against that of each problem's own best "
          "lambda_skip is {}.",
          counted(result.instances.size(), "problem"), fmt::join(parts, ", "))};
}

void add_skipping_summary(Page& page, Gallery& gallery, const Result& result) {
  page.paragraph(
      "What each rule takes, over what the best lambda_skip for that problem takes, so lower is better. That "
      "best is "
      "picked after the fact, which flatters it. Each figure is a geometric mean over the problems.");
  Table table{{"Rule"}, {{"dca"}, {"bdca"}, {"bdca-backoff"}, {"bdca-backoff, on its worst problem"}}};
  const std::vector<double> values = swept_values(result);
  for (const double value : values) table.rows.push_back({fmt::format("lambda_skip = {:g}", value)});
  for (const char* merit : merit_names) {
    for (const auto& [what, name] : {std::pair{Measure::work, "work"}, std::pair{Measure::seconds, "time"}}) {
      table.header.push_back(fmt::format("{}: {}", merit, name));
      const SkippingRatios ratios(result, merit, what);
      std::vector<double> column{ratios.of_method("dca"), ratios.of_method("bdca"),
                                 ratios.of_method("bdca-backoff"), ratios.worst_of_backoff()};
      for (const double value : values) column.push_back(ratios.of_skip(value));
      for (std::size_t row = 0; row < column.size(); ++row)
        table.rows[row].push_back(number("{:.2f}", column[row]));
    }
  }
  gallery.save(result.name + "-summary", table);
  page.table(table);
}

}  // namespace

Study skipping_study() {
  return {"skipping", skipping_finding, add_skipping_summary};
}

}  // namespace weber::plots
