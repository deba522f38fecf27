#include "bound/relaxation.hpp"

#include "bound/peaks.hpp"

namespace weber::bound {
namespace {

constexpr std::size_t max_rounds = 80;
constexpr double cooling = 0.35;
/// In many dimensions the cells multiply without end.
constexpr double hopeless_work = 1e10;

class Relaxation {
 public:
  Relaxation(const Ground& ground, const Scales& scales, const Branch& branch, const Goal& goal,
             Market& market, Bound& best, Meter& meter)
      : ground_(ground),
        scales_(scales),
        branch_(branch),
        goal_(goal),
        market_(market),
        best_(best),
        meter_(meter) {
    for (const Group& group : ground.groups) centers_ += static_cast<double>(group.centers.size());
  }

  Relaxed run() {
    // A new quota pushes centers onto the sites that were nearly good enough.
    Prices wider = market_.prices;
    for (double& ceiling : wider.ceilings) ceiling -= branch_.empty() ? 0 : 2 * unit();
    if (!search(wider, {0.5 * unit(), 0.5, unit()})) return failure();
    for (std::size_t round = 0; round < max_rounds; ++round) {
      if (const std::optional<Relaxed> outcome = run_round()) return *outcome;
    }
    return Relaxed::fractional;
  }

 private:
  std::optional<Relaxed> run_round() {
    const double start = meter_.spent();
    Market before = market_;
    const double value = hold_auction(ground_, scales_, branch_, market_, meter_);
    const std::size_t known = market_.sites.size();
    const auto excess = search(market_.prices, {std::max(0.04 * unit(), finest()), 0.2, unit()});
    if (!excess) return failure();
    if (best_.value >= goal_.enough) return Relaxed::settled;
    if (*excess > 20 * (unit() + finest())) {  // The prices went where the sites say nothing.
      before.sites.insert(before.sites.end(), market_.sites.begin() + known, market_.sites.end());
      market_ = std::move(before);
      market_.stride = std::max(market_.stride / 10, 10 * market_.heat);
      return std::nullopt;
    }
    market_.stride = std::min(3 * market_.stride, Market::longest_stride);

    const Prices lowered = undercut(ground_, scales_, branch_, market_, meter_);
    const double expected = value_of(ground_, branch_, lowered);
    const double progress = value - std::exchange(last_value_, value);
    const double shortfall = goal_.enough - value;
    const bool fractional =
        std::abs(value - expected) < 0.3 * shortfall && std::abs(progress) < 0.05 * shortfall;

    // The lowered prices prove nothing until their peaks are found, which pays only when it matters.
    const bool last = fractional || meter_.left() < 2 * (meter_.spent() - start);
    const bool leap = branch_.empty() && goal_.cost - expected < 0.6 * (goal_.cost - best_.value);
    if (expected > best_.value && (last || leap || expected >= goal_.enough)) {
      const double tolerance = std::max(0.05 * std::abs(goal_.enough - expected) / centers_, finest());
      if (!search(lowered, {tolerance, 0.05, 0})) return failure();
    }
    if (best_.value >= goal_.enough) return Relaxed::settled;
    if (fractional) return Relaxed::fractional;

    // Prices that are still on their way would freeze.
    const bool calm = *excess < 3 * unit() + 2 * finest() && progress < 0.01 * centers_ * unit();
    if (calm && unit() > finest()) market_.heat *= cooling;
    return std::nullopt;
  }

  [[nodiscard]] double unit() const { return market_.heat * scales_.gain; }
  /// An error of this size in each ceiling uses up a small part of the gap that is allowed.
  [[nodiscard]] double finest() const { return 0.15 * (goal_.cost - goal_.enough) / centers_; }
  [[nodiscard]] Relaxed failure() const { return meter_.is_over() ? Relaxed::stopped : Relaxed::too_hard; }

  /// Takes the bound and the sites that these prices give. Returns by how much the peaks exceed the aims.
  std::optional<double> search(const Prices& prices, const PeakSearch& how) {
    const double allowance = hopeless_work + 1e5 * static_cast<double>(ground_.size());
    Meter part = meter_.part(std::min(meter_.left(), allowance), meter_.threads());
    std::optional<Peaks> peaks = find_peaks(ground_, branch_, prices, how, part);
    meter_.charge(part.spent() + 1);
    if (!peaks) return std::nullopt;
    market_.sites.insert(market_.sites.end(), peaks->sites.begin(), peaks->sites.end());
    double excess = 0;
    for (std::size_t g = 0; g < prices.ceilings.size(); ++g)
      excess = std::max(excess, peaks->bound.prices.ceilings[g] - prices.ceilings[g]);
    if (peaks->bound.value > best_.value) {
      best_ = std::move(peaks->bound);
      if (goal_.on_bound) goal_.on_bound(best_.value);
    }
    return excess;
  }

  const Ground& ground_;
  const Scales& scales_;
  const Branch& branch_;
  const Goal& goal_;
  Market& market_;
  Bound& best_;
  Meter& meter_;
  double centers_ = 0;
  double last_value_ = 0;
};

}  // namespace

Relaxed relax(const Ground& ground, const Scales& scales, const Branch& branch, const Goal& goal,
              Market& market, Bound& best, Meter& meter) {
  return Relaxation(ground, scales, branch, goal, market, best, meter).run();
}

}  // namespace weber::bound
