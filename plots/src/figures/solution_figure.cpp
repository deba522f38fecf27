#include "weber/plots/solution_figure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "figures/marks.hpp"
#include "weber/datasets/files.hpp"
#include "weber/evaluate.hpp"

namespace weber::plots {
namespace {

double length(const Interval& interval) {
  return interval.second - interval.first;
}

/// Holds the points, the centers and the sets that are not far larger. Sizes the chart for equal aspect.
Window frame(const Scene& scene, const Flat& flat, Chart& chart) {
  Window window;
  window.include(flat.points);
  window.include(flat.centers);
  const double scale = std::max({std::abs(window.x.first), std::abs(window.y.first), 1e-300});
  double extent = std::max(length(window.x), length(window.y));
  if (extent < 1e-12 * scale || extent == 0) extent = std::max(1e-3 * scale, 1.0);
  if (scene.points.n_cols == 1) {
    const double width = length(window.x) > 0 ? length(window.x) : extent;
    return {window.resized(1.1 * width, 0).x, {0.4, static_cast<double>(flat.centers.size()) + 0.6}};
  }
  const Window wide = window.resized(3 * extent, 3 * extent);
  std::vector<Point> places = flat.unused_sites;
  places.insert(places.end(), flat.suppliers.begin(), flat.suppliers.end());
  for (const Point& site : places) {
    const auto holds = [](const Interval& range, double value) {
      return range.first < value && value < range.second;
    };
    if (holds(wide.x, site.first) && holds(wide.y, site.second)) window.include({site});
  }
  for (const auto& sets : scene.sets) {
    for (const ConvexSet& set : sets) {
      Window own;
      const std::vector<Point> ring = set_border(scene, flat, set, wide);
      own.include(ring);
      if (std::max(length(own.x), length(own.y)) < 1.5 * extent) window.include(ring);
    }
  }
  const double across = flat.x_scale * (length(window.x) + 0.1 * extent);
  const double up = length(window.y) + 0.1 * extent * flat.x_scale;
  const double inches_per_unit = std::min(6.4 / across, 4.6 / up);
  chart.panel_width = std::max(across * inches_per_unit, 4.2);
  chart.panel_height = std::max(up * inches_per_unit, 2.4);
  return window.resized(chart.panel_width / inches_per_unit / flat.x_scale,
                        chart.panel_height / inches_per_unit);
}

void add_sets(const Scene& scene, const Flat& flat, const std::vector<std::size_t>& colours,
              const Window& window, Panel& panel) {
  bool any = false;
  for (std::size_t center = 0; center < scene.sets.size(); ++center) {
    Window own = window;
    if (scene.points.n_cols == 1)
      own.y = {flat.centers[center].second - 0.3, flat.centers[center].second + 0.3};
    for (const ConvexSet& set : scene.sets[center]) {
      const std::vector<Point> ring = set_border(scene, flat, set, own);
      if (ring.empty()) continue;
      any = true;
      if (!scene.geographic) panel.series.push_back({Style::area, palette[colours[center]], 1, "", ring});
      panel.series.push_back({Style::line, palette[colours[center]], 1, "", ring});
    }
  }
  if (any) panel.series.push_back({Style::line, "#777777", 1, "constraint sets"});
}

/// Past the date line, the ticks go on from -180.
void wrap_longitudes(const Interval& range, Axis& axis) {
  if (range.first >= -180 && range.second <= 180) return;
  double step = 0.001;
  for (const double next : {0.01, 0.1, 0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 30.0, 60.0}) {
    if (length(range) / step > 9) step = next;
  }
  for (long i = std::lround(std::ceil(range.first / step)); static_cast<double>(i) * step <= range.second;
       ++i) {
    const double at = static_cast<double>(i) * step;
    axis.ticks.emplace_back(at, fmt::format("{:g}", -unwrap(-at, -180) + 0.0));
  }
}

void save(const Chart& chart, const std::filesystem::path& path) {
  datasets::write_file(path, render(chart, format_of(path)));
}

}  // namespace

Chart solution_chart(const Scene& scene) {
  const Flat flat = flatten(scene);
  Chart chart{.title = scene.labels.title,
              .note = scene.note + (scene.note.empty() || flat.note.empty() ? "" : " ") + flat.note};
  const Window window = frame(scene, flat, chart);
  Panel panel{.x = flat.x, .y = flat.y, .grid = false};
  panel.x.range = window.x;
  panel.y.range = window.y;
  if (scene.geographic) wrap_longitudes(window.x, panel.x);

  const std::vector<std::size_t> colours = colour_clusters(flat.centers);
  if (scene.points.n_cols == 2) add_outlines(scene, flat, window, panel);
  panel.series.push_back({Style::dots, "#777777", 1.2,
                          has_sizes(scene) ? "points, by cluster and weight" : "points, by cluster"});
  add_sets(scene, flat, colours, window, panel);
  const std::size_t drawn = add_points(scene, flat, colours, window, panel);
  if (drawn < flat.points.size()) {
    chart.note += fmt::format(" {} marks stand for {} points.", drawn, flat.points.size());
  }
  add_centers(scene, flat, panel);
  chart.panels.push_back(std::move(panel));
  return chart;
}

void require_gnuplot() {
  static_cast<void>(render({.panels = {Panel{}}, .panel_width = 1, .panel_height = 1}, Format::png));
}

void check_figure_path(const std::filesystem::path& path) {
  static_cast<void>(format_of(path));
  datasets::check_writable(path);
  require_gnuplot();
}

void draw_solution(const Problem& problem, const arma::mat& centers, const SolutionLabels& labels,
                   const std::filesystem::path& path) {
  const arma::uvec clusters = cluster(problem, centers).labels;
  Scene scene{problem.points(),        centers, {clusters.begin(), clusters.end()}, {},
              problem.is_geographic(), labels};
  for (std::size_t center = 0; center < centers.n_rows; ++center) scene.sets.push_back(problem.sets(center));
  scene.radius = problem.radius();
  save(solution_chart(scene), path);
}

void draw_cost_against_k(const std::vector<std::size_t>& ks, const std::vector<double>& costs,
                         const std::string& title, const std::filesystem::path& path) {
  if (ks.empty() || ks.size() != costs.size()) throw std::invalid_argument("each k needs one cost");
  Panel panel{.x = {"number of centers k"}, .y = {"cost"}};
  const double highest = *std::max_element(costs.begin(), costs.end());
  double unit = 1;
  for (const auto& [size, word] : {std::pair{1e6, "millions"}, {1e9, "billions"}, {1e12, "trillions"}}) {
    if (highest >= 2 * size)
      std::tie(unit, panel.y.label) = std::pair{size, fmt::format("cost, in {}", word)};
  }
  Series curve{Style::dotted_line, palette[0], 1.5};
  for (std::size_t i = 0; i < ks.size(); ++i) {
    curve.points.emplace_back(static_cast<double>(ks[i]), costs[i] / unit);
    if (ks.size() <= 16) panel.x.ticks.emplace_back(static_cast<double>(ks[i]), std::to_string(ks[i]));
  }
  if (highest > 0) panel.y.range = {0, 1.05 * highest / unit};
  panel.series.push_back(std::move(curve));
  save({.title = title, .panels = {panel}}, path);
}

}  // namespace weber::plots
