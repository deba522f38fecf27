#include "single/weiszfeld.hpp"

#include <algorithm>

#include "base/sphere.hpp"

namespace weber {

// In a round cluster the true curvature is (n - 1) / n of the quadratic's. Any factor below 2 still descends.
Weiszfeld::Weiszfeld(const Space& space)
    : metric_(space.metric()),
      sphere_(space.is_sphere()),
      relaxation_(sphere_ || space.dimension() <= 2 ? 1.8
                                                    : 1 + 1.0 / static_cast<double>(space.dimension() - 1)),
      gradient_(space.dimension()),
      nearest_(gradient_),
      offset_(gradient_),
      step_(gradient_) {}

Weiszfeld::Step Weiszfeld::propose(const PointBlock& points, ConstSpan x) {
  const std::size_t n = x.size();
  const Pull pull = metric_.pull(points, x, gradient_);
  const double slope = std::max(length(gradient_) - pull.weight_at_center, 0.0);

  points.read(pull.nearest, nearest_);
  if (sphere_) {
    const double angle = bearing(x, nearest_, offset_);
    scale(offset_, -angle);
  } else {
    for (std::size_t j = 0; j < n; ++j) offset_[j] = x[j] - nearest_[j];
  }
  const double gap = length(offset_);

  // Take the nearest point's term out of the quadratic.
  double weight = pull.weight_at_center;
  double stiffness = pull.stiffness;
  if (weight == 0) {
    weight = points.weight(pull.nearest);
    add_scaled(gradient_, -weight / gap, offset_);
    stiffness = std::max(stiffness - weight / gap, 1e-14 * stiffness);
  }
  stiffness /= relaxation_;

  // min over s of <gradient, s> + stiffness |s|^2 / 2 + weight |offset + s| is a soft threshold.
  for (std::size_t j = 0; j < n; ++j) step_[j] = stiffness * offset_[j] - gradient_[j];
  const double force = length(step_);
  lands_on_point_ = force <= weight;
  const double new_gap = lands_on_point_ ? 0 : (force - weight) / stiffness;
  const double factor = lands_on_point_ ? 0 : new_gap / force;
  double gain = weight * (gap - new_gap);
  for (std::size_t j = 0; j < n; ++j) {
    step_[j] = factor * step_[j] - offset_[j];
    gain -= step_[j] * (gradient_[j] + stiffness / 2 * step_[j]);
  }
  return {pull.cost, std::max(gain, 0.0), slope};
}

void Weiszfeld::take(Span x) const {
  if (lands_on_point_) return assign(x, nearest_);
  if (sphere_) return travel(x, step_);
  add_scaled(x, 1, step_);
}

}  // namespace weber
