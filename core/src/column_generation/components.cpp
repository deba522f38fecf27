#include "column_generation/components.hpp"

namespace weber::column_generation {
namespace {

/// Room for the prices to rise.
constexpr double reach_margin = 1.5;
/// Smaller angles are lost in rounding.
constexpr double least_angle = 1e-9;

}  // namespace

std::vector<Component> find_components(const Problem& problem, const Instance& instance, ConstSpan prices,
                                       Budget& budget) {
  const std::size_t size = instance.size();
  std::vector<double> reach(size);
  for (std::size_t i = 0; i < size; ++i) reach[i] = prices[instance.rows[i]] / instance.points.weight(i);
  std::vector<double> distances(instance.points.padded_size());
  const auto measure_from = [&](std::size_t i) {
    instance.metric->distances(instance.points, view(place_of(problem, problem.points(), instance.rows[i])),
                               distances.data());
    return !budget.charge(instance.work_per_tangent * static_cast<double>(size)).is_over();
  };

  std::vector<std::size_t> label(size, size);
  std::size_t count = 0;
  for (std::size_t first = 0; first < size; ++first) {
    if (label[first] < size) continue;
    label[first] = count++;
    for (std::vector<std::size_t> open{first}; !open.empty();) {
      const std::size_t i = open.back();
      open.pop_back();
      if (!measure_from(i)) return {};
      const double own = reach_margin * reach[i] + (instance.sphere ? least_angle : 0);
      for (std::size_t j = first; j < size; ++j) {
        if (label[j] < size || distances[j] > own + reach_margin * reach[j]) continue;
        label[j] = label[i];
        open.push_back(j);
      }
    }
  }

  if (count < 2) return {};

  // Each point may take nearly half of the room between its reach and that of the other components.
  std::vector<Component> components(count);
  for (std::size_t i = 0; i < size; ++i) {
    if (!measure_from(i)) return {};
    double room = HUGE_VAL;
    for (std::size_t j = 0; j < size; ++j) {
      if (label[j] != label[i]) room = std::min(room, distances[j] - reach[i] - reach[j]);
    }
    components[label[i]].rows.push_back(instance.rows[i]);
    components[label[i]].price_limits.push_back(instance.points.weight(i) * (reach[i] + 0.49 * room));
  }
  return components;
}

}  // namespace weber::column_generation
