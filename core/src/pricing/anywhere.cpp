#include "pricing/anywhere.hpp"

#include "pricing/ascent.hpp"
#include "pricing/shave.hpp"

namespace weber::pricing {
namespace {

/// Room for the checker, whose tangents may differ.
constexpr double ceiling_margin = 1e-7;

class Pool {
 public:
  Pool(const Problem& problem, const Solution& solution, std::size_t most_centers, bound::Meter& meter)
      : ground_(problem),
        field_(problem, ground_, most_centers),
        usual_(field_.stand_at({}, {problem.terms().capacity, problem.terms().opening_cost})),
        cost_(solution.cost),
        count_(static_cast<double>(solution.centers.n_rows)),
        meter_(meter) {
    field_.min_load = 0;
    // The checker takes the gauge's own subgradients, and at a kink both must take the same to halve alike.
    if (!ground_.smooth) kinked_ = make_gain_kernel(problem.gauge().function(), ground_.dimension());
    for (std::size_t l = 0; l < solution.centers.n_rows; ++l) {
      if (!problem.fixed(l)) add(bound::place_of(problem, solution.centers, l));
    }
    guess_ = guess_prices(field_, field_.stands);
    kept_ = field_.stands.size();
    for (std::size_t i = 0; i < field_.size(); ++i) {
      if (field_.weights[i] == 0) guess_.prices[i] = guess_.scales[i] = 0;
    }
    const std::size_t stride = 1 + field_.size() / (100 + 20 * solution.centers.n_rows);
    for (std::size_t i = 0; i < field_.size(); i += stride)
      add(bound::place_of(problem, problem.points(), i));
  }

  Ceiled run(double gap, const std::function<void(double)>& on_bound) {
    Ceiled best;
    double pace = 0.1;
    for (int idle = 0; idle < 8 && best.bound * (1 + gap) < cost_;) {
      Ascent ascent(field_, guess_.scales, guess_.prices, pace);
      const Restrictions restrictions(field_);
      std::optional<double> hope = 0;
      for (int round = 0; round < 2 && hope; ++round)
        hope = ascent.run_round(restrictions, cost_, cost_, 80, meter_);
      if (!hope) break;
      guess_.prices = ascent.prices;
      pace = std::max(ascent.pace(), 0.02);
      const double open = std::min(cost_ - best.bound, std::max(cost_ - *hope, 0.0) + 0.02 * cost_);
      const std::optional<Ceiled> shaved = shave_at(ascent.dual(), 0.03 * open / count_);
      if (!shaved) break;
      idle = shaved->bound - best.bound > 0.02 * (cost_ - best.bound) ? 0 : idle + 1;
      if (shaved->bound > best.bound) best = *shaved;
      on_bound(best.bound);
    }
    return best;
  }

 private:
  void add(Place position) {
    field_.stands.push_back({std::move(position), usual_.capacity, usual_.opening});
  }

  /// Under an lp norm the points' box will do. Otherwise it takes in all places where some point gains.
  [[nodiscard]] Cell domain() const {
    if (ground_.sphere) return {Place(3, -2), Place(3, 2)};
    Cell cell = ground_.tree.bounds();
    double reach = 0;
    for (std::size_t i = 0; !ground_.stays_among_points && i < field_.size(); ++i) {
      if (field_.weights[i] > 0)
        reach = std::max(reach, 1.02 * guess_.prices[i] / field_.weights[i] / ground_.flatness);
    }
    for (std::size_t j = 0; j < cell.low.size(); ++j) {
      cell.low[j] -= reach;
      cell.high[j] = std::nextafter(cell.high[j] + reach, HUGE_VAL);
    }
    return cell;
  }

  std::optional<Ceiled> shave_at(const Dual& dual, double tolerance) {
    const double entry = field_.most == 0 ? 0 : dual.entry_gain();
    const double ceiling = std::max(usual_.opening + (std::isfinite(entry) ? entry : 0), tolerance);
    const Shaving shaving{domain(), ceiling * (1 - ceiling_margin), tolerance, usual_.capacity};
    std::vector<double> prices = guess_.prices;
    const auto peaks = field_.most == 0
                           ? std::vector<Place>{}
                           : shave(field_, kinked_ ? *kinked_ : *ground_.gains, shaving, prices, meter_);
    if (!peaks) return std::nullopt;

    // Places that are far from being chosen leave the pool.
    std::vector<Stand> stands = std::exchange(field_.stands, {});
    for (Index stand = 0; stand < stands.size(); ++stand) {
      if (stand < kept_ || dual.gain(stand) + usual_.opening > 0.9 * ceiling)
        field_.stands.push_back(std::move(stands[stand]));
    }
    for (const Place& peak : *peaks) add(peak);

    const std::optional<double> among_fixed = bound_among_fixed(prices);
    if (!among_fixed) return std::nullopt;
    const auto count = static_cast<double>(ceiling > usual_.opening ? field_.most : field_.least);
    const double gains = count * (ceiling - usual_.opening);
    const Cell& box = shaving.domain;
    return Ceiled{
        *among_fixed - gains - rounding_allowance * std::abs(gains),
        {std::move(prices), ceiling, {box.low.begin(), box.low.end()}, {box.high.begin(), box.high.end()}}};
  }

  /// The prices, less what the fixed centers gain.
  std::optional<double> bound_among_fixed(const std::vector<double>& prices) {
    Field field = field_;
    field.stands.resize(field.fixed);
    field.least = field.most = 0;
    const Restrictions restrictions(field);
    Dual dual(field, restrictions, prices, meter_);
    return dual.is_ready() ? std::optional{dual.evaluate(prices)} : std::nullopt;
  }

  bound::Ground ground_;
  Field field_;
  Stand usual_;
  double cost_;
  double count_;
  bound::Meter& meter_;
  std::unique_ptr<GainKernel> kinked_;
  Guess guess_;
  std::size_t kept_ = 0;  ///< The first stands are the solution's centers, and stay.
};

}  // namespace

Ceiled bound_anywhere(const Problem& problem, const Solution& solution, std::size_t most_centers, double gap,
                      bound::Meter& meter, const std::function<void(double)>& on_bound) {
  return Pool(problem, solution, most_centers, meter).run(gap, on_bound);
}

}  // namespace weber::pricing
