#include "local_search/bin_packing.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

namespace weber::location {
namespace {

/// The search recurses once for each item. Among more items, some are small enough for local search to
/// succeed.
constexpr std::size_t most_items = 2000;
constexpr std::size_t unpacked = std::numeric_limits<std::size_t>::max();

/// Fills a given number of bins, one at a time. Each takes the largest item that is left, and then every set
/// of other items that leaves a load which the other bins can take.
class BinCompletion {
 public:
  /// `loads` fall, and are positive.
  BinCompletion(std::span<const double> loads, std::span<const double> capacities, double min_load,
                double steps, const std::function<bool()>& is_interrupted)
      : loads_(loads),
        capacities_(capacities),
        min_load_(min_load),
        total_(std::accumulate(loads.begin(), loads.end(), 0.0)),
        rounding_(1e-10 * total_),
        steps_left_(steps),
        is_interrupted_(is_interrupted),
        bin_of_(loads.size(), unpacked),
        is_filled_(capacities.size()) {}

  [[nodiscard]] bool run() { return fill_next_bin(0, total_, capacities_.size()); }
  [[nodiscard]] double steps_left() const { return steps_left_; }
  [[nodiscard]] const std::vector<std::size_t>& bin_of() const { return bin_of_; }

 private:
  /// The bin that is being filled.
  struct Open {
    std::size_t bin;
    std::size_t largest_item;
    double least;  ///< Of its load.
    double most;
    double smallest_load;  ///< Among the items that were left when it opened.
    double load_left;      ///< Likewise.
    std::size_t other_bins;
  };

  bool fill_next_bin(std::size_t item, double load_left, std::size_t bins_left) {
    while (item < loads_.size() && bin_of_[item] != unpacked) ++item;
    if (item == loads_.size()) return bins_left == 0 || min_load_ == 0;
    if (is_interrupted_()) steps_left_ = 0;
    steps_left_ -= static_cast<double>(50 + capacities_.size());
    double room = 0;
    for (std::size_t bin = 0; bin < capacities_.size(); ++bin) room += is_filled_[bin] ? 0 : usable(bin);

    double tried = -1;
    for (std::size_t bin = 0; bin < capacities_.size() && steps_left_ > 0; ++bin) {
      if (is_filled_[bin] || std::exchange(tried, usable(bin)) == usable(bin)) continue;
      const double for_others = static_cast<double>(bins_left - 1) * min_load_;
      const Open open{.bin = bin,
                      .largest_item = item,
                      .least = std::max(min_load_, load_left - (room - usable(bin)) - rounding_),
                      .most = std::min(capacities_[bin], load_left - for_others + rounding_),
                      .smallest_load = smallest_unpacked(),
                      .load_left = load_left,
                      .other_bins = bins_left - 1};
      is_filled_[bin] = true;
      if (loads_[item] <= open.most && add(open, item, 0, load_left)) return true;
      is_filled_[bin] = false;
    }
    return false;
  }

  /// Puts an item on top of `load`. `rest` is the load of it and of the later items that are left.
  bool add(const Open& open, std::size_t item, double load, double rest) {
    bin_of_[item] = open.bin;
    load += loads_[item];
    if (add_more(open, item + 1, load, rest - loads_[item]) || close(open, load)) return true;
    bin_of_[item] = unpacked;
    return false;
  }

  bool add_more(const Open& open, std::size_t first, double load, double rest) {
    if (load + open.smallest_load > open.most) return false;
    double tried = -1;
    for (std::size_t item = first; item < loads_.size() && load + rest + rounding_ >= open.least; ++item) {
      if (--steps_left_ <= 0) return false;
      if (bin_of_[item] != unpacked) continue;
      const bool is_new = std::exchange(tried, loads_[item]) != loads_[item];
      if (is_new && load + loads_[item] <= open.most && add(open, item, load, rest)) return true;
      rest -= loads_[item];
    }
    return false;
  }

  bool close(const Open& open, double load) {
    if (load < open.least || steps_left_ <= 0) return false;
    // Without a minimum load, the same bin with one more item is at least as good.
    if (min_load_ == 0 && load + smallest_unpacked() <= open.most) return false;
    return fill_next_bin(open.largest_item + 1, open.load_left - load, open.other_bins);
  }

  /// Finite, so that sums of it can be subtracted from.
  [[nodiscard]] double usable(std::size_t bin) const { return std::min(capacities_[bin], 2 * total_); }

  double smallest_unpacked() {
    for (std::size_t item = loads_.size(); item-- > 0; --steps_left_) {
      if (bin_of_[item] == unpacked) return loads_[item];
    }
    return NAN;  // It fits nowhere, not even in a bin without a limit.
  }

  std::span<const double> loads_;
  std::span<const double> capacities_;
  double min_load_;
  double total_;
  double rounding_;  ///< More than any sum's error, so that no bound cuts off a packing.
  double steps_left_;
  const std::function<bool()>& is_interrupted_;
  std::vector<std::size_t> bin_of_;
  std::vector<bool> is_filled_;
};

/// The numbers of bins that can hold the total load. Without a minimum load, a bin more never does harm.
std::vector<std::size_t> counts_to_try(const Bins& bins, double total, std::size_t items) {
  if (bins.min_load == 0) return {bins.capacities.size()};
  std::vector<std::size_t> counts;
  double room = 0;
  for (std::size_t count = 1; count <= std::min(bins.capacities.size(), items); ++count) {
    room += bins.capacities[count - 1];
    const bool can_be_filled = static_cast<double>(count) * bins.min_load <= total * (1 + 1e-10);
    if (count >= bins.least && can_be_filled && total <= room * (1 + 1e-10)) counts.push_back(count);
  }
  return counts;
}

}  // namespace

Packing pack(std::span<const double> loads, const Bins& bins, double steps,
             const std::function<bool()>& is_interrupted) {
  std::vector<std::size_t> order(loads.size());
  std::iota(order.begin(), order.end(), 0);
  std::erase_if(order, [&](std::size_t i) { return loads[i] == 0; });
  if (order.size() > most_items) return {};
  std::ranges::stable_sort(order, std::greater{}, [&](std::size_t i) { return loads[i]; });
  std::vector<double> sorted(order.size());
  std::ranges::transform(order, sorted.begin(), [&](std::size_t i) { return loads[i]; });

  const std::vector<std::size_t> counts =
      counts_to_try(bins, std::accumulate(sorted.begin(), sorted.end(), 0.0), sorted.size());
  bool is_exhausted = true;
  for (const std::size_t count : counts) {
    BinCompletion search(sorted, std::span{bins.capacities}.first(count), bins.min_load,
                         steps / static_cast<double>(counts.size()), is_interrupted);
    if (!search.run()) {
      is_exhausted = is_exhausted && search.steps_left() > 0;
      continue;
    }
    Packing packing{Packing::End::found, std::vector<std::size_t>(loads.size()), bins.least};
    for (std::size_t place = 0; place < order.size(); ++place) {
      packing.bin_of[order[place]] = search.bin_of()[place];
      packing.bins_used = std::max(packing.bins_used, search.bin_of()[place] + 1);
    }
    return packing;
  }
  return {is_exhausted ? Packing::End::impossible : Packing::End::undecided};
}

}  // namespace weber::location
