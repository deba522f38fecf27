#pragma once

#include "base/vectors.hpp"

namespace weber::location {

/// The 0-1 knapsack problem with a least and a greatest load, by the branch and bound of Horowitz and Sahni
/// (1974). Where that takes too long, it gives the bound of Dantzig (1957), for which items may be split.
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
  /// The load that split points would take from the items from `first` on.
  [[nodiscard]] double best_load(std::size_t first, double load) const;
  [[nodiscard]] double split_gain(std::size_t first, double load) const;
  double take_split();
  void branch(std::size_t first, double load, double gain);

  std::vector<Item> items_;
  std::vector<double> loads_before_;
  std::vector<double> gains_before_;
  std::size_t gaining_ = 0;
  double least_ = 0;
  double most_ = 0;
  double filler_ = 0;

  std::vector<Index> path_;
  std::vector<Index> best_path_;
  double best_ = 0;
  std::size_t branches_ = 0;
  std::vector<Taken> taken_;
  double capacity_price_ = 0;
  double work_ = 0;
};

}  // namespace weber::location
