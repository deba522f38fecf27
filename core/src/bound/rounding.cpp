#include <algorithm>

#include "bound/fractions.hpp"

namespace weber::bound {
namespace {

/// A part of a center that has found no place yet.
struct Remainder {
  const Site* site;
  double share;
};

/// Pivotal sampling up a tree that halves the sites' bounding box.
Remainder pool(std::span<const Site*> sites, Generator& generator, std::vector<Place>& places) {
  Remainder kept{sites[0], sites[0]->share};
  if (sites.size() > 1) {
    std::size_t axis = 0;
    double widest = -1;
    double middle = 0;
    for (std::size_t j = 0; j < sites[0]->place.size(); ++j) {
      const auto [low, high] =
          std::ranges::minmax(sites, {}, [&](const Site* site) { return site->place[j]; });
      if (high->place[j] - low->place[j] <= widest) continue;
      axis = j;
      widest = high->place[j] - low->place[j];
      middle = low->place[j] + widest * (0.4 + 0.2 * generator.uniform());
    }
    const auto is_below = [&](const Site* site) { return site->place[axis] <= middle; };
    std::size_t above = sites.end() - std::partition(sites.begin(), sites.end(), is_below);
    if (above == 0) above = sites.size() / 2;
    kept = pool(sites.first(sites.size() - above), generator, places);
    Remainder other = pool(sites.last(above), generator, places);
    const double sum = kept.share + other.share;
    if (!generator.chance(std::pow(kept.share, 2) /
                          (std::pow(kept.share, 2) + std::pow(other.share, 2) + 1e-30)))
      std::swap(kept, other);
    if (sum < 0.97) return {kept.site, sum};
    places.push_back(kept.site->place);
    return {other.site, std::max(sum - 1, 0.0)};
  }
  if (kept.share < 0.97) return kept;
  places.push_back(kept.site->place);
  return {kept.site, std::clamp(kept.share - 1, 0.0, 0.5)};
}

}  // namespace

std::vector<Place> round_shares(const std::vector<Site>& sites, std::size_t group, Generator& generator) {
  std::vector<const Site*> used;
  for (const Site& site : sites) {
    if (site.group == group && site.share > 0) used.push_back(&site);
  }
  std::vector<Place> places;
  if (used.empty()) return places;
  const Remainder last = pool(used, generator, places);
  places.push_back(last.site->place);
  return places;
}

}  // namespace weber::bound
