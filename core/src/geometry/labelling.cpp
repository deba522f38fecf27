#include "geometry/labelling.hpp"

#include "base/parallel.hpp"
#include "base/require.hpp"

namespace weber {
namespace {

constexpr std::size_t batch_size = 2048;

/// Labels `count` points in batches that fit the cache. `fill(batch, first)` writes a batch's points, and
/// `take(i, label, distance)` gets the answers.
template <class Fill, class Take>
void label_in_batches(const Space& space, std::size_t count, const Rows& centers, std::size_t threads,
                      const Fill& fill, const Take& take) {
  const std::vector<Index> candidates = indices_below(centers.size());
  parallel_for((count + batch_size - 1) / batch_size, threads,
               [&](std::size_t index, std::size_t /*thread*/) {
                 const std::size_t first = index * batch_size;
                 PointBlock batch(space.dimension());
                 batch.reset(std::min(batch_size, count - first));
                 fill(batch, first);
                 std::vector<Index> labels(batch.padded_size());
                 std::vector<double> distances(batch.padded_size());
                 space.metric().nearest(batch, centers, candidates, labels.data(), distances.data());
                 for (std::size_t i = 0; i < batch.size(); ++i) take(first + i, labels[i], distances[i]);
               });
}

template <class Take>
void label_block(const Space& space, const PointBlock& points, const Rows& centers, std::size_t threads,
                 const Take& take) {
  const auto fill = [&](PointBlock& batch, std::size_t first) {
    for (std::size_t i = 0; i < batch.size(); ++i) batch.copy(i, points, first + i);
  };
  label_in_batches(space, points.size(), centers, threads, fill, take);
}

}  // namespace

std::vector<Index> nearest_centers(const Space& space, const PointBlock& points, const Rows& centers,
                                   std::size_t threads) {
  std::vector<Index> labels(points.size());
  label_block(space, points, centers, threads,
              [&](std::size_t i, Index label, double) { labels[i] = label; });
  return labels;
}

NearestDistances nearest_distances(const Space& space, const PointBlock& points, const Rows& centers,
                                   std::size_t threads) {
  NearestDistances result{std::vector<double>(points.size())};
  label_block(space, points, centers, threads,
              [&](std::size_t i, Index, double distance) { result.each[i] = distance; });
  for (std::size_t i = 0; i < points.size(); ++i) result.cost += points.weight(i) * result.each[i];
  return result;
}

Clustering label_points(const Problem& problem, const Space& space, const arma::mat& centers,
                        std::size_t threads) {
  Clustering result{arma::uvec(problem.size(), arma::fill::none),
                    arma::vec(problem.size(), arma::fill::none)};
  label_in_batches(
      space, problem.size(), space.to_working(centers), threads,
      [&](PointBlock& batch, std::size_t first) {
        std::vector<double> point(space.dimension());
        for (std::size_t i = 0; i < batch.size(); ++i) {
          space.to_working(problem.points(), first + i, point);
          batch.write(i, point, 1);
        }
      },
      [&](std::size_t i, Index label, double distance) {
        result.labels[i] = label;
        result.distances[i] = distance * space.unit();
      });
  // Kahan's sum: `long double` is another type on each architecture.
  double lost = 0;
  for (std::size_t i = 0; i < problem.size(); ++i) {
    const double term = problem.weights()[i] * result.distances[i] - lost;
    const double sum = result.cost + term;
    lost = (sum - result.cost) - term;
    result.cost = sum;
  }
  require(std::isfinite(result.cost),
          "the cost is not finite: a center lies too far from the data, or the gauge is broken");
  return result;
}

}  // namespace weber
