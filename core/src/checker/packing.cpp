#include "checker/packing.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace weber::checker {
namespace {

/// Beyond these, items may be split. The prover gives up on whole ones much sooner.
constexpr std::size_t max_gaining_parcels = 200;
constexpr std::size_t max_tries = 50'000;
constexpr std::size_t first_tries = 500;

/// The items are in the order of their gain for each unit of load, so that splitting one gives the most.
struct Packer {
  const std::vector<Item>& items;
  double least;
  double most;
  double best = -HUGE_VAL;  ///< Of the packings of whole items that were met.

  /// The most that the items from `next` on can make of a packing.
  double split(std::size_t next, Item packed) {
    for (;; ++next) {
      if (packed.load >= least) best = std::max(best, packed.gain);
      if (next == items.size()) return packed.load >= least ? packed.gain : -HUGE_VAL;
      const Item& item = items[next];
      const double wanted = (item.gain > 0 ? most : least) - packed.load;
      if (wanted < item.load) return packed.gain + (wanted > 0 ? wanted / item.load * item.gain : 0);
      packed = {packed.gain + item.gain, packed.load + item.load};
    }
  }

  /// Returns whether `best` is the optimum.
  bool search_depth_first(std::size_t most_tries) {
    std::vector<std::pair<std::size_t, Item>> open{{0, {0, 0}}};
    for (std::size_t tried = 0; !open.empty() && tried < most_tries; ++tried) {
      auto [next, packed] = open.back();
      open.pop_back();
      while (next < items.size() && packed.load + items[next].load > most) ++next;
      if (const double bound = split(next, packed); bound <= best) continue;
      open.emplace_back(next + 1, packed);
      open.emplace_back(next + 1, Item{packed.gain + items[next].gain, packed.load + items[next].load});
    }
    return open.empty();
  }

  /// The same, item by item. It drops a packing if another gains as much with the same load, or with a lower
  /// one that is enough.
  bool search_breadth_first(std::size_t most_tries) {
    std::vector<Item> packings{{0, 0}};
    for (std::size_t next = 0, tried = 0; next < items.size() && !packings.empty(); ++next) {
      if ((tried += packings.size()) > most_tries) return false;
      std::vector<Item> all = std::exchange(packings, {});
      for (std::size_t index = 0, count = all.size(); index < count; ++index)
        all.push_back({all[index].gain + items[next].gain, all[index].load + items[next].load});
      std::ranges::sort(all, {}, [](const Item& packed) { return std::pair{packed.load, -packed.gain}; });
      Item last{-HUGE_VAL, -1};
      for (const Item& packed : all) {
        if (packed.load > most || packed.load == last.load ||
            (last.load >= least && packed.gain <= last.gain))
          continue;
        last = packed;
        if (const double bound = split(next + 1, packed); bound > best) packings.push_back(packed);
      }
    }
    return true;
  }
};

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
  Packer packer{items, least, most};
  const double split = packer.split(0, {0, 0});
  const bool is_exact = gaining_count <= max_gaining_parcels &&
                        (packer.search_depth_first(first_tries) || packer.search_breadth_first(max_tries) ||
                         packer.search_depth_first(max_tries));
  return weightless + (is_exact ? packer.best : split);
}

}  // namespace weber::checker
