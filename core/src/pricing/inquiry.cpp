#include "pricing/inquiry.hpp"

#include "geometry/labelling.hpp"
#include "plan/rounds.hpp"
#include "plan/turns.hpp"
#include "pricing/crowds.hpp"
#include "pricing/rounding.hpp"

namespace weber::pricing {
namespace {

class Examination {
 public:
  Examination(const Inquiry& inquiry, Case& one, std::uint64_t seed, bound::Meter& meter)
      : inquiry_(inquiry),
        field_(inquiry.field),
        case_(one),
        meter_(meter),
        generator_(seed),
        ascent_(field_, inquiry.scales, one.course) {
    finding_.score = inquiry.best;
  }

  Finding run(bool is_first) {
    const std::size_t steps = is_first ? 100 : 60;
    const double worthwhile = is_first ? 0.02 : 0.1;
    double last = -HUGE_VAL;
    for (int round = 0, idle = 0; idle < (is_first ? 3 : 1) && round < 1000 && case_.bound < enough();
         ++round) {
      const std::optional<double> bound =
          ascent_.run_round(case_.restrictions, value(), enough(), steps, meter_);
      finding_.stopped = !bound || meter_.is_over();
      if (!bound) break;
      take_whole_plan();
      const bool rises = *bound > case_.bound;
      case_.bound = std::max(case_.bound, *bound);
      const std::size_t settled = case_.bound < enough() ? settle_sites() : 0;
      if (rises || settled > 0) record(rises, settled > 0);
      if (is_first && inquiry_.hunt.on_progress)
        inquiry_.hunt.on_progress(std::min(case_.bound, finding_.discarded), value(), 1);
      if (finding_.stopped) break;
      const double gain = *bound - std::exchange(last, *bound);
      idle = gain > worthwhile * (enough() - *bound) || (ascent_.was_held_back() && gain > 0) ? 0 : idle + 1;
      if (idle == 1 && case_.bound < enough() && (is_first || generator_.chance(0.3)))
        try_shares(shares_of(case_.restrictions, ascent_.fractions));
    }
    const int dives = is_first ? first_dives() : generator_.chance(0.1) ? 1 : 0;
    for (int made = 0; made < dives && !meter_.is_over() && case_.bound < enough(); ++made) {
      if (const auto shares =
              dive(field_, inquiry_.scales, case_.restrictions, ascent_, value(), generator_, meter_))
        try_shares(*shares);
    }
    if (!finding_.stopped && case_.bound < enough()) ask();
    case_.course = ascent_.course();
    return std::move(finding_);
  }

 private:
  [[nodiscard]] double value() const { return inquiry_.value_of(finding_.score); }
  [[nodiscard]] double enough() const { return inquiry_.hunt.enough(value()); }

  /// The more of the solution is in doubt, the more ways there are down. With loads to pack, few lead
  /// anywhere.
  [[nodiscard]] int first_dives() const {
    double doubt = 1;
    for (const double fraction : ascent_.fractions) doubt += fraction * (1 - fraction);
    return static_cast<int>(std::min(doubt, field_.limits_loads ? 2.0 : 20.0));
  }

  /// Prices that only gave the bound are not needed once others give a higher one.
  void record(bool gives_bound, bool settles) {
    if (!inquiry_.hunt.keep_certificate) return;
    if (gives_bound && replaceable_) finding_.record.prices.pop_back();
    finding_.record.prices.push_back(ascent_.prices);
    replaceable_ = !settles;
  }

  /// Opens or closes each site whose other choice would cost too much.
  std::size_t settle_sites() {
    const Dual& dual = ascent_.dual();
    std::size_t settled = 0;
    for (Index stand = 0; stand < field_.stands.size(); ++stand) {
      Use& use = case_.restrictions.uses[stand];
      if (use != Use::undecided || dual.bound_if_flipped(stand) < enough()) continue;
      use = dual.is_chosen(stand) ? Use::open : Use::closed;
      finding_.discarded = std::min(finding_.discarded, dual.bound_if_flipped(stand));
      ++settled;
    }
    return settled;
  }

  /// The fixed centers, in their order, and then these stands.
  [[nodiscard]] plan::Plan plan_at(const std::vector<Index>& stands) const {
    plan::Plan plan;
    for (const plan::Center& center : inquiry_.sample.centers) {
      if (center.site == none) plan.centers.push_back(center);
    }
    std::ranges::sort(plan.centers, {}, &plan::Center::given);
    for (const Index stand : stands) {
      if (stand >= field_.fixed) plan.centers.push_back(inquiry_.task.center_at(stand - field_.fixed));
    }
    return plan;
  }

  void consider(plan::Plan plan) {
    const plan::Score score = score_of(inquiry_.task, plan);
    if (score.breach > 0 || score >= finding_.score) return;
    finding_.plan = std::move(plan);
    finding_.score = score;
  }

