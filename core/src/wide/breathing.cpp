#include "wide/breathing.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "base/parallel.hpp"
#include "geometry/labelling.hpp"

namespace weber {
namespace {

struct PricedMerger {
  double loss = HUGE_VAL;
  Clusters::Merger merger{};
};

/// Takes each cluster's points to lie at their mean distance, at right angles to the line between the
/// centers.
PricedMerger merger_of(const Clusters& clusters, Index a, Index b) {
  const double gap =
      RowKernels::best().distance(clusters.center(a), clusters.center(b), clusters.dimension());
  const auto rise = [](const Clusters::Cluster& cluster, double move) {
    return std::sqrt(cluster.cost * cluster.cost + cluster.weight * move * cluster.weight * move) -
           cluster.cost;
  };
  const double both = clusters[a].stiffness + clusters[b].stiffness;
  PricedMerger best;
  for (const double share : {both > 0 ? clusters[b].stiffness / both : 0, 0.0, 1.0}) {
    const double loss = rise(clusters[a], share * gap) + rise(clusters[b], (1 - share) * gap);
    if (loss < best.loss) best = {loss, {a, b, static_cast<float>(share)}};
  }
  return best;
}

/// Each center's best merger, the cheapest first.
std::vector<PricedMerger> best_mergers(Clusters& clusters) {
  const std::size_t k = clusters.k();
  std::vector<PricedMerger> candidates(k);
  parallel_for(k, clusters.threads(), [&](std::size_t a, std::size_t /*thread*/) {
    PricedMerger best;
    // From its own number on, so that empty clusters, to which all partners are alike, choose different ones.
    for (Index b = (a + 1) % k; b != a; b = (b + 1) % k) {
      if (const PricedMerger offer = merger_of(clusters, std::min<Index>(a, b), std::max<Index>(a, b));
          offer.loss < best.loss)
        best = offer;
    }
    candidates[a] = best;
  });
  clusters.add_work(static_cast<double>(k * k) * (20 + 0.06 * static_cast<double>(clusters.dimension())));
  std::stable_sort(candidates.begin(), candidates.end(),
                   [](const PricedMerger& a, const PricedMerger& b) { return a.loss < b.loss; });
  return candidates;
}

/// Halves the centers along a long chord, at a whole number of panels, again and again.
void sort_into_panels(const Floats& centers, std::size_t n, std::span<Index> order) {
  if (order.size() <= Panels::width) return;
  const auto between = [&](Index a, Index b) {
    return RowKernels::best().distance(&centers[a * n], &centers[b * n], n);
  };
  const auto farthest_from = [&](Index from) {
    return *std::max_element(order.begin(), order.end(),
                             [&](Index a, Index b) { return between(from, a) < between(from, b); });
  };
  const Index one_end = farthest_from(order[0]);
  const Index other_end = farthest_from(one_end);
  std::vector<std::pair<float, Index>> along;
  along.reserve(order.size());
  for (const Index l : order)
    along.emplace_back(std::pow(between(one_end, l), 2) - std::pow(between(other_end, l), 2), l);
  std::sort(along.begin(), along.end());
  for (std::size_t i = 0; i < order.size(); ++i) order[i] = along[i].second;
  const std::size_t half = ((order.size() - 1) / Panels::width + 1) / 2 * Panels::width;
  sort_into_panels(centers, n, order.first(half));
  sort_into_panels(centers, n, order.subspan(half));
}

}  // namespace

void breathe_in(Clusters& clusters, std::size_t count, Generator& generator) {
  const Sample& draw = clusters.draw();
  std::vector<double> sums(draw.size());
  double total = 0;
  for (Index point = 0; point < draw.size(); ++point)
    sums[point] = total += draw.weights[point] * clusters.distance(point);
  const auto by_cost = [&] {
    return static_cast<Index>(std::lower_bound(sums.begin(), sums.end(), generator.uniform() * total) -
                              sums.begin());
  };
  std::vector<double> added(clusters.k());
  // Distances hardly differ in high dimension, so the best of several draws stands in for a steeper law.
  enum Aim { costly_cluster, wide_cluster, far_point };
  const std::size_t most_doublings =
      std::clamp<std::size_t>(std::bit_width(2 * draw.size() / clusters.k()), 1, 10);
  for (std::size_t done = 0; done < count; ++done) {
    const auto aim = static_cast<Aim>(std::min<std::size_t>(generator.below(4), far_point));
    const auto urgency = [&](Index point) -> double {
      const Index l = clusters.labels()[point];
      if (aim == far_point) return clusters.distance(point) * (1 - 0.02 * added[l]);
      return clusters[l].cost / (aim == wide_cluster ? clusters[l].weight : 1) / (1 + added[l]);
    };
    Index chosen = by_cost();
    for (std::size_t draws = std::size_t{1} << generator.below(aim == costly_cluster ? 2 : most_doublings);
         draws > 0; --draws) {
      if (const Index point = by_cost(); urgency(point) > urgency(chosen)) chosen = point;
    }
    ++added[clusters.labels()[chosen]];
    // A short way splits the point's cluster, and a long one gathers the points that are like it.
    const double share =
        aim == far_point ? 0.12 + 0.3 * generator.uniform() : 0.03 + 0.1 * generator.uniform();
    clusters.add_center(chosen, static_cast<float>(share));
  }
  clusters.add_work(3 * static_cast<double>(draw.size()));
  clusters.sweep(Clusters::Rule::jump);
  clusters.refresh(0);
}

void breathe_out(Clusters& clusters, std::size_t k) {
  while (clusters.k() > k) {
    const std::vector<PricedMerger> candidates = best_mergers(clusters);
    // Beyond this loss, a second merger of a cluster that is taken may be the better one.
    const std::size_t wanted = clusters.k() - k;
    const double limit = candidates[std::min(2 * wanted, candidates.size()) - 1].loss;
    std::vector<Clusters::Merger> mergers;
    std::vector<bool> taken(clusters.k());
    for (const auto& [loss, merger] : candidates) {
      if (mergers.size() == wanted || loss > limit) break;
      if (taken[merger.kept] || taken[merger.dropped]) continue;
      taken[merger.kept] = taken[merger.dropped] = true;
      mergers.push_back(merger);
    }
    clusters.merge(mergers);
    clusters.refresh(0);
  }
}

Floats grouped(const Floats& centers, std::size_t dimension) {
  std::vector<Index> order = indices_below(centers.size() / dimension);
  sort_into_panels(centers, dimension, order);
  Floats sorted(centers.size());
  for (std::size_t l = 0; l < order.size(); ++l)
    std::copy_n(&centers[order[l] * dimension], dimension, &sorted[l * dimension]);
  return sorted;
}

}  // namespace weber
