#include "weber/plots/solution_figure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "figures/scene.hpp"
#include "weber/datasets/files.hpp"
#include "weber/evaluate.hpp"

namespace weber::plots {
namespace {

constexpr std::size_t few_points = 20;

struct Window {
  Interval x{HUGE_VAL, -HUGE_VAL};
  Interval y{HUGE_VAL, -HUGE_VAL};

  void include(const std::vector<Point>& points) {
    for (const auto& [across, up] : points) {
      x = {std::fmin(x.first, across), std::fmax(x.second, across)};
      y = {std::fmin(y.first, up), std::fmax(y.second, up)};
    }
  }
};

double length(const Interval& interval) {
  return interval.second - interval.first;
}

Interval resized(const Interval& interval, double new_length) {
  const double middle = std::midpoint(interval.first, interval.second);
  return {middle - new_length / 2, middle + new_length / 2};
}

std::vector<Point> set_border(const Scene& scene, const Flat& flat, const ConvexSet& set,
                              const Window& window) {
  if (scene.geographic) return border_on_map(std::get<Ball>(set), flat.west);
  if (scene.points.n_cols > 2) return {};
  // A little beyond the window, so that the cut edges of an unbounded set are not drawn.
  return border(set, resized(window.x, 1.02 * length(window.x)), resized(window.y, 1.02 * length(window.y)));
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
    return {resized(window.x, 1.1 * width), {0.4, static_cast<double>(flat.centers.size()) + 0.6}};
  }
  const Window wide{resized(window.x, 3 * extent), resized(window.y, 3 * extent)};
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
  return {resized(window.x, chart.panel_width / inches_per_unit / flat.x_scale),
          resized(window.y, chart.panel_height / inches_per_unit)};
}

/// With more clusters than colours, each takes the colour whose nearest use so far is furthest away.
std::vector<std::size_t> colour_clusters(const std::vector<Point>& centers) {
  constexpr std::size_t remembered = 5000;
  std::vector<std::size_t> colours;
  for (const auto& [x, y] : centers) {
    std::array<double, palette.size()> nearest{};
    nearest.fill(HUGE_VAL);
    const std::size_t count = colours.size();
    for (std::size_t other = count - std::min(count, remembered); other < count; ++other) {
      const double dx = x - centers[other].first;
      const double dy = y - centers[other].second;
      nearest[colours[other]] = std::min(nearest[colours[other]], dx * dx + dy * dy);
    }
    colours.push_back(std::max_element(nearest.begin(), nearest.end()) - nearest.begin());
  }
  return colours;
}

/// Returns how many points it added: of very many, one for each cell of a grid as fine as the marks.
std::size_t add_points(const Scene& scene, const Flat& flat, const std::vector<std::size_t>& colours,
                       const Window& window, Panel& panel) {
  constexpr std::size_t cells = 300;
  const std::size_t m = flat.points.size();
  const double size = m <= few_points ? 3.6 : m <= 300 ? 1.2 : m <= 3000 ? 0.7 : 0.4;
  std::vector<Series> series;
  series.reserve(palette.size());
  for (const std::string_view colour : palette) series.push_back({Style::dots, colour, size});
  const auto cell = [](double value, const Interval& range) {
    return std::min(static_cast<std::size_t>(cells * (value - range.first) / length(range)), cells - 1);
  };
  std::vector<bool> taken(cells * cells);
  std::size_t drawn = 0;
  for (std::size_t i = 0; i < m; ++i) {
    const std::size_t place =
        cell(flat.points[i].first, window.x) * cells + cell(flat.points[i].second, window.y);
    if (m > 20'000 && taken[place]) continue;
    taken[place] = true;
    const std::size_t cluster = scene.clusters[i];
    series[colours[cluster]].points.push_back(flat.points[i]);
    if (m <= few_points) {
      panel.series.push_back(
          {Style::line, palette[colours[cluster]], 0.7, "", {flat.points[i], flat.centers[cluster]}});
    }
    ++drawn;
  }
  panel.series.insert(panel.series.end(), series.begin(), series.end());
  return drawn;
}

void add_outlines(const Scene& scene, const Flat& flat, Panel& panel) {
  Series lines{Style::line, "#B0B0B0", 0.5};
  for (const arma::mat& outline : scene.labels.outlines) {
    for (std::size_t i = 0; i < outline.n_rows; ++i) {
      const double x = scene.geographic ? unwrap(outline(i, 0), flat.west) : outline(i, 0);
      if (i > 0 && scene.geographic && std::abs(x - lines.points.back().first) > 180) {
        lines.points.emplace_back(NAN, NAN);
      }
      lines.points.emplace_back(x, outline(i, 1));
    }
    lines.points.emplace_back(NAN, NAN);
  }
  panel.series.push_back(std::move(lines));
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
  Chart chart{.title = scene.labels.title, .note = flat.note};
  const Window window = frame(scene, flat, chart);
  Panel panel{.x = flat.x, .y = flat.y, .grid = false};
  panel.x.range = window.x;
  panel.y.range = window.y;
  if (scene.geographic) wrap_longitudes(window.x, panel.x);

  const std::vector<std::size_t> colours = colour_clusters(flat.centers);
  if (scene.points.n_cols == 2) add_outlines(scene, flat, panel);
  panel.series.push_back({Style::dots, "#777777", 1.2, "points, by cluster"});
  add_sets(scene, flat, colours, window, panel);
  const std::size_t drawn = add_points(scene, flat, colours, window, panel);
  if (drawn < flat.points.size()) {
    chart.note += fmt::format(" {} marks stand for {} points.", drawn, flat.points.size());
  }
  const std::size_t k = flat.centers.size();
  // Among few points the centers are the smaller marks, so that a point under one still shows.
  const double size = flat.points.size() <= few_points ? 2.2 : k <= 30 ? 2.8 : k <= 300 ? 1.4 : 0.6;
  panel.series.push_back({Style::diamonds, "#FFFFFF", size * 1.35, "", flat.centers});
  panel.series.push_back({Style::diamonds, black, size, "centers", flat.centers});
  for (std::size_t l = 0; l < k && k <= 30 && scene.points.n_cols > 1; ++l) {
    panel.tags.emplace_back(flat.centers[l], std::to_string(l + 1));
  }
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
  for (std::size_t center = 0; center < problem.k(); ++center) scene.sets.push_back(problem.sets(center));
  save(solution_chart(scene), path);
}

void draw_cost_against_k(const std::vector<std::size_t>& ks, const std::vector<double>& costs,
                         const std::string& title, const std::filesystem::path& path) {
  if (ks.empty() || ks.size() != costs.size()) throw std::invalid_argument("each k needs one cost");
  Panel panel{.x = {"number of centers k"}, .y = {"cost"}};
  Series curve{Style::dotted_line, palette[0], 1.5};
  for (std::size_t i = 0; i < ks.size(); ++i) {
    curve.points.emplace_back(static_cast<double>(ks[i]), costs[i]);
    if (ks.size() <= 16) panel.x.ticks.emplace_back(static_cast<double>(ks[i]), std::to_string(ks[i]));
  }
  const double highest = *std::max_element(costs.begin(), costs.end());
  if (highest > 0) panel.y.range = {0, 1.05 * highest};
  panel.series.push_back(std::move(curve));
  save({.title = title, .panels = {panel}}, path);
}

}  // namespace weber::plots
