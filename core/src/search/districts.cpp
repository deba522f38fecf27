#include "search/districts.hpp"

#include <algorithm>

#include "base/parallel.hpp"
#include "geometry/labelling.hpp"
#include "weber/random.hpp"

namespace weber {
namespace {

constexpr std::size_t patch_size = 60;
constexpr std::size_t sweeps = 20;

using Group = std::vector<Index>;

/// Halves the centers along random directions, again and again.
void cut_into_patches(const Rows& centers, std::span<Index> group, std::size_t largest, Generator& generator,
                      std::vector<Group>& patches) {
  if (group.size() <= largest) {
    patches.emplace_back(group.begin(), group.end());
    return;
  }
  // The longest of a few chords crosses a long group the short way.
  std::vector<double> direction(centers.dimension());
  for (int draw = 0; draw < 4; ++draw) {
    const ConstSpan from = centers[generator.pick(group)];
    const ConstSpan to = centers[generator.pick(group)];
    if (squared_distance(from, to) <= dot(direction, direction)) continue;
    assign(direction, to);
    add_scaled(direction, -1, from);
  }
  std::ranges::sort(group, {}, [&](Index l) { return std::pair{dot(centers[l], direction), l}; });
  const std::size_t half = group.size() * (4 + generator.below(3)) / 10;
  cut_into_patches(centers, group.first(half), largest, generator, patches);
  cut_into_patches(centers, group.subspan(half), largest, generator, patches);
}

/// A district is two patches from anywhere, so that centers can move from a crowded part to a sparse one.
std::vector<Group> draw_districts(const Rows& centers, Generator& generator) {
  Group all = indices_below(centers.size());
  std::vector<Group> patches;
  cut_into_patches(centers, all, std::clamp<std::size_t>(centers.size() / 4, 8, patch_size), generator,
                   patches);
  generator.shuffle(patches);
  std::vector<Group> districts((patches.size() + 1) / 2);
  for (std::size_t p = 0; p < patches.size(); ++p)
    districts[p / 2].insert(districts[p / 2].end(), patches[p].begin(), patches[p].end());
  return districts;
}

/// Writes the district's new centers into `centers`.
void anneal_district(const Partition& whole, const Group& district, std::uint64_t seed, double work,
                     Cooling cooling, Budget& budget, Rows& centers) {
  PointBlock points(centers.dimension());
  std::vector<Region> regions;
  Rows own(district.size(), centers.dimension());
  for (std::size_t l = 0; l < district.size(); ++l) {
    const PointBlock& cluster = whole.points(district[l]);
    for (std::size_t i = 0; i < cluster.size(); ++i) points.push(cluster, i);
    regions.push_back(whole.instance().regions[district[l]]);
    assign(own[l], centers[district[l]]);
  }
  if (points.empty()) return;
  Chain chain({whole.instance().space, points, regions}, seed, budget, Chain::Scope::district);
  chain.start_at(own);
  chain.anneal(work - chain.work(), cooling);
  own = chain.finish_here();
  for (std::size_t l = 0; l < district.size(); ++l) assign(centers[district[l]], own[l]);
}

}  // namespace

Rows anneal_districts(const Instance& instance, const Rows& start, Cooling cooling, Generator& generator,
                      Budget& budget) {
  Partition whole(instance, budget.threads());
  Rows centers = start;
  Candidate best;
  double reported = 0;
  const auto out_of_time = [&](double /*cost*/, double /*saved*/) {
    return budget.check_in(whole.work() - std::exchange(reported, whole.work()), best.cost);
  };
  for (std::size_t sweep = 0;; ++sweep) {
    whole.reset(centers);
    whole.settle(1e-5, out_of_time);
    if (whole.cost() < best.cost) best = {whole.centers(), whole.cost()};
    if (sweep == sweeps || best.cost == 0 || budget.remaining() <= 0) return best.centers;

    centers = whole.centers();
    const std::vector<Group> districts = draw_districts(centers, generator);
    const double work_per_center =
        budget.remaining() / (static_cast<double>(sweeps - sweep) + 0.2) / static_cast<double>(instance.k());
    const auto fraction = [](std::size_t done) { return static_cast<double>(done) / sweeps; };
    const Cooling slice{cooling.at(fraction(sweep)),
                        sweep + 1 < sweeps ? cooling.at(fraction(sweep + 1)) : cooling.last / 100};
    const std::uint64_t seed = generator.seed();
    parallel_for(districts.size(), budget.threads(), [&](std::size_t d, std::size_t /*thread*/) {
      const double work = work_per_center * static_cast<double>(districts[d].size());
      if (!budget.check_in(0))
        anneal_district(whole, districts[d], derive_seed(seed, d), work, slice, budget, centers);
    });
  }
}

}  // namespace weber
