#include "coordinates/dual_repair.hpp"

#include "lagrangian/knapsack.hpp"

namespace weber::location {
namespace {

constexpr std::size_t max_repair_depth = 400;

/// With tangents in place of distances, a center's gain is a maximum of linear functions. So its maximum is
/// at a corner of a cell.
class DualRepair {
 public:
  DualRepair(const FreeCenterSetting& setting, const RepairTarget& target, std::vector<double>& prices,
             Budget& budget)
      : setting_(setting),
        instance_(setting.instance),
        target_(target),
        prices_(prices),
        budget_(budget),
        n_(setting.points.dimension()) {}

  std::optional<std::vector<Place>> run() {
    std::vector<Index> points;
    for (Index i = 0; i < instance_.size(); ++i) {
      if (prices_[i] > 0) points.push_back(i);
    }
    visit(target_.domain, std::move(points), 0);
    return !budget_.charge(work_).is_over() && !stopped_ ? std::optional{std::move(violated_)} : std::nullopt;
  }

 private:
  void charge_work() {
    if (work_ > 2e5 && !stopped_) stopped_ = budget_.charge(std::exchange(work_, 0)).is_over();
  }

  void visit(const Cell& cell, std::vector<Index> points, std::size_t depth) {
    charge_work();
    if (stopped_ || (setting_.geometry.sphere && !meets_sphere(cell))) return;
    const Frame frame(cell);
    Place z = frame.middle;
    if (setting_.geometry.sphere) onto_sphere(z);
    take_tangents(frame, z, points);
    const double limit = target_.max_gain + target_.multipliers.least_in(cell);
    double height = highest_corner(points, limit);
    if (height <= limit && limit >= 0) return;

    const auto cut = depth < max_repair_depth ? target_.multipliers.cut(cell) : std::nullopt;
    if (cut && !(target_.multipliers.are_level_in(cell) && is_small_enough(frame, points, height))) {
      Cell first = cell;
      Cell second = cell;
      first.high[cut->first] = second.low[cut->first] = cut->second;
      // Lowering the prices at the highest corner first may leave nothing to do in the other half.
      if ((corner_ >> cut->first & 1U) != 0) std::swap(first, second);
      visit(first, points, depth + 1);
      return visit(second, std::move(points), depth + 1);
    }
    // No prices make up for a multiplier that alone exceeds the limit.
    if (limit < 0) return void(stopped_ = true);
    if (height > limit + 2 * target_.tolerance) violated_.push_back(z);
    for (; height > limit && !stopped_; height = highest_corner(points, limit)) {
      lower(points, height - limit + target_.tolerance / 20);
      take_tangents(frame, z, points);
      charge_work();
    }
  }

  /// Takes the tangents, and drops the points that gain nowhere in the cell or are out of its reach.
  void take_tangents(const Frame& frame, const Place& z, std::vector<Index>& points) {
    priced_.resize(n_ + 2, points.size());
    for (std::size_t p = 0; p < points.size(); ++p) {
      for (std::size_t j = 0; j < n_; ++j) priced_[j][p] = setting_.points.coordinate(points[p], j);
      priced_[n_][p] = instance_.weights[points[p]];
      priced_[n_ + 1][p] = prices_[points[p]];
    }
    priced_.finish(n_ + 2, points.size());
    setting_.kernel.tangents_at(priced_, frame, z, tangents_);
    work_ += 300 + (10 + setting_.geometry.work_per_tangent) * static_cast<double>(points.size());
    std::size_t kept = 0;
    for (std::size_t p = 0; p < points.size(); ++p) {
      double top = tangents_[n_][p];
      for (std::size_t j = 0; j < n_; ++j) top += std::abs(tangents_[j][p]);
      if (!std::isfinite(top)) stopped_ = true;
      if (!(top > 0) || top < gain_at_reach(points[p])) continue;
      for (std::size_t j = 0; j <= n_; ++j) tangents_[j][kept] = tangents_[j][p];
      points[kept++] = points[p];
    }
    points.resize(kept);
  }

