#include "checker/ceiling.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numeric>

namespace weber::checker {
namespace {

constexpr std::size_t max_cells = 200'000'000;

/// Halves cells until each is low enough. In each, tangents replace the distances.
class CeilingCheck {
 public:
  CeilingCheck(const Problem& problem, const std::vector<ConvexSet>& sets, const Vector& prices,
               const std::vector<Toll>& tolls, double ceiling)
      : problem_(problem), sets_(sets), prices_(prices), tolls_(tolls), ceiling_(ceiling) {
    for (std::size_t i = 0; i < problem.size(); ++i)
      points_.push_back(position(problem, problem.points().row(i).t()));
    n_ = points_[0].size();
  }

  std::string run(const Vector& hint) {
    std::vector<std::pair<Cell, Points>> open{
        {domain_of(problem_, points_, prices_, tolls_, !exponent(problem_) || !sets_.empty()), {}}};
    for (std::size_t i = 0; i < points_.size(); ++i) {
      if (prices_[i] > 0) open[0].second.push_back(i);
    }
    if (is_low_enough_from(hint, open[0].first, open[0].second)) return "";
    for (std::size_t cells = 0; !open.empty(); ++cells) {
      auto [cell, points] = std::move(open.back());
      open.pop_back();
      if (is_low_enough(cell, points)) continue;
      const auto cut = where_to_cut(cell, tolls_);
      if (!cut || refuted_) {
        return fmt::format("a center near ({:.8g}) {} more than its ceiling", fmt::join(cell.low, ", "),
                           refuted_ ? "gains" : "may gain");
      }
      if (cells > max_cells) return "a ceiling is too tight to confirm";
      open.emplace_back(cell, points).first.low[cut->first] = cut->second;
      open.emplace_back(std::move(cell), std::move(points)).first.high[cut->first] = cut->second;
    }
    return "";
  }

 private:
  using Points = std::vector<std::size_t>;

  /// Takes the tangents at z. Drops the points that gain nowhere in the cell. Returns a bound on the gain,
  /// and writes a plane above it, in which a chord replaces each hinge.
  double bound_at(const Cell& cell, const Vector& z, Points& points, Plane& overestimator) {
    Vector corners(n_ <= 8 ? std::size_t{1} << n_ : 0);
    overestimator = {0, Vector(n_)};
    double prices = 0;
    std::erase_if(points, [&](std::size_t i) {
      below_distance(problem_, points_[i], cell, z, tangent_);
      const double weight = problem_.weights()[i];
      const double base = prices_[i] * (1 + allowance) - weight * tangent_.base;
      const double spread = weight * tangent_.spread();
      if (base + spread <= 0) return true;
      prices += prices_[i];
      gains_.assign(1, base);
      for (std::size_t j = 0; gains_.size() < corners.size(); ++j) {  // Each axis doubles the corners.
        const std::size_t known = gains_.size();
        gains_.resize(2 * known);
        for (std::size_t c = 0; c < known; ++c) {
          gains_[known + c] = gains_[c] + weight * tangent_.slope[j];
          gains_[c] -= weight * tangent_.slope[j];
        }
      }
      for (std::size_t c = 0; c < corners.size(); ++c) corners[c] += std::max(gains_[c], 0.0);
      const double share = base >= spread ? 1 : (base + spread) / (2 * spread);
      overestimator.base += share * std::max(base, spread);
      for (std::size_t j = 0; j < n_; ++j) overestimator.slope[j] -= share * weight * tangent_.slope[j];
      return false;
    });
    const double summing = 1 + 2 * arma::datum::eps * static_cast<double>(points.size() + 4);
    overestimator.base *= summing;
    const bool by_corners = !corners.empty() && std::isfinite(overestimator.base);
    return summing * (by_corners ? std::min(prices, std::ranges::max(corners)) : prices);
  }

  /// Under l2, by the tangents at one place. A point at that very place has a tangent of any slope up to 1.
  bool is_low_enough_from(const Vector& z, const Cell& cell, Points points) {
    if (z.size() != n_ || !tolls_.empty() || exponent(problem_) != 2) return false;
    Plane overestimator;
    bound_at(cell, z, points, overestimator);
    arma::vec tilt(n_);
    arma::vec reach(n_);
    for (std::size_t j = 0; j < n_; ++j) {
      tilt[j] = overestimator.slope[j] / cell.half(j);
      reach[j] = std::abs(cell.middle(j) - z[j]) + cell.half(j);
    }
    double weight = 0;
    for (const std::size_t i : points) {
      const bool gains_everywhere = prices_[i] >= 1.01 * problem_.weights()[i] * arma::norm(reach);
      weight += points_[i] == z && gains_everywhere ? problem_.weights()[i] : 0;
    }
    tilt *= weight > 0 ? weight / std::max(arma::norm(tilt), weight) : 0;
    for (std::size_t j = 0; j < n_; ++j) {
      overestimator.base -= tilt[j] * (cell.middle(j) - z[j]);
      overestimator.slope[j] -= tilt[j] * cell.half(j);
    }
    return overestimator.base * (1 + allowance) + overestimator.spread() <= ceiling_;
  }

  bool is_low_enough(const Cell& cell, Points& points) {
    if (problem_.is_geographic() && misses_sphere(cell)) return true;
    const double limit = ceiling_ + least_toll(cell, tolls_);

    // Kelley's method: each round adds the planes at the highest point under those so far.
    std::vector<Plane> overestimators;
    std::vector<Plane> cuts;
    Vector y(n_);
    for (std::size_t round = 0; round < 3 * n_ + 8; ++round) {
      const Vector z = point_in(problem_, cell, y);
      if (bound_at(cell, z, points, overestimators.emplace_back()) <= limit) return true;
      const std::vector<Plane> broken = cuts_at(problem_, sets_, cell, z);
      if (std::ranges::any_of(broken, [](const Plane& cut) { return cut.base + cut.spread() < 0; }))
        return true;
      cuts.insert(cuts.end(), broken.begin(), broken.end());
      const double here = std::inner_product(y.begin(), y.end(), overestimators.back().slope.begin(),
                                             overestimators.back().base);
      if (!(here <= limit) && broken.empty()) {
        refuted_ = gain_at(z, points) > ceiling_;
        if (round > 0 || sets_.empty() || refuted_) return false;
      }
      if (highest_point(overestimators, cuts, y) <= limit) return true;
    }
    return false;
  }

  /// At most what a center at z gains, after tolls. It only ends a hopeless search early.
  [[nodiscard]] double gain_at(const Vector& z, const Points& points) const {
    const Cell spot{z, z};
    double gain = 0;
    for (const std::size_t i : points)
      gain += std::max(prices_[i] - problem_.weights()[i] * distance_between(problem_, points_[i], z) *
                                        (1 + 4 * allowance),
                       0.0);
    for (const Toll& toll : tolls_) gain -= covers(toll, spot, toll.amount > 0) ? toll.amount : 0;
    return gain;
  }

  const Problem& problem_;
  const std::vector<ConvexSet>& sets_;
  const Vector& prices_;
  const std::vector<Toll>& tolls_;
  double ceiling_;
  std::vector<Vector> points_;
  std::size_t n_;
  Plane tangent_;
  Vector gains_;
  bool refuted_ = false;
};

}  // namespace

std::string refute_ceiling(const Problem& problem, const std::vector<ConvexSet>& sets, const Vector& prices,
                           const std::vector<Toll>& tolls, double ceiling, const Vector& hint) {
  return CeilingCheck(problem, sets, prices, tolls, ceiling).run(hint);
}

}  // namespace weber::checker
