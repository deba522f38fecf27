#include "lagrangian/branching.hpp"

namespace weber::location {
namespace {

/// How many candidates of each kind strong branching tries.
struct Trials {
  std::size_t sites;
  std::size_t counts;
  std::size_t pairs;
};
constexpr Trials trials_without_loads{9, 5, 0};
constexpr Trials trials_with_loads{3, 2, 4};

double distance_from_whole(double sum) {
  const double part = std::abs(sum - std::round(sum));
  return part < integrality_tolerance ? 0 : part;
}

std::vector<Index> partly_open_sites(const Instance& instance, const std::vector<double>& fractions) {
  constexpr std::size_t most = 3000;
  std::vector<Index> sites = indices_below(fractions.size());
  std::erase_if(
      sites, [&](Index j) { return instance.facilities[j].is_fixed || fractions[j] < negligible_fraction; });
  std::ranges::stable_sort(sites, std::greater{}, [&](Index j) { return fractions[j]; });
  sites.resize(std::min(sites.size(), most));
  return sites;
}

/// The minimum spanning tree by Prim's method, as (length, one end, the other), with ends counted in `sites`.
std::vector<std::tuple<double, Index, Index>> spanning_edges(const Distances& distances, Indices sites) {
  std::vector<std::tuple<double, Index, Index>> edges;
  for (Index end = 1; end < sites.size(); ++end)
    edges.emplace_back(distances.separation(sites[0], sites[end]), 0, end);
  for (auto next = edges.begin(); next != edges.end(); ++next) {
    std::iter_swap(next, std::min_element(next, edges.end()));
    const Index joined = std::get<2>(*next);
    for (auto other = next + 1; other != edges.end(); ++other) {
      const Index end = std::get<2>(*other);
      *other = std::min(*other, {distances.separation(sites[joined], sites[end]), joined, end});
    }
  }
  std::ranges::sort(edges);
  return edges;
}

/// A group takes in each site that is nearer to it than to any other partly open one. The best come first.
std::vector<CountConstraint> counts_to_branch_on(const Instance& instance,
                                                 const std::vector<double>& fractions) {
  const std::vector<FractionalGroup> groups = fractional_groups(instance, fractions);
  if (groups.empty()) return {};
  const std::vector<Index> open = partly_open_sites(instance, fractions);
  const std::vector<Index> nearest = instance.distances->nearest_to_facilities(instance.centers_at(open), 1);
  std::vector<CountConstraint> counts;
  for (const FractionalGroup& group : groups) {
    std::vector<bool> is_member(fractions.size());
    for (const Index j : group.facilities) is_member[j] = true;
    std::vector<Index> sites = indices_below(nearest.size());
    std::erase_if(sites,
                  [&](Index j) { return instance.facilities[j].is_fixed || !is_member[open[nearest[j]]]; });
    if (const auto count = count_to_branch_on(sites, fractions)) counts.push_back({sites, *count, true});
  }
  return counts;
}

/// Strong branching (Applegate, Bixby, Chvátal and Cook, 1995): the highest product of what both children
/// gain. Nothing if the method has no estimates.
std::optional<Branching> strongest(const std::vector<Branching>& candidates, const DualMethod& dual,
                                   double gap, Budget& budget) {
  if (candidates.size() < 2) return std::nullopt;
  const std::optional<double> now = dual.estimate_bound({}, false, budget);
  if (!now) return std::nullopt;
  const auto gain = [&](const Branching& candidate, bool yes) {
    return std::clamp(dual.estimate_bound(candidate, yes, budget).value_or(0) - *now, 1e-3 * gap, gap);
  };
  std::vector<double> scores;
  scores.reserve(candidates.size());
  for (const Branching& candidate : candidates) {
    if (!scores.empty() && budget.is_over()) break;
    scores.push_back(gain(candidate, false) * gain(candidate, true));
  }
  return candidates[std::ranges::max_element(scores) - scores.begin()];
}

/// Fractions are only estimates, and may break the constraints that there are. The limit makes sure of an
/// end.
bool is_new(const CountConstraint& constraint, const Restrictions& known) {
  const auto is_undecided = [&](Index j) { return known.statuses[j] == Status::undecided; };
  const auto repeats = [&](const CountConstraint& other) {
    return other.facilities == constraint.facilities &&
           other.count == constraint.count + (other.at_most ? 0 : 1);
  };
  const std::ptrdiff_t undecided = std::ranges::count(known.statuses, Status::undecided);
  return std::ranges::count_if(constraint.facilities, is_undecided) > 1 &&
         std::ranges::none_of(known.counts, repeats) &&
         std::ranges::count(known.counts, false, &CountConstraint::is_cut) <
             std::min<std::ptrdiff_t>(undecided / 2, 40);
}

/// The largest point that is not served just once, with the cheapest facility that may still serve it.
Branching branch_on_pair(const Instance& instance, const Restrictions& restrictions,
                         const Relaxation& relaxation, const std::vector<double>& scales) {
  std::vector<bool> is_forced(instance.size());
  for (const FixedPair& pair : restrictions.pairs)
    is_forced[pair.point] = is_forced[pair.point] || pair.serves;
  const Index point = std::ranges::max(indices_below(instance.size()), {}, [&](Index i) {
    return std::tuple{!is_forced[i], relaxation.subgradient()[i] != 0, instance.loads[i], scales[i]};
  });
  std::vector<Status> statuses = restrictions.statuses;
  for (const FixedPair& pair : restrictions.pairs) {
    if (pair.point == point) statuses[pair.facility] = Status::closed;
  }
  Branching best;
  double least = HUGE_VAL;
  AlignedVector costs;
  for (Index j = 0; j < statuses.size() && !is_forced[point]; ++j) {
    if (statuses[j] == Status::closed) continue;
    lower_costs(instance, j, costs);
    if (costs[point] < least) std::tie(least, best) = std::pair{costs[point], FixedPair{point, j, false}};
  }
  return best;
}

/// The pairs that split the most load come first.
std::vector<FixedPair> pairs_to_branch_on(const Instance& instance, const Restrictions& restrictions,
                                          const DualMethod& dual, std::size_t most) {
  std::vector<DualMethod::FractionalPair> pairs = dual.pair_fractions();
  std::erase_if(pairs, [&](const auto& pair) {
    return std::min(pair.fraction, 1 - pair.fraction) < integrality_tolerance ||
           restrictions.statuses[pair.facility] == Status::closed;
  });
  std::ranges::stable_sort(pairs, std::greater{}, [&](const auto& pair) {
    return instance.loads[pair.point] * std::min(pair.fraction, 1.2 - pair.fraction);
  });
  std::vector<FixedPair> best;
  for (const auto& [point, facility, fraction] : pairs) {
    if (best.size() < most && std::ranges::find(best, point, &FixedPair::point) == best.end())
      best.push_back({point, facility, false});
  }
  return best;
}

}  // namespace

std::vector<FractionalGroup> fractional_groups(const Instance& instance,
                                               const std::vector<double>& fractions) {
  constexpr std::size_t most_groups = 8;
  const std::vector<Index> sites = partly_open_sites(instance, fractions);
  std::vector<Index> group_of = indices_below(sites.size());
  std::vector<std::vector<Index>> members = grouped_by(group_of, sites.size());
  std::vector<double> sums = picked(fractions, sites);
  std::vector<FractionalGroup> best;
  for (const auto& [isolation, a, b] : spanning_edges(*instance.distances, sites)) {
    const Index kept = group_of[a];
    const Index gone = group_of[b];
    for (const Index g : {kept, gone}) {
      const double promise = distance_from_whole(sums[g]) * isolation;
      if (promise <= (best.size() < most_groups ? 0 : best.back().promise)) continue;
      best.resize(std::min(best.size(), most_groups - 1));
      best.insert(std::ranges::upper_bound(best, promise, std::greater{}, &FractionalGroup::promise),
                  {picked(sites, members[g]), isolation, promise});
    }
    sums[kept] += sums[gone];
    for (const Index member : members[gone]) group_of[members[kept].emplace_back(member)] = kept;
  }
  return best;
}

std::optional<std::size_t> count_to_branch_on(Indices facilities, const std::vector<double>& fractions) {
  const double sum = sum_of(picked(fractions, facilities));
  return distance_from_whole(sum) > 0 ? std::optional{static_cast<std::size_t>(sum)} : std::nullopt;
}

Branching choose_branching(const Instance& instance, const Restrictions& restrictions, const DualMethod& dual,
                           const std::vector<double>& scales, double gap, Generator& generator,
                           Budget& budget) {
  const std::vector<double>& fractions = dual.fractions();
  std::vector<Index> undecided = indices_below(fractions.size());
  std::erase_if(undecided, [&](Index j) { return restrictions.statuses[j] != Status::undecided; });
  // The most fractional sites first, and of two that are equally so, the one that is more open.
  std::ranges::stable_sort(undecided, std::greater{},
                           [&](Index j) { return std::min(fractions[j], 1.05 - fractions[j]); });
  const std::vector<CountConstraint> counts = counts_to_branch_on(instance, fractions);

  // Many sites are about half open, and only a trial tells which of them matter.
  std::vector<Index> fractional = undecided;
  std::erase_if(fractional, [&](Index j) { return distance_from_whole(fractions[j]) == 0; });
  if (!instance.limits_loads) generator.shuffle(fractional);
  const Trials& trials = instance.limits_loads ? trials_with_loads : trials_without_loads;
  fractional.resize(std::min(fractional.size(), trials.sites));
  std::vector<Branching> candidates(fractional.begin(), fractional.end());
  for (std::size_t rank = 0; rank < std::min(counts.size(), trials.counts); ++rank) {
    if (is_new(counts[rank], restrictions)) candidates.emplace_back(counts[rank]);
  }
  if (candidates.empty()) {
    for (const FixedPair& pair : pairs_to_branch_on(instance, restrictions, dual, trials.pairs))
      candidates.emplace_back(pair);
  }
  if (const std::optional<Branching> best = strongest(candidates, dual, gap, budget)) return *best;
  if (!candidates.empty()) return candidates[0];
  return undecided.empty() ? branch_on_pair(instance, restrictions, dual.relaxation(), scales) : undecided[0];
}

}  // namespace weber::location
