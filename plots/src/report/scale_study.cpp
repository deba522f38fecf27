#include <fmt/format.h>
#include <fmt/ranges.h>

#include "report/studies.hpp"
#include "report/tables.hpp"

namespace weber::plots {
namespace {

using namespace results;

double time_ratio_of(const Instance& instance, std::string_view method, std::string_view merit) {
  return pair_with_dca(instance, configuration_of(instance, method, merit), Measure::seconds)
      .ratio_of_means();
}

StudyFinding scale_finding(const Result& result) {
  const auto count_faster = [&](std::string_view method, std::string_view merit) {
    return static_cast<std::size_t>(std::ranges::count_if(
        result.instances, [&](const Instance& one) { return time_ratio_of(one, method, merit) > 1; }));
  };
  std::vector<std::string> parts;
  for (const char* merit : merit_names) {
    const auto typical = [&](std::string_view method) {
      return geometric_mean_over_problems(
          result, [&](const Instance& one) { return time_ratio_of(one, method, merit); });
    };
    parts.push_back(
        fmt::format("Under “{}” it is faster than DCA on {} without skipping and on {} with it, at typical "
                    "time ratios of {:.2f} and {:.2f}.",
                    merit, count_faster("bdca", merit), count_faster("bdca-skip", merit), typical("bdca"),
                    typical("bdca-skip")));
  }
  const std::size_t problems = result.instances.size();
  const Tally steady = test_conclusions(instances_of(result), "released").skip_hardly_matters;
  return {
      fmt::format(
          "At scale, the paper's aBDCA is slower than DCA on {} of {} problems, and with skipping on {}.",
          problems - count_faster("bdca", "released"), problems,
          problems - count_faster("bdca-skip", "released")),
      fmt::format(
          "That is with the merit function of the authors' scripts, under which the choice of lambda_skip "
          "changes the time by at most a factor of {:g} on {}. {}",
          skip_spread, counted(steady.holds, "problem"), fmt::join(parts, " "))};
}

std::array<double, 3> sizes_of(const Instance& instance) {
  const arma::mat& points = instance.data.points;
  return {static_cast<double>(points.n_rows), static_cast<double>(points.n_cols),
          static_cast<double>(instance.k())};
}

/// The problems that differ from the first in this one size at most.
Panel size_panel(const Result& result, const std::string& gauge, std::size_t size, const std::string& label) {
  std::vector<Contender> methods = contenders(instances_of(result));
  Panel panel{.x = {.label = label, .log = true},
              .y = {.label = size == 0 ? "time ratio" : "", .log = true},
              .series = method_lines(methods)};
  for (std::size_t m = 0; m < methods.size(); ++m) {
    for (const auto& [instance, own] : methods[m].entries) {
      std::array<double, 3> first = sizes_of(result.instances[0]);
      first[size] = sizes_of(*instance)[size];
      if (instance->gauge == gauge && sizes_of(*instance) == first)
        panel.series[m].points.emplace_back(
            first[size], pair_with_dca(*instance, *own, Measure::seconds).ratio_of_means());
    }
  }
  return panel;
}

void add_scale_summary(Page& page, Gallery& gallery, const Result& result) {
  page.paragraph(
      "DCA's time over each method's, so above 1 the method is faster. The largest problems have two starts "
      "each, so a single ratio is rough. A † marks a ratio in which a stage was cut short at "
      "max_iterations.");
  Table table{{"Points", "Dimensions", "Centers", "Norm", "Starts", "DCA (s)"}};
  for (const char* merit : merit_names) {
    for (const char* what : {"plain", "skipping"}) table.header.push_back(fmt::format("{}: {}", merit, what));
  }
  for (const Instance& instance : result.instances) {
    const auto [points, dimensions, centers] = sizes_of(instance);
    std::vector<std::string> row{
        fmt::format("{:.0f}", points),
        fmt::format("{:.0f}", dimensions),
        fmt::format("{:.0f}", centers),
        instance.gauge,
        std::to_string(instance.starts.size()),
        fmt::format("{:.4f}", mean(configuration_of(instance, "dca", ""), Measure::seconds))};
    for (const char* merit : merit_names) {
      for (const char* method : {"bdca", "bdca-skip"})
        row.push_back(number("{:.2f}", time_ratio_of(instance, method, merit)) +
                      cap_mark(instance, configuration_of(instance, method, merit)));
    }
    table.rows.push_back(std::move(row));
  }
  gallery.save(result.name + "-summary", table);
  page.table(table);

  std::vector<Figure> figures;
  for (const std::string gauge : {"l2", "l1", "linf"}) {
    figures.push_back({gauge,
                       fmt::format("The time ratios under {}, as one size grows.", in_symbols(gauge)),
                       {"DCA's time over each method's",
                        in_symbols(gauge),
                        {size_panel(result, gauge, 0, "points"), size_panel(result, gauge, 1, "dimensions"),
                         size_panel(result, gauge, 2, "centers")},
                        2.2,
                        2.4}});
  }
  for (const Figure& figure : gallery.draw(result.name, std::move(figures)))
    page.figure({&figure}, figure.caption);
}

}  // namespace

Study scale_study() {
  return {"scale", scale_finding, add_scale_summary};
}

}  // namespace weber::plots
