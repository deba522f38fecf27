#pragma once

#include "lagrangian/knapsack.hpp"
#include "lagrangian/restrictions.hpp"

namespace weber::location {

/// Which facilities the relaxation opens, given what each gains. Their number must lie in the instance's
/// range, and together they must hold all the load (Nauss, 1978). It keeps whichever of those two rules
/// leaves the lower gain. All sums of gains are rounded up.
class SiteSelection {
 public:
  /// Makes a facility's gain exact. Returns false if it was already.
  using Refine = std::function<bool(Index)>;

  /// `gains` are upper bounds, with one for each facility. Only those that are chosen need to be exact.
  SiteSelection(const Instance& instance, const std::vector<Status>& statuses,
                const std::vector<double>& gains);

  /// Returns the sum of the gains, or minus infinity if no choice keeps the rules.
  double choose(const Refine& refine);

  // About the last choice:
  [[nodiscard]] const std::vector<Index>& chosen() const { return chosen_; }
  /// The gain at which an undecided facility would be chosen, by the range alone.
  [[nodiscard]] double entry_gain() const;
  /// The most that can be gained if this undecided facility must be open, or must be closed.
  double gain_if(Index j, bool is_open);

  /// Since the last call.
  double take_work() { return std::exchange(work_, 0); }

 private:
  [[nodiscard]] double rounded_up(Index j) const;
  [[nodiscard]] double size_of(Index j) const {
    return std::min(instance_.facilities[j].capacity, total_load_);
  }
  void choose_by_count(const Refine& refine);
  void choose_by_capacity(const Refine& refine);
  /// Of the open facilities and of undecided ones that hold `load`. `knapsack_` then has those that close.
  double gain_of_holding(double load, Index left_out);

  const Instance& instance_;
  const std::vector<double>& gains_;
  std::vector<Index> open_;
  std::vector<Index> undecided_;
  double total_load_ = 0;
  double lack_ = 0;  ///< What the undecided ones must hold. 0 where that rule is not used.
  Knapsack knapsack_;
  double work_ = 0;

  std::vector<Index> chosen_;
  double gain_ = 0;
  std::vector<Index> waiting_;  ///< These are of the choice by the range.
  std::vector<bool> is_counted_in_;
  std::size_t count_ = 0;
  double gain_by_count_ = 0;
  double last_in_ = HUGE_VAL;  ///< The gains of the undecided facilities on both sides of that choice.
  double first_out_ = -HUGE_VAL;
};

}  // namespace weber::location