  [[nodiscard]] double max_distance() const {
    return instance_.limits_distances() ? instance_.max_distances[0] : HUGE_VAL;
  }
  [[nodiscard]] double gain_at_reach(Index i) const {
    return prices_[i] - instance_.cost(i, {}, max_distance());
  }

  [[nodiscard]] double gain_at(std::size_t corner, std::size_t p) const {
    double gain = tangents_[n_][p];
    for (std::size_t j = 0; j < n_; ++j) gain += (corner >> j & 1U) != 0 ? tangents_[j][p] : -tangents_[j][p];
    return gain;
  }

  /// The best choice of points with these gains. If all of them together stay at most `enough`, that will do.
  template <class Gain>
  double pack(const std::vector<Index>& points, double enough, const Gain& gain_of) {
    knapsack_.clear();
    double sum = 0;
    double load = 0;
    for (Index p = 0; p < points.size(); ++p) {
      const double gain = gain_of(p);
      if (gain <= 0) continue;
      sum += gain;
      load += instance_.loads[points[p]];
      knapsack_.add(p, gain, instance_.loads[points[p]]);
    }
    work_ += 20 + 6 * static_cast<double>(points.size());
    is_packed_ = load > instance_.free_center->capacity && sum > enough;
    if (is_packed_) {
      sum = knapsack_.solve(0, instance_.free_center->capacity);
      work_ += knapsack_.work();
    }
    return sum * (1 + rounding_allowance);
  }

  /// The highest corner, which `corner_` tells, if that is above `enough`.
  double highest_corner(const std::vector<Index>& points, double enough) {
    double height = enough;
    for (std::size_t corner = 0; corner < corner_count_; ++corner) {
      const double gain = pack(points, height, [&](std::size_t p) { return gain_at(corner, p); });
      if (gain > height) std::tie(height, corner_) = std::pair{gain, corner};
    }
    return height;
  }

  /// Whether halving the cell would gain next to nothing. At the edge of a point's reach the gain jumps, and
  /// there only the cell's size tells.
  bool is_small_enough(const Frame& frame, const std::vector<Index>& points, double height) {
    const bool is_tiny = std::ranges::max(frame.half) < 2e-3 * max_distance();
    const double enough = height - target_.tolerance;
    return enough < pack(
                        points, enough,
                        [&](std::size_t p) {
                          return is_tiny || tangents_[n_][p] >= gain_at_reach(points[p]) ? tangents_[n_][p]
                                                                                         : 0;
                        });
  }

  /// Takes the excess from the points that the highest corner serves, in proportion to their gains.
  void lower(const std::vector<Index>& points, double excess) {
    const double height = pack(points, 0, [&](std::size_t p) { return gain_at(corner_, p); });
    const auto cut = [&](std::size_t p) {
      double& price = prices_[points[p]];
      price = std::max(price * (1 - 1e-12) - std::max(gain_at(corner_, p), 0.0) * excess / height, 0.0);
    };
    for (std::size_t p = 0; !is_packed_ && p < points.size(); ++p) cut(p);
    for (std::size_t index = 0; is_packed_ && index < knapsack_.taken().size(); ++index)
      cut(knapsack_.taken()[index].point);
  }

  const FreeCenterSetting& setting_;
  const Instance& instance_;
  const RepairTarget& target_;
  std::vector<double>& prices_;
  Budget& budget_;
  std::size_t n_;
  std::size_t corner_count_ = std::size_t{1} << n_;
  PricedPoints priced_;
  Tangents tangents_;
  Knapsack knapsack_;
  bool is_packed_ = false;
  std::size_t corner_ = 0;
  std::vector<Place> violated_;
  double work_ = 0;
  bool stopped_ = false;
};

}  // namespace

std::optional<std::vector<Place>> repair_duals(const FreeCenterSetting& setting, const RepairTarget& target,
                                               std::vector<double>& prices, Budget& budget) {
  return DualRepair(setting, target, prices, budget).run();
}

}  // namespace weber::location