  /// Prices at which each point is served once give a plan, whose cost is their bound.
  void take_whole_plan() {
    const Dual& dual = ascent_.dual();
    if (dual.chosen().size() < inquiry_.task.least || dual.chosen().size() > inquiry_.task.most ||
        !std::ranges::all_of(std::span{dual.service()}.first(field_.size()),
                             [](double times) { return times >= 1; }))
      return;
    plan::Plan plan = plan_at(dual.chosen());
    plan.labels.resize(field_.size());
    for (Index l = 0; l < dual.chosen().size(); ++l) {
      for (const Knapsack::Taken& taken : dual.taken(dual.chosen()[l])) plan.labels[taken.point] = l;
    }
    consider(std::move(plan));
  }

  /// The sites that are used most, improved for a share of the work since the last try.
  void try_shares(std::vector<double> shares) {
    const std::vector<Index> stands = round_shares(field_, std::move(shares), generator_);

    const Options options{.interrupt = meter_.stopwatch().interrupt()};
    const Stopwatch stopwatch(options);
    Budget budget(std::min(0.25 * (meter_.spent() - spent_at_last_try_), 2e8), options, stopwatch,
                  meter_.threads(), 1);
    plan::Plan plan = plan_at(stands);
    seat_greedily(inquiry_.task, plan, budget);
    if (field_.limits_loads) alternate(inquiry_.task, plan, 1, budget);
    consider(refine(inquiry_.task, plan, generator_, budget));
    meter_.charge(budget.spent());
    spent_at_last_try_ = meter_.spent();
  }

  /// A group of sites with a fraction of a center, or the most doubtful site, or, once all are settled, a
  /// point that is not served just once.
  void ask() {
    const Restrictions& restrictions = case_.restrictions;
    if (const auto quota = choose_crowd(field_, ascent_.fractions); quota && is_news(*quota)) {
      finding_.record.facilities.assign(quota->stands.begin(), quota->stands.end());
      finding_.record.count = quota->count;
      return;
    }
    double doubt = -1;
    for (Index stand = 0; stand < restrictions.uses.size(); ++stand) {
      const double fraction = ascent_.fractions[stand];
      const double own = std::min(fraction, 1.05 - fraction);
      if (restrictions.uses[stand] != Use::undecided || own <= doubt) continue;
      doubt = own;
      finding_.record.facility = stand;
    }
    if (!finding_.record.facility) ask_about_point();
  }

  /// Fractions are only estimates, and may break the quotas that there are. The limit makes sure of an end.
  [[nodiscard]] bool is_news(const Quota& quota) const {
    const Restrictions& known = case_.restrictions;
    const auto is_undecided = [&](Index stand) { return known.uses[stand] == Use::undecided; };
    const auto repeats = [&](const Quota& other) {
      return other.stands == quota.stands && other.count == quota.count + (other.at_most ? 0 : 1);
    };
    const auto undecided = static_cast<std::size_t>(
        std::ranges::count_if(known.uses, [](Use use) { return use == Use::undecided; }));
    return std::ranges::count_if(quota.stands, is_undecided) > 1 &&
           std::ranges::none_of(known.quotas, repeats) &&
           known.quotas.size() < std::min<std::size_t>(undecided / 2, 40);
  }

  void ask_about_point() {
    const Restrictions& restrictions = case_.restrictions;
    std::vector<bool> promised(field_.size());
    for (const Pairing& pairing : restrictions.pairings)
      promised[pairing.point] = promised[pairing.point] || pairing.serves;
    const auto rank = [&](Index i) {
      return std::tuple{!promised[i], ascent_.dual().service()[i] != 1, field_.loads[i], inquiry_.scales[i]};
    };
    const Index point = std::ranges::max(indices_below(field_.size()), {}, rank);
    if (promised[point]) return;
    std::vector<Use> uses = restrictions.uses;
    for (const Pairing& pairing : restrictions.pairings) {
      if (pairing.point == point) uses[pairing.stand] = Use::closed;
    }
    double least = HUGE_VAL;
    std::vector<double> costs;
    for (Index stand = 0; stand < uses.size(); ++stand) {
      if (uses[stand] == Use::closed) continue;
      field_.costs_at(field_.stands[stand].position, costs);
      if (costs[point] >= least) continue;
      least = costs[point];
      finding_.record.facility = stand;
      finding_.record.point = point;
    }
  }

  const Inquiry& inquiry_;
  const Field& field_;
  Case& case_;
  bound::Meter& meter_;
  Generator generator_;
  Ascent ascent_;
  Finding finding_;
  bool replaceable_ = false;
  double spent_at_last_try_ = 0;
};

}  // namespace

Finding Inquiry::examine(Case& one, bool is_first, std::uint64_t seed, bound::Meter& meter) const {
  return Examination(*this, one, seed, meter).run(is_first);
}

}  // namespace weber::pricing
