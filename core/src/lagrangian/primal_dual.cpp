#include "lagrangian/primal_dual.hpp"

namespace weber::location {
namespace {

constexpr std::size_t steps_between_restarts = 60;
constexpr std::size_t steps_of_trial = 30;
/// A step costs less than one of the volume algorithm, which the steps of a round are counted in.
constexpr std::size_t steps_for_each = 4;

}  // namespace

SaddlePoint::Count PrimalDualMethod::on_columns(const CountConstraint& constraint) const {
  SaddlePoint::Count count{picked(pairs_->column_of, constraint.facilities),
                           static_cast<double>(constraint.count), constraint.sign(), constraint.is_cut};
  std::erase(count.columns, none);
  count.count -=
      static_cast<double>(std::ranges::count(picked(statuses_, constraint.facilities), Status::open));
  return count;
}

void PrimalDualMethod::take_steps(const Round& round, Budget& budget) {
  const double listing_work = relaxation_->listing_work();
  statuses_ = round.restrictions.statuses;
  pairs_ = std::make_unique<SortedPairs>(instance_, round.restrictions, *relaxation_, round.highest);
  const SortedPairs& pairs = *pairs_;
  budget.charge(40 * static_cast<double>(pairs.pairs.size()));
  std::vector<double>& prices = state_.prices;
  std::ranges::transform(prices, pairs.highest, prices.begin(),
                         [](double price, double most) { return std::min(price, most); });
  // The rows, and then the multipliers of the counts.
  std::vector<Index> priced = pairs.points;
  std::vector<SaddlePoint::Count> counts;
  for (const CountConstraint& constraint : round.restrictions.counts) {
    priced.push_back(instance_.size() + counts.size());
    counts.push_back(on_columns(constraint));
  }
  state_.fractions.resize(instance_.facilities.size());
  saddle_ = std::make_unique<SaddlePoint>(pairs, std::move(counts), picked(scales_, pairs.points),
                                          picked(prices, priced), picked(state_.fractions, pairs.facilities),
                                          state_.primal_weight);
  const double first_spent = budget.spent();
  // Listing the pairs must not take most of the time.
  for (std::size_t run = 0;
       !pairs.facilities.empty() && saddle_->best_bound < round.cutoff && !budget.is_over() &&
       (run < steps_for_each * round.steps / steps_between_restarts ||
        budget.spent() - first_spent < 2 * listing_work);
       ++run)
    saddle_->run(steps_between_restarts, budget);

  std::copy_n(pairs.highest.begin(), instance_.size(), prices.begin());
  for (std::size_t row = 0; row < priced.size(); ++row) prices[priced[row]] = saddle_->best_prices[row];
  for (Index j = 0; j < fractions_.size(); ++j)
    fractions_[j] = pairs.column_of[j] != none     ? saddle_->fractions[pairs.column_of[j]]
                    : statuses_[j] == Status::open ? 1
                                                   : 0;
  std::tie(state_.fractions, state_.primal_weight, fractional_cost_) =
      std::tie(fractions_, saddle_->primal_weight, saddle_->fractional_cost);
}

std::optional<double> PrimalDualMethod::estimate_bound(const Branching& branching, bool yes,
                                                       Budget& budget) const {
  if (!saddle_ || pairs_->facilities.empty()) return std::nullopt;
  SaddlePoint trial = *saddle_;
  if (const auto* site = std::get_if<Index>(&branching)) {
    trial.add_count(on_columns({{*site}, yes ? 1U : 0U, !yes}));
  } else if (const auto* count = std::get_if<CountConstraint>(&branching)) {
    trial.add_count(on_columns({count->facilities, count->count + (yes ? 1 : 0), !yes}));
  }
  for (int run = 0; run < 2; ++run) trial.run(steps_of_trial, budget);
  return trial.best_bound;
}

}  // namespace weber::location
