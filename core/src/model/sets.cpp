#include "weber/sets.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "base/matrices.hpp"
#include "base/require.hpp"

namespace weber {
namespace {

std::string coordinates(const arma::vec& x) {
  return fmt::format("({})", fmt::join(x.begin(), x.end(), ", "));
}

struct Description {
  std::string operator()(const Ball& ball) const {
    return fmt::format("ball of radius {} around {}", ball.radius(), coordinates(ball.center()));
  }
  std::string operator()(const Box& box) const {
    return fmt::format("box from {} to {}", coordinates(box.min()), coordinates(box.max()));
  }
  std::string operator()(const Halfspace& halfspace) const {
    return fmt::format("halfspace {} . x <= {}", coordinates(halfspace.normal()), halfspace.offset());
  }
  std::string operator()(const Polygon& polygon) const {
    return fmt::format("polygon of {} vertices from {}", polygon.vertices().n_rows,
                       coordinates(polygon.vertices().row(0).t()));
  }
};

}  // namespace

Ball::Ball(arma::vec center, double radius) : center_(std::move(center)), radius_(radius) {
  require(!center_.empty() && center_.is_finite(), "a ball's center must be finite coordinates, not {}",
          coordinates(center_));
  require(std::isfinite(radius) && radius >= 0, "a ball's radius must be finite and not negative, but is {}",
          radius);
}

void Ball::project(ConstSpan x, Span out) const {
  const double square = squared_distance(x, view(center()));
  if (square <= radius_ * radius_) return assign(out, x);
  const double factor = radius_ / std::sqrt(square);
  for (std::size_t j = 0; j < x.size(); ++j) out[j] = center_[j] + factor * (x[j] - center_[j]);
}

Box::Box(arma::vec min, arma::vec max) : min_(std::move(min)), max_(std::move(max)) {
  require(!min_.empty() && min_.n_elem == max_.n_elem,
          "a box's min and max must have the same dimension, but have {} and {}", min_.n_elem, max_.n_elem);
  const double infinity = std::numeric_limits<double>::infinity();
  for (std::size_t j = 0; j < min_.n_elem; ++j) {
    require(min_[j] <= max_[j] && min_[j] < infinity && max_[j] > -infinity,
            "the box is empty: in coordinate {} its min is {} and its max is {}", j + 1, min_[j], max_[j]);
  }
}

void Box::project(ConstSpan x, Span out) const {
  for (std::size_t j = 0; j < x.size(); ++j) out[j] = std::clamp(x[j], min_[j], max_[j]);
}

Halfspace::Halfspace(arma::vec normal, double offset) : normal_(std::move(normal)), offset_(offset) {
  require(std::isnormal(dot(view(normal_), view(normal_))),
          "a halfspace's normal must be finite and not zero, but is {}", coordinates(normal_));
  require(std::isfinite(offset), "a halfspace's offset must be finite, but is {}", offset);
}

void Halfspace::project(ConstSpan x, Span out) const {
  const ConstSpan direction = view(normal());
  const double beyond = dot(direction, x) - offset_;
  assign(out, x);
  if (beyond > 0) add_scaled(out, -beyond / dot(direction, direction), direction);
}

std::size_t dimension(const ConvexSet& set) {
  return std::visit([](const auto& shape) { return shape.dimension(); }, set);
}

void project(const ConvexSet& set, ConstSpan x, Span out) {
  std::visit([&](const auto& shape) { shape.project(x, out); }, set);
}

arma::vec project(const ConvexSet& set, const arma::vec& x) {
  require(x.n_elem == dimension(set), "cannot project a point of dimension {} onto the {}", x.n_elem,
          describe(set));
  arma::vec out(x.n_elem);
  project(set, view(x), view(out));
  return out;
}

std::string describe(const ConvexSet& set) {
  return std::visit(Description{}, set);
}

}  // namespace weber
