#include "pricing/shave.hpp"

#include "base/sphere.hpp"
#include "pricing/knapsack.hpp"

namespace weber::pricing {
namespace {

constexpr std::size_t max_shaving_depth = 400;

/// With tangents in place of distances, a center's gain is a maximum of linear functions. So it peaks at a
/// corner of a cell.
class Barber {
 public:
  Barber(const Field& field, const GainKernel& kernel, const Shaving& shaving, std::vector<double>& prices,
         bound::Meter& meter)
      : field_(field),
        kernel_(kernel),
        shaving_(shaving),
        prices_(prices),
        meter_(meter),
        n_(field.points.dimension()) {}

  std::optional<std::vector<Place>> run() {
    std::vector<Index> points;
    for (Index i = 0; i < field_.size(); ++i) {
      if (prices_[i] > 0) points.push_back(i);
    }
    visit(shaving_.domain, std::move(points), 0);
    return meter_.charge(work_) && !stopped_ ? std::optional{std::move(peaks_)} : std::nullopt;
  }

 private:
  void visit(const Cell& cell, std::vector<Index> points, std::size_t depth) {
    if (work_ > 2e5 && !stopped_) stopped_ = !meter_.charge(std::exchange(work_, 0));
    if (stopped_ || (field_.ground->sphere && !meets_sphere(cell))) return;
    const Frame frame(cell);
    Place z = frame.middle;
    if (field_.ground->sphere) onto_sphere(z);
    touch(frame, z, points);
    const double ceiling = shaving_.ceiling + shaving_.tolls.least_in(cell);
    double height = height_above(points, ceiling);
    if (height <= ceiling && ceiling >= 0) return;

    const auto cut = depth < max_shaving_depth ? shaving_.tolls.cut(cell) : std::nullopt;
    if (cut && !(shaving_.tolls.are_level_in(cell) && is_fine(frame, points, height))) {
      Cell first = cell;
      Cell second = cell;
      first.high[cut->first] = second.low[cut->first] = cut->second;
      // The peak should be shaved before its slopes, which may then need nothing.
      if ((corner_ >> cut->first & 1U) != 0) std::swap(first, second);
      visit(first, points, depth + 1);
      return visit(second, std::move(points), depth + 1);
    }
    // No prices make up for a toll that pays more than the ceiling.
    if (ceiling < 0) return void(stopped_ = true);
    if (height > ceiling + 2 * shaving_.tolerance) peaks_.push_back(z);
    for (; height > ceiling && !stopped_; height = height_above(points, ceiling)) {
      lower(points, height - ceiling + shaving_.tolerance / 20);
      touch(frame, z, points);
      stopped_ = stopped_ || !meter_.charge(std::exchange(work_, 0));
    }
  }

  /// Takes the tangents, and drops the points that gain nowhere in the cell or are out of its reach.
  void touch(const Frame& frame, const Place& z, std::vector<Index>& points) {
    priced_.resize(n_ + 2, points.size());
    for (std::size_t p = 0; p < points.size(); ++p) {
      for (std::size_t j = 0; j < n_; ++j) priced_[j][p] = field_.points.coordinate(points[p], j);
      priced_[n_][p] = field_.weights[points[p]];
      priced_[n_ + 1][p] = prices_[points[p]];
    }
    priced_.finish(n_ + 2, points.size());
    kernel_.touch(priced_, frame, z, tangents_);
    work_ += 300 + (10 + field_.ground->work_per_tangent) * static_cast<double>(points.size());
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

  [[nodiscard]] double gain_at_reach(Index i) const { return prices_[i] - field_.weights[i] * field_.reach; }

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
      load += field_.loads[points[p]];
      knapsack_.add(p, gain, field_.loads[points[p]]);
    }
    work_ += 20 + 6 * static_cast<double>(points.size());
    is_packed_ = load > shaving_.capacity && sum > enough;
    if (is_packed_) {
      sum = knapsack_.solve(0, shaving_.capacity);
      work_ += knapsack_.work();
    }
    return sum * (1 + rounding_allowance);
  }

  /// The highest corner, which `corner_` tells, if that is above `enough`.
  double height_above(const std::vector<Index>& points, double enough) {
    double height = enough;
    for (std::size_t corner = 0; corner < std::size_t{1} << n_; ++corner) {
      const double gain = pack(points, height, [&](std::size_t p) { return gain_at(corner, p); });
      if (gain > height) std::tie(height, corner_) = std::pair{gain, corner};
    }
    return height;
  }

  /// Whether halving the cell would gain next to nothing. At the edge of a point's reach the gain jumps, and
  /// there only the cell's size tells.
  bool is_fine(const Frame& frame, const std::vector<Index>& points, double height) {
    const bool is_tiny = std::ranges::max(frame.half) < 2e-3 * field_.reach;
    const double enough = height - shaving_.tolerance;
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

  const Field& field_;
  const GainKernel& kernel_;
  const Shaving& shaving_;
  std::vector<double>& prices_;
  bound::Meter& meter_;
  std::size_t n_;
  PricedPoints priced_;
  Tangents tangents_;
  Knapsack knapsack_;
  bool is_packed_ = false;
  std::size_t corner_ = 0;
  std::vector<Place> peaks_;
  double work_ = 0;
  bool stopped_ = false;
};

}  // namespace

std::optional<std::vector<Place>> shave(const Field& field, const GainKernel& kernel, const Shaving& shaving,
                                        std::vector<double>& prices, bound::Meter& meter) {
  return Barber(field, kernel, shaving, prices, meter).run();
}

}  // namespace weber::pricing
