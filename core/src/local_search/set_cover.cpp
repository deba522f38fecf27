#include "local_search/set_cover.hpp"

#include "base/parallel.hpp"
#include "local_search/parameters.hpp"

namespace weber::location {
namespace {

using Lists = SetCover::Lists;

constexpr double most_reduction_work = 1e9;

/// The points that each facility reaches. Empty if they are too many.
Lists points_within_reach(const Instance& instance, Budget& budget) {
  const std::vector<Index> all_points = indices_below(instance.size());
  Lists reached(instance.facilities.size());
  std::vector<AlignedVector> buffers(budget.threads());
  std::atomic<std::size_t> pairs = 0;
  const auto are_too_many = [&] {
    return static_cast<double>(pairs) > tuning::most_listed_pairs && !instance.distances->stored_pairs(0);
  };
  parallel_batches(reached.size(), 16, budget.threads(), [&](std::size_t j, std::size_t thread) {
    if (are_too_many() || budget.is_interrupted()) return;
    const auto [points, distances] = instance.pairs_of(j, all_points, buffers[thread]);
    for (std::size_t e = 0; e < points.size(); ++e) {
      if (instance.allows(points[e], instance.facilities[j], distances[e])) reached[j].push_back(points[e]);
    }
    pairs += reached[j].size();
  });
  if (are_too_many()) reached.clear();
  return reached;
}

Lists inverted(const Lists& lists, std::size_t count) {
  Lists result(count);
  for (Index j = 0; j < lists.size(); ++j) {
    for (const Index i : lists[j]) result[i].push_back(j);
  }
  return result;
}

/// The points of a cover, or its facilities.
struct CoverSide {
  std::vector<Index>& left;
  Lists& lists;
  std::vector<bool> is_gone = std::vector<bool>(lists.size());

  /// Takes those that are gone out of both sides' lists. Returns the work.
  double erase_gone(CoverSide& other) {
    double work = 0;
    std::erase_if(left, [&](Index a) { return is_gone[a] && (lists[a] = {}, true); });
    for (const Index b : other.left) {
      work += 10 + 2 * static_cast<double>(other.lists[b].size());
      std::erase_if(other.lists[b], [&](Index a) { return is_gone[a]; });
    }
    return work;
  }

  /// Calls `visit` on each other one whose list holds all of a's, until it returns true. Returns the work.
  template <class Visit>
  double for_each_superset(Index a, const CoverSide& other, const Visit& visit) const {
    const std::vector<Index>& own = lists[a];
    const auto length = [&](Index b) { return other.lists[b].size(); };
    double work = 2 * static_cast<double>(own.size());
    for (const Index b : own.empty() ? left : other.lists[std::ranges::min(own, {}, length)]) {
      work += 3;
      if (b == a || is_gone[b] || lists[b].size() < own.size()) continue;
      const auto missing =
          std::ranges::find_if(own, [&](Index e) { return !std::ranges::binary_search(lists[b], e); });
      work += 30 * static_cast<double>(missing - own.begin() + 1);
      if (missing == own.end() && visit(b)) break;
    }
    return work;
  }
};

}  // namespace

std::optional<SetCover> SetCover::of(const Instance& instance, Budget& budget) {
  Lists reached = points_within_reach(instance, budget);
  Lists reaching = inverted(reached, instance.size());
  if (budget.is_interrupted() || std::ranges::any_of(reaching, &std::vector<Index>::empty))
    return std::nullopt;
  return SetCover{indices_below(instance.size()), indices_below(reached.size()), std::move(reached),
                  std::move(reaching)};
}

void SetCover::reduce(const Instance& instance, Budget& budget) {
  CoverSide rows{points, facilities_of};
  CoverSide columns{facilities, points_of};
  const std::size_t fixed = instance.fixed_count();
  for (Index j = 0; j < fixed; ++j) {
    for (const Index i : points_of[j]) rows.is_gone[i] = true;
  }
  double work = rows.erase_gone(columns);
  const auto goes_on = [&] { return work < most_reduction_work && !budget.is_out_of_time(); };
  for (std::size_t before = SIZE_MAX; std::exchange(before, dominated.size()) != dominated.size();) {
    std::size_t kept = facilities.size();
    for (const Index j : facilities) {
      if (j < fixed || kept <= instance.least || !goes_on()) continue;
      work += columns.for_each_superset(j, rows, [&](Index larger) {
        dominated.push_back({true, j, larger});
        --kept;
        columns.is_gone[j] = true;
        return true;
      });
    }
    work += columns.erase_gone(rows);
    for (const Index i : points) {
      if (rows.is_gone[i] || !goes_on()) continue;
      work += rows.for_each_superset(i, columns, [&](Index easier) {
        dominated.push_back({false, easier, i});
        rows.is_gone[easier] = true;
        return false;
      });
    }
    work += rows.erase_gone(columns);
  }
  budget.charge(work);
}

std::vector<Index> SetCover::stand_ins(Indices open, std::size_t least) const {
  std::vector<bool> is_open(points_of.size());
  for (const Index j : open) is_open[j] = true;
  for (const auto& [is_site, index, by] : dominated) {
    if (is_site && is_open[index]) is_open[by] = true;
  }
  std::vector<Index> chosen = facilities;
  const auto closed =
      std::stable_partition(chosen.begin(), chosen.end(), [&](Index j) { return is_open[j]; });
  chosen.resize(std::max<std::size_t>(closed - chosen.begin(), least));
  return chosen;
}

}  // namespace weber::location
