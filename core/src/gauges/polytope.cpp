#include <libqhull_r/libqhull_r.h>

#include <algorithm>
#include <cstdio>
#include <utility>

#include "base/matrices.hpp"
#include "base/require.hpp"
#include "gauges/hull_projection.hpp"
#include "gauges/shape.hpp"
#include "weber/gauge.hpp"

namespace weber {
namespace {

constexpr const char* origin_outside = "the polytope is not a gauge: the origin must lie in its interior";
/// The number of facets can grow exponentially with the dimension.
constexpr std::size_t max_polytope_dimension = 12;

/// With F = {x : <u_f, x> <= 1 for each facet f}, rho(x) = max_f <u_f, x>, and the polar is the hull of the
/// u_f.
class PolytopeGauge final : public GaugeFunction, public HasShape {
 public:
  explicit PolytopeGauge(Rows facets) : facets_(std::move(facets)) {}

  [[nodiscard]] double value(ConstSpan x) const override { return highest_facet(x).second; }

  void subgradient(ConstSpan x, Span out) const override {
    const auto [facet, height] = highest_facet(x);
    for (std::size_t j = 0; j < x.size(); ++j) out[j] = height > 0 ? facets_[facet][j] : 0;
  }

  void project_onto_polar(ConstSpan y, Span out) const override { project_onto_hull(facets_, y, out); }

  [[nodiscard]] std::string name() const override { return "polytope"; }
  [[nodiscard]] std::size_t dimension() const override { return facets_.dimension(); }
  [[nodiscard]] GaugeShape shape() const override { return PolytopeShape{facets_}; }

 private:
  [[nodiscard]] std::pair<std::size_t, double> highest_facet(ConstSpan x) const {
    std::pair<std::size_t, double> best{0, 0};
    for (std::size_t f = 0; f < facets_.size(); ++f) {
      double height = 0;
      for (std::size_t j = 0; j < x.size(); ++j) height += facets_[f][j] * x[j];
      if (height > best.second) best = {f, height};
    }
    return best;
  }

  Rows facets_;
};

/// One row per facet of the hull: its outer normal, then its signed distance from the origin.
arma::mat hull_facets(const arma::mat& vertices) {
  const std::size_t n = vertices.n_cols;
  if (n == 1) return {{1, vertices.max()}, {-1, -vertices.min()}};

  const auto close = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> silence(std::fopen("/dev/null", "w"), close);
  arma::mat coordinates = vertices.t();
  std::string command = "qhull";
  qhT qh;
  qh_zero(&qh, silence.get());
  const int failure = qh_new_qhull(&qh, static_cast<int>(n), static_cast<int>(vertices.n_rows),
                                   coordinates.memptr(), 0, command.data(), nullptr, silence.get());
  arma::mat facets(failure == 0 ? qh.num_facets : 0, n + 1);
  const facetT* facet = qh.facet_list;
  for (std::size_t f = 0; f < facets.n_rows; ++f, facet = facet->next) {
    write_row(facets, f, {facet->normal, n});
    facets(f, n) = -facet->offset;
  }
  int leaked_blocks = 0;
  int leaked_bytes = 0;
  qh_freeqhull(&qh, 0);
  qh_memfreeshort(&qh, &leaked_blocks, &leaked_bytes);
  require(failure == 0, "{}, and its vertices enclose no volume", origin_outside);
  return facets;
}

}  // namespace

Gauge Gauge::polytope(const arma::mat& vertices) {
  const std::size_t n = vertices.n_cols;
  require(n >= 1 && n <= max_polytope_dimension, "a polytope's dimension must be from 1 to {}, not {}",
          max_polytope_dimension, n);
  require(vertices.is_finite(), "a polytope's vertices must be finite");
  require(vertices.n_rows > n, "{}, which in dimension {} takes at least {} vertices, not {}", origin_outside,
          n, n + 1, vertices.n_rows);
  const arma::mat facets = hull_facets(vertices);
  require(facets.col(n).min() > 1e-12 * arma::abs(vertices).max(), "{}", origin_outside);
  arma::mat normals = facets.head_cols(n);
  normals.each_col() /= facets.col(n);
  return Gauge{std::make_shared<PolytopeGauge>(to_rows(normals))};
}

}  // namespace weber
