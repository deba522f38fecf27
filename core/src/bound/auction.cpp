#include "bound/auction.hpp"

#include "base/parallel.hpp"
#include "bound/lbfgs.hpp"

namespace weber::bound {
namespace {

constexpr std::size_t evaluations_in_round = 150;
// In units of heat * gain:
constexpr double softness = 3;  ///< The excess that earns a site one more center.
constexpr double window = 10;   ///< Sites that are further below their ceiling sit the round out.
constexpr std::size_t max_idle_rounds = 3;

/// The variables are the changes of the points' prices, then of the levies: the ceilings and the tolls. All
/// are in units of heat * gain. The function to minimise is
///
///     - sum_i change_i + sum_r count_r change_r + softness / 2 (sum_j share_j^2 + sum_r slack_r^2) +
///     proximal,
///
/// where share_j = max(0, last share_j + excess_j / softness), and a slack keeps its levy from going
/// negative.
class Auction {
 public:
  Auction(const Ground& ground, const Scales& scales, const Branch& branch, Market& market, Meter& meter)
      : ground_(ground),
        scales_(scales),
        market_(market),
        meter_(meter),
        unit_(market.heat * scales.gain),
        table_(ground, scales, market, std::min(window * market.heat, 1.0), meter),
        points_(ground.points.padded_size()),
        width_(points_, 1),
        per_width_(points_, 1),
        stiffness_(points_ + market.slacks.size(), market.heat / market.stride),
        stretch_(stiffness_.size()),
        change_(stiffness_.size()) {
    for (std::size_t i = 0; i < ground.size(); ++i) {
      width_[i] = std::clamp(scales.points[i] / scales.gain, 1e-12, 1e6);
      per_width_[i] = 1 / width_[i];
      stiffness_[i] *= per_width_[i];
      stretch_[i] = std::sqrt(width_[i]);
    }
    for (std::size_t g = 0; g < ground.groups.size(); ++g) {
      const auto centers = static_cast<double>(ground.groups[g].centers.size());
      add_levy(market.prices.ceilings[g], centers, std::sqrt(30 / (1 + centers)));
    }
    for (std::size_t q = 0; q < branch.size(); ++q)
      add_levy(market.prices.tolls[q], branch[q].sign() * static_cast<double>(branch[q].count), 1);
    choose_bidders(branch);
  }

  double run() {
    std::vector<float> x(change_.size());
    std::vector<float> gradient(x.size());
    minimize_lbfgs([&](auto at, auto out) { return evaluate(at, out); }, x, evaluations_in_round, 0.02);
    evaluate(x, gradient);
    const double value = fractional_cost();

    for (std::size_t i = 0; i < ground_.size(); ++i)
      market_.prices.points[i] = std::max(market_.prices.points[i] + unit_ * change_[i], 0.0);
    for (std::size_t r = 0; r < levies_.size(); ++r) {
      *levies_[r].level = std::max(*levies_[r].level + unit_ * change_[points_ + r], 0.0);
      market_.slacks[r] = levies_[r].slack;
    }
    for (const Bidder& bidder : bidders_) bidder.site->share = bidder.share;
    for (Site& site : market_.sites) site.idle = site.share > 0 ? 0 : site.idle + 1;
    std::erase_if(market_.sites, [](const Site& site) { return site.idle > max_idle_rounds; });
    return value;
  }

 private:
  struct Levy {
    double* level;
    double count;  ///< With the quota's sign.
    double slack = 0;
    double used = 0;
  };

  struct Bidder {
    Site* site;
    Margins margins;
    double start;     ///< Its excess over the ceiling before any change.
    double rounding;  ///< What the rounded hinges add to that. Taking it off keeps the true gains level.
    boost::container::small_vector<std::pair<std::uint32_t, float>, 4> levies;  ///< That it pays, with signs.
    double excess = 0;
    double share = 0;
  };

  [[nodiscard]] PriceChanges changes() const { return {change_.data(), width_.data(), per_width_.data()}; }

  void add_levy(double& level, double count, double stretch) {
    stretch_[points_ + levies_.size()] = stretch;
    levies_.push_back({&level, count});
  }

  void choose_bidders(const Branch& branch) {
    for (std::size_t index = 0; index < market_.sites.size(); ++index) {
      Site& site = market_.sites[index];
      const double excess = excess_of(site, table_.gain(index), branch, market_.prices) / unit_;
      if (excess < -window && site.share == 0) continue;
      const Margins margins = table_.margins(index);
      Bidder& bidder =
          bidders_.emplace_back(Bidder{&site, margins, excess, gain_change(margins, changes()), {}});
      bidder.levies.emplace_back(site.group, 1);
      for (std::size_t q = 0; q < branch.size(); ++q) {
        if (branch[q].cell.contains(site.place))
          bidder.levies.emplace_back(ground_.groups.size() + q, branch[q].sign());
      }
      work_ += 15 + 1.5 * static_cast<double>(margins.tiles.size());
    }
  }

