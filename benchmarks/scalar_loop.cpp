#include "scalar_loop.hpp"

#include <algorithm>
#include <utility>

namespace weber::bench {
namespace {

/// The threshold of the projection of x - a onto the l1 ball of radius mu, by Michelot's iteration.
double l1_ball_threshold(const double* x, const double* a, std::size_t n, double top, double mu) {
  double threshold = std::max(top - mu, 0.0);
  for (std::size_t last = n + 1;;) {
    double sum = 0;
    std::size_t count = 0;
    for (std::size_t j = 0; j < n; ++j) {
      if (const double size = std::abs(x[j] - a[j]); size > threshold) {
        sum += size;
        ++count;
      }
    }
    if (count <= 1 || count >= last) return threshold;
    threshold = std::max((sum - mu) / static_cast<double>(count), 0.0);
    last = count;
  }
}

/// Coordinate v of mu P((x - a) / mu), given the pair's distance and, for linf, its threshold.
template <Norm norm>
double scaled_projection(double v, double factor, double threshold, double mu) {
  if constexpr (norm == Norm::l2) return v * factor;
  if constexpr (norm == Norm::l1) return std::max(-mu, std::min(v, mu));
  return std::copysign(std::max(std::abs(v) - threshold, 0.0), v);
}

}  // namespace

ScalarLoop::ScalarLoop(Norm norm, Rows points, std::size_t k)
    : norm_(norm), points_(std::move(points)), distances_(k) {}

// Like the kernels, the baseline knows its norm, and the plane, at compile time.
template <class Call>
auto ScalarLoop::specialised(const Call& call) {
  const auto with_dimension = [&]<Norm norm>() {
    return points_.dimension() == 2 ? call.template operator()<norm, 2>()
                                    : call.template operator()<norm, 0>();
  };
  if (norm_ == Norm::l2) return with_dimension.template operator()<Norm::l2>();
  if (norm_ == Norm::l1) return with_dimension.template operator()<Norm::l1>();
  return with_dimension.template operator()<Norm::linf>();
}

void ScalarLoop::gradient(const Rows& centers, double mu, Rows& out) {
  specialised([&]<Norm norm, std::size_t N>() { gradient_of<norm, N>(centers, mu, out); });
}

double ScalarLoop::smoothed_cost(const Rows& centers, double mu) {
  return specialised([&]<Norm norm, std::size_t N>() { return smoothed_cost_of<norm, N>(centers, mu); });
}

template <Norm norm, std::size_t N>
std::size_t ScalarLoop::measure(const Rows& centers, std::size_t i) {
  const std::size_t n = N != 0 ? N : points_.dimension();
  std::size_t nearest = 0;
  for (std::size_t l = 0; l < centers.size(); ++l) {
    double sum = 0;
    for (std::size_t j = 0; j < n; ++j) {
      const double v = centers[l][j] - points_[i][j];
      sum = norm == Norm::l2   ? sum + v * v
            : norm == Norm::l1 ? sum + std::abs(v)
                               : std::max(sum, std::abs(v));
    }
    distances_[l] = norm == Norm::l2 ? std::sqrt(sum) : sum;
    if (distances_[l] < distances_[nearest]) nearest = l;
  }
  return nearest;
}

template <Norm norm, std::size_t N>
void ScalarLoop::gradient_of(const Rows& centers, double mu, Rows& out) {
  const std::size_t n = N != 0 ? N : points_.dimension();
  const double per_mu = 1 / mu;
  std::ranges::fill(out.flat(), 0.0);
  for (std::size_t i = 0; i < points_.size(); ++i) {
    const std::size_t nearest = measure<norm, N>(centers, i);
    for (std::size_t l = 0; l < centers.size(); ++l) {
      const double* x = centers[l].data();
      const double* a = points_[i].data();
      const double d = distances_[l];
      const double factor = norm == Norm::l2 ? mu / std::max(d, mu) : 0;
      const double threshold = norm == Norm::linf ? l1_ball_threshold(x, a, n, d, mu) : 0;
      double rival = l == nearest || d == 0 ? 0 : norm == Norm::l2 ? 1 / d : 1;
      for (std::size_t j = 0; j < n; ++j) {
        const double v = x[j] - a[j];
        double subgradient = norm == Norm::l2 ? rival * v : norm == Norm::l1 ? rival * sign(v) : 0;
        if (norm == Norm::linf && std::abs(v) == d) subgradient = std::copysign(std::exchange(rival, 0), v);
        out[l][j] += scaled_projection<norm>(v, factor, threshold, mu) * per_mu - subgradient;
      }
    }
  }
}

template <Norm norm, std::size_t N>
double ScalarLoop::smoothed_cost_of(const Rows& centers, double mu) {
  const std::size_t n = N != 0 ? N : points_.dimension();
  const double per_mu = 1 / mu;
  double total = 0;
  for (std::size_t i = 0; i < points_.size(); ++i) {
    total += distances_[measure<norm, N>(centers, i)];
    for (std::size_t l = 0; l < centers.size(); ++l) {
      const double* x = centers[l].data();
      const double* a = points_[i].data();
      const double d = distances_[l];
      double smoothed = 0;
      if constexpr (norm == Norm::l2) {
        smoothed = d < mu ? d * d * per_mu / 2 : d - mu / 2;
      } else {
        const double threshold = norm == Norm::linf ? l1_ball_threshold(x, a, n, d, mu) : 0;
        for (std::size_t j = 0; j < n; ++j) {
          const double p = scaled_projection<norm>(x[j] - a[j], 0, threshold, mu);
          smoothed += p * (x[j] - a[j] - p / 2) * per_mu;
        }
      }
      total += smoothed - d;
    }
  }
  return total;
}

}  // namespace weber::bench
