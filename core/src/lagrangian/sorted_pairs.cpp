#include "lagrangian/sorted_pairs.hpp"

namespace weber::location {

SortedPairs::SortedPairs(const Instance& instance, const Restrictions& restrictions,
                         const Relaxation& relaxation, const std::vector<double>& highest_prices)
    : column_of(instance.facilities.size(), none), highest(highest_prices) {
  std::size_t open = 0;
  for (Index j = 0; j < column_of.size(); ++j) {
    if (restrictions.statuses[j] == Status::undecided) {
      column_of[j] = facilities.size();
      facilities.push_back(j);
      opening_costs.push_back(instance.facilities[j].opening_cost);
    } else if (restrictions.statuses[j] == Status::open) {
      const auto [own, costs] = relaxation.listed(j);
      for (std::size_t e = 0; e < own.size(); ++e) highest[own[e]] = std::min(highest[own[e]], costs[e]);
      constant += instance.facilities[j].opening_cost;
      ++open;
    }
  }
  most = std::min(instance.most - std::min(open, instance.most), facilities.size());
  least = std::min(instance.least - std::min(open, instance.least), most);

  const auto for_each_pair = [&](const auto& visit) {
    for (Index column = 0; column < facilities.size(); ++column) {
      const auto [own, costs] = relaxation.listed(facilities[column]);
      for (std::size_t e = 0; e < own.size(); ++e) {
        if (costs[e] < highest[own[e]]) visit(own[e], Pair{costs[e], column});
      }
    }
  };
  std::vector<std::size_t> next(instance.size());
  for_each_pair([&](Index i, const Pair&) { ++next[i]; });
  starts.push_back(0);
  for (Index i = 0; i < instance.size(); ++i) {
    if (next[i] == 0) {
      constant += highest[i];
      continue;
    }
    points.push_back(i);
    starts.push_back(starts.back() + std::exchange(next[i], starts.back()));
  }
  pairs.resize(starts.back());
  for_each_pair([&](Index i, const Pair& pair) { pairs[next[i]++] = pair; });
  for (Index row = 0; row < points.size(); ++row) {
    std::sort(pairs.data() + starts[row], pairs.data() + starts[row + 1], [](const Pair& a, const Pair& b) {
      return std::tie(a.cost, a.column) < std::tie(b.cost, b.column);
    });
  }
}

}  // namespace weber::location
