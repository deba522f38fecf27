#pragma once

#include "base/vectors.hpp"

namespace weber::location {

/// The 0-1 knapsack problem with a least and a greatest load, by dynamic programming over the undominated
/// packings (Nemhauser and Ullmann, 1969). The bound of Dantzig (1957), for which items may be split, prunes
/// them, and is the answer if they grow too many.
class Knapsack {
 public:
  struct Item {
    Index point;
    double gain;
    double load;
    double rate = 0;
  };
  struct Taken {
    Index point;
    double share;
  };

  /// With more gaining items than this, whole points would hardly gain less.
  static constexpr std::size_t max_whole_items = 200;

  void clear() { items_.clear(); }
  void add(Index point, double gain, double load) { items_.push_back({point, gain, load}); }

  /// Beside the items, any load can be had at `filler` a unit, which is not positive. Returns minus infinity
  /// if nothing fits the limits.
  double solve(double least, double most, double filler = -HUGE_VAL);

  [[nodiscard]] const std::vector<Taken>& taken() const { return taken_; }
  /// What one more unit of capacity would gain, with split points.
  [[nodiscard]] double capacity_price() const { return capacity_price_; }
  [[nodiscard]] double work() const { return work_; }

 private:
  struct Packing {
    double load;
    double gain;
    Index link;  ///< Its last item in `links_`, or none.
  };
  struct Link {
    Index point;
    Index previous;
  };
  /// A packing, and the items from `first` to before `end`.
  struct Completion {
    double gain;
    Index link;
    std::size_t first;
    std::size_t end;
  };

  void pack_greedily();
  /// The load that split points would take from the items from `first` on.
  [[nodiscard]] double best_load(std::size_t first, double load) const;
  /// What a packing gains with those items, if they may be split. `whole` falls to the first that is not
  /// taken whole. The items before it complete the packing, which may make a new best.
  double complete(const Packing& packing, std::size_t first, std::size_t& whole);
  /// Replaces the packings by those with and without an item.
  void decide(std::size_t item);
  void take_split();

  std::vector<Item> items_;
  std::vector<double> loads_before_;
  std::vector<double> gains_before_;
  std::size_t gaining_ = 0;
  double least_ = 0;
  double most_ = 0;
  double filler_ = 0;

  std::vector<Packing> packings_;  ///< The lightest first.
  std::vector<Packing> next_packings_;
  std::vector<Link> links_;
  Completion best_{};
  std::vector<Taken> taken_;
  double capacity_price_ = 0;
  double work_ = 0;
};

}  // namespace weber::location