  void take_bids() {
    constexpr std::size_t batch = 256;
    const std::size_t threads = work_ > 1e5 ? meter_.threads() : 1;
    parallel_for(
        (bidders_.size() + batch - 1) / batch, threads, [&](std::size_t index, std::size_t /*thread*/) {
          for (std::size_t b = index * batch; b < std::min((index + 1) * batch, bidders_.size()); ++b) {
            Bidder& bidder = bidders_[b];
            bidder.excess = bidder.start + gain_change(bidder.margins, changes()) - bidder.rounding;
            for (const auto& [r, sign] : bidder.levies) bidder.excess -= sign * change_[points_ + r];
            bidder.share = std::max(bidder.site->share + bidder.excess / softness, 0.0);
          }
        });
  }

  /// A ceiling moves together with the prices of its group's points. On its own it could hardly move at all.
  template <class Take>
  void for_each_stake(const Take& take) const {
    for (std::size_t i = 0; i < ground_.size(); ++i) {
      if (const auto& [group, stake] = scales_.stakes[i]; group < ground_.groups.size())
        take(i, points_ + group, stake);
    }
  }

  std::optional<double> evaluate(std::span<const float> x, std::span<float> gradient) {
    for (std::size_t i = 0; i < x.size(); ++i) change_[i] = stretch_[i] * x[i];
    for_each_stake(
        [&](std::size_t i, std::size_t ceiling, float stake) { change_[i] += stake * change_[ceiling]; });
    take_bids();

    std::fill_n(gradient.begin(), points_, -1);
    double value = gain_change(table_.fixed_margins(), changes());
    add_service(table_.fixed_margins(), changes(), 1, gradient.data());
    for (Levy& levy : levies_) levy.used = 0;
    double work = work_ + 5 * static_cast<double>(points_);
    for (const Bidder& bidder : bidders_) {
      if (bidder.share == 0) continue;
      value += softness / 2 * bidder.share * bidder.share;
      add_service(bidder.margins, changes(), bidder.share, gradient.data());
      for (const auto& [r, sign] : bidder.levies) levies_[r].used += sign * bidder.share;
      work += 10 + static_cast<double>(bidder.margins.tiles.size());
    }
    for (std::size_t r = 0; r < levies_.size(); ++r) {
      Levy& levy = levies_[r];
      levy.slack = std::max(market_.slacks[r] - (*levy.level / unit_ + change_[points_ + r]) / softness, 0.0);
      value += levy.count * change_[points_ + r] + softness / 2 * levy.slack * levy.slack;
      gradient[points_ + r] = levy.count - levy.used - levy.slack;
    }
#pragma omp simd reduction(+ : value)
    for (std::size_t i = 0; i < x.size(); ++i) {
      value += change_[i] * (stiffness_[i] * change_[i] / 2 - (i < points_ ? 1.0F : 0.0F));
      gradient[i] += stiffness_[i] * change_[i];
    }

    std::vector<double> pulls(ground_.groups.size());
    for_each_stake([&](std::size_t i, std::size_t ceiling, float stake) {
      pulls[ceiling - points_] += stake * gradient[i];
    });
    for (std::size_t g = 0; g < pulls.size(); ++g) gradient[points_ + g] += pulls[g];
    for (std::size_t i = 0; i < x.size(); ++i) gradient[i] *= stretch_[i];
    return meter_.charge(work) ? std::optional{value} : std::nullopt;
  }

  /// By how much a site's exact, or else its rounded, gain exceeds that from the points as it serves them.
  [[nodiscard]] double unserved_gain(const Margins& margins, bool rounded) const {
    double sum = 0;
    margins.for_each([&](std::size_t i, float margin) {
      const float size = std::abs(margin + change_[i]);
      const float depth = std::max(width_[i] / 2 - size, 0.0F);
      sum += depth * per_width_[i] * (size + (rounded ? depth / 2 : 0));
    });
    return sum;
  }

  /// The Lagrangian: the shares' cost, with what they leave undone valued at the new prices.
  [[nodiscard]] double fractional_cost() const {
    double value = unit_ * unserved_gain(table_.fixed_margins(), false);
    for (std::size_t i = 0; i < ground_.size(); ++i)
      value += std::min(market_.prices.points[i] + unit_ * change_[i], ground_.fixed_floors[i]);
    for (std::size_t r = 0; r < levies_.size(); ++r)
      value -= (levies_[r].count - levies_[r].slack) * (*levies_[r].level + unit_ * change_[points_ + r]);
    for (const Bidder& bidder : bidders_) {
      if (bidder.share > 0)
        value -=
            unit_ * bidder.share * (bidder.excess + bidder.rounding - unserved_gain(bidder.margins, true));
    }
    return value;
  }

  const Ground& ground_;
  const Scales& scales_;
  Market& market_;
  Meter& meter_;
  double unit_;
  SiteTable table_;
  std::size_t points_;  ///< With the padding.
  std::vector<float> width_;
  std::vector<float> per_width_;
  std::vector<float> stiffness_;  ///< Of the proximal term.
  std::vector<float> stretch_;    ///< From L-BFGS's variables to the changes.
  std::vector<float> change_;
  std::vector<Levy> levies_;
  std::vector<Bidder> bidders_;
  double work_ = 0;  ///< Of one pass over the bidders.
};

}  // namespace

double hold_auction(const Ground& ground, const Scales& scales, const Branch& branch, Market& market,
                    Meter& meter) {
  return Auction(ground, scales, branch, market, meter).run();
}

}  // namespace weber::bound
