#include "plan/districts.hpp"

#include "geometry/labelling.hpp"

namespace weber::plan {
namespace {

using Patch = std::vector<Index>;

/// Cuts across the longest of a few random pairs, which keeps patches round.
void cut_patches(const Rows& positions, std::span<Index> centers, std::size_t size, Generator& generator,
                 std::vector<Patch>& patches) {
  if (centers.size() <= size) return void(patches.emplace_back(centers.begin(), centers.end()));
  std::vector<double> direction(positions.dimension());
  for (int tries = 0; tries < 3; ++tries) {
    const ConstSpan a = positions[generator.pick(centers)];
    const ConstSpan b = positions[generator.pick(centers)];
    if (distance(a, b) <= length(direction)) continue;
    assign(direction, a);
    add_scaled(direction, -1, b);
  }
  const std::size_t parts = (centers.size() + size - 1) / size;
  const std::size_t left_parts = std::clamp<std::size_t>(
      std::lround((0.25 + 0.5 * generator.uniform()) * static_cast<double>(parts)), 1, parts - 1);
  const std::size_t fewest = std::max(centers.size() - (parts - left_parts) * size, left_parts * size / 2);
  const std::size_t most = std::min(left_parts * size, centers.size() - (parts - left_parts) * size / 2);
  const std::size_t left = fewest + generator.below(most - fewest + 1);
  std::ranges::sort(centers, {}, [&](Index l) { return std::pair{dot(positions[l], direction), l}; });
  cut_patches(positions, centers.first(left), size, generator, patches);
  cut_patches(positions, centers.subspan(left), size, generator, patches);
}

std::vector<Patch> patches_of(const Rows& positions, std::size_t size, bool in_pairs, Generator& generator) {
  std::vector<Index> centers = indices_below(positions.size());
  if (centers.size() <= size) return {centers};
  std::vector<Patch> patches;
  cut_patches(positions, centers, in_pairs ? size / 2 : size, generator, patches);
  generator.shuffle(patches);
  for (std::size_t first = 0; in_pairs && first + 1 < patches.size(); ++first) {
    patches[first].insert(patches[first].end(), patches.back().begin(), patches.back().end());
    patches.pop_back();
  }
  return patches;
}

/// Each site goes with its own center, or else with the nearest.
std::vector<std::vector<Index>> sites_by_center(const Task& task, const Plan& plan, const Rows& positions,
                                                bool whole, std::size_t threads) {
  std::vector<Index> owners = whole ? std::vector<Index>(task.sites.size())
                                    : nearest_centers(task.rules->space, task.sites, positions, threads);
  for (Index l = 0; l < plan.centers.size(); ++l) {
    if (plan.centers[l].site != none) owners[plan.centers[l].site] = l;
  }
  return members_of({plan.centers, owners});
}

}  // namespace

std::vector<District> divide(const Task& task, const Plan& plan, std::size_t size, bool in_pairs,
                             Generator& generator, std::size_t threads) {
  const Rows positions = positions_of(plan);
  const std::vector<Patch> patches = patches_of(positions, size, in_pairs, generator);
  const std::vector<std::vector<Index>> members = members_of(plan);
  const std::vector<std::vector<Index>> sites =
      sites_by_center(task, plan, positions, patches.size() == 1, threads);
  std::size_t may_open = task.most - plan.centers.size();
  std::size_t may_close = plan.centers.size() - task.least;

  std::vector<District> districts;
  for (const Patch& patch : patches) {
    const std::size_t waiting = patches.size() - districts.size();
    District& district = districts.emplace_back(District{Task(*task.rules), {}, {}, {}});
    for (const Index l : patch) {
      Center center = plan.centers[l];
      for (const Index site : sites[l]) {
        if (site == plan.centers[l].site) center.site = district.sites.size();
        district.sites.push_back(site);
        district.task.take_site(task, site);
      }
      for (const Index i : members[l]) {
        district.points.push_back(i);
        district.task.take_point(task, i);
        district.plan.labels.push_back(district.plan.centers.size());
      }
      district.plan.centers.push_back(std::move(center));
    }
    const std::size_t opens = (may_open + waiting - 1) / waiting;
    const std::size_t closes = std::min((may_close + waiting - 1) / waiting, patch.size() - 1);
    may_open -= opens;
    may_close -= closes;
    district.task.least = patch.size() - closes;
    district.task.most = patch.size() + (task.rules->has_sites && district.sites.empty() ? 0 : opens);
    district.task.leeway = task.leeway;
  }
  return districts;
}

Plan unite(const std::vector<District>& districts, std::size_t points) {
  Plan whole{{}, std::vector<Index>(points)};
  for (const District& district : districts) {
    for (std::size_t i = 0; i < district.points.size(); ++i)
      whole.labels[district.points[i]] = whole.centers.size() + district.plan.labels[i];
    for (Center center : district.plan.centers) {
      if (center.site != none) center.site = district.sites[center.site];
      whole.centers.push_back(std::move(center));
    }
  }
  return whole;
}

}  // namespace weber::plan
