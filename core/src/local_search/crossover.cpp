#include "local_search/crossover.hpp"

#include <boost/pending/disjoint_sets.hpp>
#include <map>

namespace weber::location {
namespace {

/// What taking it from the other solution changes.
struct Group {
  std::vector<Index> facilities;
  double cost = 0;
  std::ptrdiff_t count = 0;
};

std::vector<Group> differing_groups(const Instance& instance, const CandidateLists& lists,
                                    const Interchange& own, const Interchange& other) {
  const auto differs = [&](Index j) { return j != none && own.is_open(j) != other.is_open(j); };
  boost::disjoint_sets_with_storage<> sets(instance.facilities.size());
  for (Index i = 0; i < instance.size(); ++i) {
    if (differs(own.facility_of(i)) && differs(other.facility_of(i)))
      sets.union_set(own.facility_of(i), other.facility_of(i));
  }
  std::map<std::size_t, Group> by_root;
  for (const Interchange* parent : {&own, &other}) {
    const int sign = parent == &own ? -1 : 1;
    for (const Index j : parent->open()) {
      if (!differs(j)) continue;
      Group& group = by_root[sets.find_set(j)];
      group.facilities.push_back(j);
      group.cost += sign * lists.opening_cost(j);
      group.count += sign;
    }
  }
  for (Index i = 0; i < instance.size(); ++i) {
    const Index j = differs(own.facility_of(i)) ? own.facility_of(i) : other.facility_of(i);
    if (differs(j)) by_root[sets.find_set(j)].cost += other.cost(i) - own.cost(i);
  }
  std::vector<Group> groups;
  groups.reserve(by_root.size());
  for (auto& entry : by_root) groups.push_back(std::move(entry.second));
  return groups;
}

}  // namespace

std::vector<Index> partition_crossover(const Instance& instance, const CandidateLists& lists,
                                       const Interchange& own, const Interchange& other) {
  const std::vector<Group> groups = differing_groups(instance, lists, own, other);
  // Dynamic programming over the change in the number of centers, as far as this to either side.
  constexpr std::ptrdiff_t reach = 32;
  using Costs = std::array<double, 2 * reach + 1>;
  std::vector<Costs> least(groups.size() + 1);
  least[0].fill(HUGE_VAL);
  least[0][reach] = 0;
  for (std::size_t g = 0; g < groups.size(); ++g) {
    for (std::ptrdiff_t to = 0; to <= 2 * reach; ++to) {
      const std::ptrdiff_t from = to - groups[g].count;
      least[g + 1][to] =
          std::min(least[g][to], from >= 0 && from <= 2 * reach ? least[g][from] + groups[g].cost : HUGE_VAL);
    }
  }
  std::ptrdiff_t best = reach;
  for (std::ptrdiff_t change = 0; change <= 2 * reach; ++change) {
    const std::ptrdiff_t count = std::ssize(own.open()) + change - reach;
    if (std::cmp_greater_equal(count, instance.least) && std::cmp_less_equal(count, instance.most) &&
        least.back()[change] < least.back()[best])
      best = change;
  }

  std::vector<bool> is_taken(instance.facilities.size());
  for (std::size_t g = groups.size(); g-- > 0;) {
    if (least[g + 1][best] == least[g][best]) continue;
    for (const Index j : groups[g].facilities) is_taken[j] = true;
    best -= groups[g].count;
  }
  std::vector<Index> open = own.open();
  std::erase_if(open, [&](Index j) { return is_taken[j]; });
  std::ranges::copy_if(other.open(), std::back_inserter(open), [&](Index j) { return is_taken[j]; });
  return open;
}

}  // namespace weber::location
