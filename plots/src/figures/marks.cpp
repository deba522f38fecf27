#include "figures/marks.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace weber::plots {
namespace {

constexpr std::size_t few_points = 20;
/// Beyond this, lines to the centers would hide all else.
constexpr std::size_t most_joined_points = 2000;
constexpr std::size_t dot_sizes = 12;

/// The palette's colours, mixed with white.
constexpr std::array<std::string_view, palette.size()> pale_palette{"#A6CEE4", "#F0C7A6", "#A6DDCE",
                                                                    "#EDD0E0", "#F6DDA6", "#C4E5F7"};

std::vector<std::size_t> points_to_draw(const Scene& scene, const Flat& flat, const Window& window) {
  std::vector<std::size_t> order(flat.points.size());
  std::iota(order.begin(), order.end(), 0);
  if (order.size() <= 20'000) return order;
  if (has_sizes(scene))
    std::ranges::stable_sort(order, std::greater{}, [&](std::size_t i) { return scene.weights[i]; });
  constexpr std::size_t cells = 300;
  const auto cell = [](double value, const Interval& range) {
    return std::min(static_cast<std::size_t>(cells * (value - range.first) / (range.second - range.first)),
                    cells - 1);
  };
  std::vector<bool> taken(cells * cells);
  std::vector<std::size_t> kept;
  for (const std::size_t i : order) {
    const std::size_t place =
        cell(flat.points[i].first, window.x) * cells + cell(flat.points[i].second, window.y);
    if (!taken[place]) kept.push_back(i);
    taken[place] = true;
  }
  return kept;
}

void add_spokes(const Scene& scene, const Flat& flat, const std::vector<std::size_t>& colours, Panel& panel) {
  const bool few = flat.points.size() <= few_points;
  std::vector<Series> series;
  for (const std::string_view colour : few ? palette : pale_palette)
    series.push_back({Style::line, colour, few ? 0.7 : 0.45});
  for (std::size_t i = 0; i < flat.points.size(); ++i) {
    if (!scene.is_served(i)) continue;
    const Point& point = flat.points[i];
    const Point& center = flat.centers[scene.clusters[i]];
    std::vector<Point>& line = series[colours[scene.clusters[i]]].points;
    // The short way may leave the map on one side, and come back on the other.
    const double turn = scene.geographic ? 360 * std::round((center.first - point.first) / 360) : 0;
    line.insert(line.end(), {point, {center.first - turn, center.second}, {NAN, NAN}});
    if (turn != 0) line.insert(line.end(), {{point.first + turn, point.second}, center, {NAN, NAN}});
  }
  panel.series.insert(panel.series.end(), series.begin(), series.end());
}

}  // namespace

bool has_sizes(const Scene& scene) {
  return !scene.weights.empty() && scene.weights.min() < scene.weights.max();
}

void add_outlines(const Scene& scene, const Flat& flat, const Window& window, Panel& panel) {
  Series lines{Style::line, "#B0B0B0", 0.5};
  for (const arma::mat& outline : scene.labels.outlines) {
    std::vector<Point> line;
    for (std::size_t i = 0; i < outline.n_rows; ++i) {
      const double west = i == 0 ? flat.west : line.back().first - 180;
      line.emplace_back(scene.geographic ? unwrap(outline(i, 0), west) : outline(i, 0), outline(i, 1));
    }
    Window own;
    own.include(line);
    for (const double turn : {0, -360, 360}) {
      const bool shows = own.x.first + turn <= window.x.second && own.x.second + turn >= window.x.first &&
                         own.y.first <= window.y.second && own.y.second >= window.y.first;
      if (!shows || (turn != 0 && !scene.geographic)) continue;
      for (const auto& [x, y] : line) lines.points.emplace_back(x + turn, y);
      lines.points.emplace_back(NAN, NAN);
    }
  }
  panel.series.push_back(std::move(lines));
}

std::size_t add_points(const Scene& scene, const Flat& flat, const std::vector<std::size_t>& colours,
                       const Window& window, Panel& panel) {
  const std::size_t m = flat.points.size();
  if (m <= (scene.weights.empty() ? few_points : most_joined_points)) add_spokes(scene, flat, colours, panel);
  const double usual = m <= few_points ? 3.6 : m <= 300 ? 1.2 : m <= 3000 ? 0.7 : 0.4;
  // A dot's area is in step with its weight, down to the smallest that shows.
  const bool sized = has_sizes(scene);
  const double heaviest = sized ? scene.weights.max() : 1;
  const double largest =
      sized ? std::min(usual * std::sqrt(heaviest / arma::mean(scene.weights)), 5.0) : usual;
  const double step = std::pow(0.25 / largest, 1.0 / (dot_sizes - 1));
  std::vector<Series> series;
  for (std::size_t size = 0; size < (sized ? dot_sizes : 1); ++size) {
    for (const std::string_view colour : palette)
      series.push_back({Style::dots, colour, largest * std::pow(step, size)});
  }
  const std::vector<std::size_t> drawn = points_to_draw(scene, flat, window);
  Series unserved{Style::crosses, "#555555", std::clamp(1.5 * usual, 0.8, 2.5), "unserved points"};
  for (const std::size_t i : drawn) {
    if (!scene.is_served(i)) {
      unserved.points.push_back(flat.points[i]);
      continue;
    }
    const double steps = sized ? std::log(scene.weights[i] / heaviest) / 2 / std::log(step) : 0;
    const auto size = static_cast<std::size_t>(std::min(steps + 0.5, dot_sizes - 1.0));
    series[size * palette.size() + colours[scene.clusters[i]]].points.push_back(flat.points[i]);
  }
  panel.series.insert(panel.series.end(), series.begin(), series.end());
  if (!unserved.points.empty()) panel.series.push_back(std::move(unserved));
  return drawn.size();
}

void add_centers(const Scene& scene, const Flat& flat, Panel& panel) {
  const std::size_t k = flat.centers.size();
  // Among few points the centers are the smaller marks, so that a point under one still shows.
  const double size = flat.points.size() <= few_points ? 2.2 : k <= 30 ? 2.8 : k <= 300 ? 1.4 : 0.6;
  if (!flat.unused_sites.empty())
    panel.series.push_back({Style::hollow_triangles, "#444444", flat.unused_sites.size() <= 300 ? 2 : 0.8,
                            "unused sites", flat.unused_sites});
  if (!flat.suppliers.empty())
    panel.series.push_back({Style::pentagons, "#7A4A1E", 2.8, "suppliers", flat.suppliers});
  std::vector<Point> fixed;
  std::vector<Point> others;
  for (std::size_t l = 0; l < k; ++l)
    (!scene.fixed.empty() && scene.fixed[l] ? fixed : others).push_back(flat.centers[l]);
  const auto add = [&](Style style, double own_size, const char* label, const std::vector<Point>& places) {
    if (places.empty()) return;
    panel.series.push_back({style, "#FFFFFF", own_size * 1.35, "", places});
    panel.series.push_back({style, black, own_size, label, places});
  };
  add(Style::diamonds, size, fixed.empty() ? "centers" : "new centers", others);
  add(Style::squares, 0.75 * size, "fixed centers", fixed);
  for (std::size_t l = 0; l < k && k <= 30 && scene.points.n_cols > 1; ++l)
    panel.tags.emplace_back(flat.centers[l], std::to_string(l + 1));
}

}  // namespace weber::plots
