#include "checker/packing.hpp"

#include <algorithm>
#include <cmath>

namespace weber::checker {
namespace {

/// Beyond these, items may be split. The prover gives up on whole ones much sooner.
constexpr std::size_t max_gaining_parcels = 200;
constexpr std::size_t max_partial_packings = 50'000;

/// The items are in the order of their gain for each unit of load, so that splitting one gives the most.
double split_packing(const std::vector<Item>& items, std::size_t next, Item packed, double least,
                     double most) {
  for (; next < items.size(); ++next) {
    const Item& item = items[next];
    const double wanted = (item.gain > 0 ? most : least) - packed.load;
    if (wanted < item.load) return packed.gain + (wanted > 0 ? wanted / item.load * item.gain : 0);
    packed = {packed.gain + item.gain, packed.load + item.load};
  }
  return packed.load >= least ? packed.gain : -HUGE_VAL;
}

}  // namespace

double best_packing(std::vector<Item> items, double least, double most) {
  if (most < 0 || most < least) return -HUGE_VAL;
  double weightless = 0;
  Item gaining{0, 0};
  std::size_t gaining_count = 0;
  std::erase_if(items, [&](const Item& item) {
    if (item.load == 0) weightless += std::max(item.gain, 0.0);
    if (item.load == 0 || item.load > most || (item.gain <= 0 && least <= 0)) return true;
    if (item.gain > 0) gaining = {gaining.gain + item.gain, gaining.load + item.load};
    gaining_count += item.gain > 0 ? 1 : 0;
    return false;
  });
  if (gaining.load >= least && gaining.load <= most) return weightless + gaining.gain;
  std::ranges::sort(items, std::greater{}, [](const Item& item) { return item.gain / item.load; });
  const double split = split_packing(items, 0, {0, 0}, least, most);
  if (gaining_count > max_gaining_parcels) return weightless + split;

  double best = -HUGE_VAL;
  std::vector<std::pair<std::size_t, Item>> open{{0, {0, 0}}};
  for (std::size_t tried = 0; !open.empty(); ++tried) {
    if (tried == max_partial_packings) return weightless + split;
    auto [next, packed] = open.back();
    open.pop_back();
    if (packed.load >= least) best = std::max(best, packed.gain);
    while (next < items.size() && packed.load + items[next].load > most) ++next;
    if (next == items.size() || split_packing(items, next, packed, least, most) <= best) continue;
    open.emplace_back(next + 1, packed);
    open.emplace_back(next + 1, Item{packed.gain + items[next].gain, packed.load + items[next].load});
  }
  return weightless + best;
}

}  // namespace weber::checker
