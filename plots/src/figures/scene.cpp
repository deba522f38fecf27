#include "figures/scene.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace weber::plots {

void Window::include(const std::vector<Point>& points) {
  for (const auto& [across, up] : points) {
    x = {std::fmin(x.first, across), std::fmax(x.second, across)};
    y = {std::fmin(y.first, up), std::fmax(y.second, up)};
  }
}

Window Window::resized(double width, double height) const {
  const Point middle{std::midpoint(x.first, x.second), std::midpoint(y.first, y.second)};
  return {{middle.first - width / 2, middle.first + width / 2},
          {middle.second - height / 2, middle.second + height / 2}};
}

std::vector<Point> set_border(const Scene& scene, const Flat& flat, const ConvexSet& set,
                              const Window& window) {
  if (scene.geographic) return border_on_map(std::get<Ball>(set), scene.radius, flat.west);
  if (scene.points.n_cols > 2) return {};
  // A little beyond the window, so that the cut edges of an unbounded set are not drawn.
  const Window wider = window.resized(1.02 * window.width(), 1.02 * window.height());
  return border(set, wider.x, wider.y);
}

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

}  // namespace weber::plots
