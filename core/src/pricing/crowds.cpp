#include "pricing/crowds.hpp"

#include "geometry/labelling.hpp"

namespace weber::pricing {
namespace {

constexpr std::size_t max_linked_stands = 3000;

struct Crowd {
  std::vector<Index> stands;
  double isolation;  ///< The distance to the nearest other stand in use.
  double promise;
};

double part_of(double mass) {
  const double part = std::abs(mass - std::round(mass));
  return part < least_part ? 0 : part;
}

/// The edges of the minimum spanning tree, by Prim's method, as (length, one end, the other).
std::vector<std::tuple<double, Index, Index>> spanning_edges(const Field& field,
                                                             const std::vector<Index>& used) {
  std::vector<std::tuple<double, Index, Index>> edges;
  for (Index place = 1; place < used.size(); ++place)
    edges.emplace_back(apart(field, used[0], used[place]), 0, place);
  for (auto next = edges.begin(); next != edges.end(); ++next) {
    std::iter_swap(next, std::min_element(next, edges.end()));
    const Index joined = std::get<2>(*next);
    for (auto other = next + 1; other != edges.end(); ++other) {
      const Index place = std::get<2>(*other);
      *other = std::min(*other, {apart(field, used[joined], used[place]), joined, place});
    }
  }
  std::ranges::sort(edges);
  return edges;
}

/// The best few, the best first.
std::vector<Crowd> crowds_of(const Field& field, const std::vector<Index>& used,
                             const std::vector<double>& fractions) {
  constexpr std::size_t most_crowds = 8;
  std::vector<Index> group = indices_below(used.size());
  std::vector<std::vector<Index>> members;
  std::vector<double> masses;
  for (Index place = 0; place < used.size(); ++place) {
    members.push_back({place});
    masses.push_back(fractions[used[place]]);
  }
  std::vector<Crowd> crowds;
  for (const auto& [isolation, a, b] : spanning_edges(field, used)) {
    for (const Index g : {group[a], group[b]}) {
      const double promise = part_of(masses[g]) * isolation;
      if (promise <= (crowds.size() < most_crowds ? 0 : crowds.back().promise)) continue;
      crowds.resize(std::min(crowds.size(), most_crowds - 1));
      Crowd crowd{members[g], isolation, promise};
      for (Index& stand : crowd.stands) stand = used[stand];
      crowds.insert(std::ranges::upper_bound(crowds, promise, std::greater{}, &Crowd::promise),
                    std::move(crowd));
    }
    const Index kept = group[a];
    const Index gone = group[b];
    masses[kept] += masses[gone];
    for (const Index place : members[gone]) group[members[kept].emplace_back(place)] = kept;
  }
  return crowds;
}

/// The sites that are nearer to the crowd than to any other stand in use.
std::vector<Index> sites_around(const Field& field, const Crowd& crowd, const std::vector<Index>& used) {
  std::vector<Index> sites;
  for (Index stand = field.fixed; stand < field.stands.size(); ++stand) {
    const Index nearest = std::ranges::min(used, {}, [&](Index other) { return apart(field, stand, other); });
    if (std::ranges::find(crowd.stands, nearest) != crowd.stands.end()) sites.push_back(stand);
  }
  return sites;
}

Cell box_around(const Field& field, const Crowd& crowd) {
  Cell cell{Place(field.points.dimension(), HUGE_VAL), Place(field.points.dimension(), -HUGE_VAL)};
  for (const Index stand : crowd.stands) {
    for (std::size_t j = 0; j < cell.low.size(); ++j) {
      cell.low[j] = std::min(cell.low[j], field.stands[stand].position[j] - 0.45 * crowd.isolation);
      cell.high[j] = std::max(cell.high[j], field.stands[stand].position[j] + 0.45 * crowd.isolation);
    }
  }
  return cell;
}

}  // namespace

std::vector<Index> stands_in(const Field& field, const Cell& cell) {
  std::vector<Index> stands;
  for (Index stand = field.fixed; stand < field.stands.size(); ++stand) {
    if (cell.contains(field.stands[stand].position)) stands.push_back(stand);
  }
  return stands;
}

std::optional<Quota> choose_crowd(const Field& field, const std::vector<double>& fractions) {
  std::vector<Index> used = indices_below(fractions.size());
  std::erase_if(used, [&](Index stand) { return stand < field.fixed || fractions[stand] < least_share; });
  std::ranges::stable_sort(used, std::greater{}, [&](Index stand) { return fractions[stand]; });
  used.resize(std::min(used.size(), max_linked_stands));
  for (const Crowd& crowd : crowds_of(field, used, fractions)) {
    const Cell cell = field.has_sites ? Cell{} : box_around(field, crowd);
    std::vector<Index> stands = field.has_sites ? sites_around(field, crowd, used) : stands_in(field, cell);
    double mass = 0;
    for (const Index stand : stands) mass += fractions[stand];
    if (part_of(mass) > 0) return Quota{std::move(stands), static_cast<std::size_t>(mass), true, cell};
  }
  return std::nullopt;
}

}  // namespace weber::pricing
