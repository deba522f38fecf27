#include "geometry/space.hpp"

#include "base/matrices.hpp"
#include "base/require.hpp"
#include "base/sphere.hpp"
#include "gauges/norm_of.hpp"
#include "geometry/spacing.hpp"

namespace weber {
namespace {

/// By subadditivity, rho(v) <= sum_j |v_j| max(rho(e_j), rho(-e_j)).
double steepness_of(const GaugeFunction& gauge, std::size_t n) {
  std::vector<double> axis(n);
  double sum = 0;
  for (double& coordinate : axis) {
    coordinate = 1;
    const double forward = gauge.value(axis);
    coordinate = -1;
    sum += std::pow(std::max(forward, gauge.value(axis)), 2);
    coordinate = 0;
  }
  return std::sqrt(sum);
}

struct Bounds {
  arma::vec origin;
  double widest = 0;
  double magnitude = 0;
};

template <class Counts>
Bounds bounds_of(const arma::mat& points, const Counts& counts) {
  Bounds bounds{arma::vec(points.n_cols, arma::fill::zeros)};
  for (std::size_t j = 0; j < points.n_cols; ++j) {
    const double* column = points.colptr(j);
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
#pragma omp simd reduction(min : low) reduction(max : high)
    for (std::size_t i = 0; i < points.n_rows; ++i) {
      low = counts(i) && column[i] < low ? column[i] : low;
      high = counts(i) && column[i] > high ? column[i] : high;
    }
    // Sterbenz's lemma: numbers within a factor of 2 subtract exactly. Other data is near the origin already.
    if (high <= 2 * low || low >= 2 * high) bounds.origin[j] = low;
    bounds.widest = std::max(bounds.widest, high - low);
    bounds.magnitude = std::max({bounds.magnitude, -low, high});
  }
  return bounds;
}

struct Rescaling {
  const arma::vec& origin;
  double unit;

  ConvexSet operator()(const Ball& ball) const {
    return Ball{(ball.center() - origin) / unit, ball.radius() / unit};
  }
  ConvexSet operator()(const Box& box) const {
    return Box{(box.min() - origin) / unit, (box.max() - origin) / unit};
  }
  ConvexSet operator()(const Halfspace& halfspace) const {
    return Halfspace{halfspace.normal(), (halfspace.offset() - arma::dot(halfspace.normal(), origin)) / unit};
  }
  ConvexSet operator()(const Polygon& polygon) const { return polygon.rescaled(origin, unit); }
};

}  // namespace

Place place_of(const Problem& problem, const arma::mat& rows, std::size_t row) {
  Place place(problem.is_geographic() ? 3 : problem.dimension());
  if (problem.is_geographic()) {
    to_unit_vector(rows.at(row, 0), rows.at(row, 1), view(place));
  } else {
    read_row(rows, row, view(place));
  }
  return place;
}

Space::Space(const Problem& problem) : sphere_(problem.is_geographic()) {
  require(problem.table() == nullptr,
          "positions alone have no distances in a problem with a table: use audit, on a whole solution");
  if (sphere_) {
    unit_ = problem.radius();
    fit_sphere(problem.points());
    metric_ = make_sphere_metric();
    return;
  }
  fit_flat(problem);
  norm_ = norm_of(problem.gauge());
  if (norm_ && dimension() == 1)
    norm_ = Norm::l1;  // On a line all norms agree, and l1 is solved by a median.
  metric_ = norm_ ? make_metric(*norm_, dimension()) : make_metric(problem.gauge().function());
  if (norm_ == Norm::l1) steepness_ = std::sqrt(static_cast<double>(dimension()));
  if (!norm_) steepness_ = steepness_of(problem.gauge().function(), dimension());
}

void Space::fit_flat(const Problem& problem) {
  constexpr double far_in_gaps = 1e5;
  constexpr double extent_in_gaps = 16;
  const Spacing spacing = measure_spacing(problem);
  Bounds bounds = bounds_of(problem.points(), [](std::size_t) { return true; });
  const double least_unit = 1e-140 * bounds.widest;  // Squares of distances must not overflow.
  if (bounds.widest > far_in_gaps * spacing.gap)
    bounds = bounds_of(problem.points(), [&](std::size_t i) { return problem.weights()[i] > 0; });
  has_far_points_ = bounds.widest > far_in_gaps * spacing.gap;

  double widest = has_far_points_ ? extent_in_gaps * spacing.gap : bounds.widest;
  const double magnitude = has_far_points_ ? spacing.magnitude + widest : bounds.magnitude;
  if (!std::isnormal(widest)) widest = std::isnormal(magnitude) ? magnitude : 1;
  origin_ = bounds.origin;
  unit_ = std::ldexp(1.0, std::ilogb(std::max(widest, least_unit)));
  extent_ = widest / unit_;
  resolution_ *= magnitude / unit_;
}

void Space::fit_sphere(const arma::mat& points) {
  extent_ = std::clamp(std::max(arma::range(points.col(0)), arma::range(points.col(1))) * degree, 1e-6, 2.0);
}

void Space::to_working(const arma::mat& user, std::size_t row, Span out) const {
  if (sphere_) return to_unit_vector(user.at(row, 0), user.at(row, 1), out);
  const double factor = 1 / unit_;
  for (std::size_t j = 0; j < out.size(); ++j) out[j] = (user.at(row, j) - origin_[j]) * factor;
}

Rows Space::to_working(const arma::mat& user) const {
  Rows working(user.n_rows, dimension());
  for (std::size_t row = 0; row < user.n_rows; ++row) to_working(user, row, working[row]);
  return working;
}

PointBlock Space::to_working(const arma::mat& user, Indices rows) const {
  PointBlock points(dimension());
  points.reset(rows.size());
  to_working(user, rows, points);
  return points;
}

void Space::to_working(const arma::mat& user, Indices rows, PointBlock& points) const {
  std::array<double, 3> place{};
  for (std::size_t i = 0; i < rows.size(); ++i) {
    points.set_weight(i, 1);
    if (!sphere_) continue;
    to_working(user, rows[i], place);
    points.write(i, place, 1);
  }
  // A matrix is stored by columns and a block by tiles, so both stay in the cache for a few rows at a time.
  constexpr std::size_t rows_at_a_time = 512;
  const double factor = 1 / unit_;
  for (std::size_t first = 0; !sphere_ && first < rows.size(); first += rows_at_a_time) {
    const Indices part = rows.subspan(first, std::min(rows_at_a_time, rows.size() - first));
    for (std::size_t j = 0; j < dimension(); ++j) {
      const double* column = user.colptr(j);
      const double origin = origin_[j];
      points.set_column(first, part.size(), j,
                        [&](std::size_t i) { return (column[part[i]] - origin) * factor; });
    }
  }
}

ConvexSet Space::to_working(const ConvexSet& set) const {
  return std::visit(Rescaling{origin_, unit_}, set);
}

arma::mat Space::to_user(const Rows& working) const {
  arma::mat user(working.size(), sphere_ ? 2 : dimension());
  std::vector<double> place(user.n_cols);
  for (std::size_t row = 0; row < working.size(); ++row) {
    if (sphere_) {
      to_latitude_longitude(working[row], place);
    } else {
      assign(place, view(origin_));
      add_scaled(place, unit_, working[row]);
    }
    write_row(user, row, place);
  }
  return user;
}

}  // namespace weber
