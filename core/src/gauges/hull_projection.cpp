// Wolfe's nearest-point algorithm (1976). It keeps a corral of affinely independent vertices, and the
// current point as a convex combination of them.
#include "gauges/hull_projection.hpp"

#include <algorithm>

namespace weber {
namespace {

class Corral {
 public:
  void project(const Rows& vertices, ConstSpan y, Span x, std::span<const std::size_t> guess) {
    make_room(y.size());
    members_.assign(guess.begin(), guess.end());
    shares_.assign(guess.size(), 1 / static_cast<double>(std::max<std::size_t>(guess.size(), 1)));
    if (guess.size() < 2 || !settle(vertices, y, x)) start(vertices, y, x);
    for (std::size_t round = 0; round < 100 + 20 * y.size() && members_.size() <= y.size(); ++round) {
      if (!admit_vertex(vertices, y, x) || !settle(vertices, y, x)) return;
    }
  }

  [[nodiscard]] const std::vector<std::size_t>& members() const { return members_; }

  /// The shares are linear in y, so a step along each axis gives their map.
  std::optional<Rows> map_shares(const Rows& vertices, const std::vector<std::size_t>& members) {
    const std::size_t n = vertices.dimension();
    make_room(n);
    members_ = members;
    Rows map(members.size() - 1, n);
    for (std::size_t j = 0; j < n; ++j) {
      std::ranges::fill(residual_, 0.0);
      residual_[j] = 1;
      if (!solve_affine(vertices)) return std::nullopt;
      for (std::size_t e = 0; e < map.size(); ++e) map[e][j] = affine_[e + 1];
    }
    return map;
  }

 private:
  void make_room(std::size_t n) {
    if (basis_.dimension() != n) basis_ = triangle_ = Rows(n, n);
    residual_.resize(n);
  }

  /// Drops members until y's projection onto their affine hull lies among them, and makes that x. False, with
  /// x as it was, if they are affinely dependent.
  bool settle(const Rows& vertices, ConstSpan y, Span x) {
    do {
      for (std::size_t j = 0; j < y.size(); ++j) residual_[j] = y[j] - vertices[members_[0]][j];
      if (!solve_affine(vertices)) return false;
    } while (!move_to_affine());
    std::ranges::fill(x, 0.0);
    for (std::size_t s = 0; s < members_.size(); ++s) add_scaled(x, shares_[s], vertices[members_[s]]);
    return true;
  }

  void start(const Rows& vertices, ConstSpan y, Span x) {
    members_.assign(1, furthest_along(vertices, y));
    shares_.assign(1, 1.0);
    assign(x, vertices[members_[0]]);
  }

  static std::size_t furthest_along(const Rows& vertices, ConstSpan direction) {
    std::size_t best = 0;
    double reach = dot(vertices[0], direction);
    for (std::size_t v = 1; v < vertices.size(); ++v) {
      if (const double value = dot(vertices[v], direction); value > reach) {
        best = v;
        reach = value;
      }
    }
    return best;
  }

  /// Adds the vertex that lies furthest beyond x as seen towards y. When none does, x is the projection.
  bool admit_vertex(const Rows& vertices, ConstSpan y, ConstSpan x) {
    for (std::size_t j = 0; j < y.size(); ++j) residual_[j] = y[j] - x[j];
    const std::size_t vertex = furthest_along(vertices, residual_);
    const double beyond = dot(vertices[vertex], residual_) - dot(x, residual_);
    const double noise = 1e-15 * length(vertices[vertex]) * (length(residual_) + length(x));
    if (beyond <= noise || std::ranges::find(members_, vertex) != members_.end()) return false;
    members_.push_back(vertex);
    shares_.push_back(0);
    return true;
  }

  /// The shares of a point's projection onto the corral's affine hull, by Gram-Schmidt on its edges. The
  /// point is the first member plus `residual_`.
  bool solve_affine(const Rows& vertices) {
    const ConstSpan base = vertices[members_[0]];
    const std::size_t edges = members_.size() - 1;
    affine_.assign(edges + 1, 0.0);
    for (std::size_t e = 0; e < edges; ++e) {
      assign(basis_[e], vertices[members_[e + 1]]);
      add_scaled(basis_[e], -1, base);
      const double full = length(basis_[e]);
      for (std::size_t f = 0; f < e; ++f) {
        triangle_[f][e] = dot(basis_[f], basis_[e]);
        add_scaled(basis_[e], -triangle_[f][e], basis_[f]);
      }
      triangle_[e][e] = length(basis_[e]);
      if (triangle_[e][e] <= 1e-12 * full) return false;
      scale(basis_[e], 1 / triangle_[e][e]);
      affine_[e + 1] = dot(basis_[e], residual_);
      add_scaled(residual_, -affine_[e + 1], basis_[e]);
    }
    affine_[0] = 1;
    for (std::size_t e = edges; e-- > 0;) {
      for (std::size_t f = e + 1; f < edges; ++f) affine_[e + 1] -= triangle_[e][f] * affine_[f + 1];
      affine_[e + 1] /= triangle_[e][e];
      affine_[0] -= affine_[e + 1];
    }
    return true;
  }

  /// Moves the shares towards the affine ones. When one reaches 0 first, drops its vertex and returns false.
  bool move_to_affine() {
    double step = 1;
    std::size_t blocking = members_.size();
    for (std::size_t s = 0; s < members_.size(); ++s) {
      if (affine_[s] >= 0) continue;
      if (const double limit = shares_[s] / (shares_[s] - affine_[s]); limit <= step) {
        step = limit;
        blocking = s;
      }
    }
    for (std::size_t s = 0; s < members_.size(); ++s) shares_[s] += step * (affine_[s] - shares_[s]);
    if (blocking == members_.size()) return true;
    members_.erase(members_.begin() + static_cast<std::ptrdiff_t>(blocking));
    shares_.erase(shares_.begin() + static_cast<std::ptrdiff_t>(blocking));
    return false;
  }

  std::vector<std::size_t> members_;
  std::vector<double> shares_;
  std::vector<double> affine_;
  std::vector<double> residual_;
  Rows basis_;
  Rows triangle_;
};

}  // namespace

const std::vector<std::size_t>& project_onto_hull(const Rows& vertices, ConstSpan y, Span out,
                                                  std::span<const std::size_t> guess) {
  thread_local Corral corral;  // Keeps its memory, so that an iteration allocates none.
  corral.project(vertices, y, out, guess);
  return corral.members();
}

std::optional<Rows> share_map(const Rows& vertices, const std::vector<std::size_t>& members) {
  return Corral{}.map_shares(vertices, members);
}

}  // namespace weber
