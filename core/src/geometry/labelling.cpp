#include "geometry/labelling.hpp"

#include "base/parallel.hpp"
#include "base/require.hpp"

namespace weber {
namespace {

/// Labels `count` points in batches that fit the cache. `fill(batch, first)` writes a batch's points, and
/// `take(i, label, distance)` gets the answers.
template <class Fill, class Take>
void label_in_batches(const Space& space, std::size_t count, const Rows& centers, std::size_t threads,
                      const Fill& fill, const Take& take) {
  const std::size_t batch_size = space.dimension() <= 128 ? 2048 : 512;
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

std::vector<std::vector<Index>> members_of(const Problem& problem, const arma::uvec& labels) {
  std::vector<std::vector<Index>> members(problem.k());
  const double heaviest = problem.weights().max();
  for (Index i = 0; i < problem.size(); ++i) {
    if (problem.weights()[i] / heaviest > 0) members[labels[i]].push_back(i);
  }
  return members;
}

void for_each_cluster(const Problem& problem, const Space& space,
                      const std::vector<std::vector<Index>>& members, std::size_t threads,
                      const std::function<void(Index, const PointBlock&)>& visit) {
  // The largest first, so that each thread's block is allocated once.
  std::vector<Index> order = indices_below(members.size());
  std::erase_if(order, [&](Index l) { return members[l].empty(); });
  std::sort(order.begin(), order.end(),
            [&](Index a, Index b) { return members[a].size() > members[b].size(); });
  std::vector<PointBlock> blocks(threads, PointBlock(space.dimension()));
  const double heaviest = problem.weights().max();
  parallel_for(order.size(), threads, [&](std::size_t place, std::size_t thread) {
    const std::vector<Index>& rows = members[order[place]];
    PointBlock& points = blocks[thread];
    points.reset(rows.size());
    space.to_working(problem.points(), rows, points);
    for (std::size_t i = 0; i < rows.size(); ++i) points.set_weight(i, problem.weights()[rows[i]] / heaviest);
    visit(order[place], points);
  });
}

Clustering label_points(const Problem& problem, const Space& space, const arma::mat& centers,
                        std::size_t threads) {
  Clustering result{arma::uvec(problem.size(), arma::fill::none),
                    arma::vec(problem.size(), arma::fill::none)};
  label_in_batches(
      space, problem.size(), space.to_working(centers), threads,
      [&](PointBlock& batch, std::size_t first) {
        std::vector<Index> rows(batch.size());
        std::iota(rows.begin(), rows.end(), first);
        space.to_working(problem.points(), rows, batch);
      },
      [&](std::size_t i, Index label, double distance) {
        result.labels[i] = label;
        result.distances[i] = distance * space.unit();
      });
  KahanSum cost;
  for (std::size_t i = 0; i < problem.size(); ++i) cost.add(problem.weights()[i] * result.distances[i]);
  result.cost = cost.value;
  require(std::isfinite(result.cost),
          "the cost is not finite: a center lies too far from the data, or the gauge is broken");
  return result;
}

}  // namespace weber
