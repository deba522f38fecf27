#pragma once

#include "bound/meter.hpp"
#include "pricing/field.hpp"
#include "pricing/knapsack.hpp"

namespace weber::pricing {

/// The bound that prices give, under some restrictions, for prices up to given caps.
class Dual {
 public:
  Dual(const Field& field, const Restrictions& restrictions, const std::vector<double>& caps,
       bound::Meter& meter);

  /// False if the meter ran out first, or the lists would take too much memory.
  [[nodiscard]] bool is_ready() const { return ready_; }
  /// Infinity if the restrictions leave no solution. With `thorough`, the gains of the stands that are not
  /// chosen are as sharp as the others.
  double evaluate(const std::vector<double>& prices, bool thorough = false);

  // About the last evaluation:
  [[nodiscard]] const std::vector<Index>& chosen() const { return chosen_; }
  [[nodiscard]] const std::vector<Knapsack::Taken>& taken(Index stand) const { return lists_[stand].taken; }
  /// How often each point is served, and for each quota 1 less its breach. So 1 less this is a subgradient.
  [[nodiscard]] const std::vector<double>& service() const { return service_; }
  /// After the opening cost and the tolls.
  [[nodiscard]] double gain(Index stand) const { return lists_[stand].gain; }
  /// The gain at which an undecided stand would be chosen.
  [[nodiscard]] double entry_gain() const;
  /// The bound for the solutions that differ from the choice in this undecided stand.
  [[nodiscard]] double bound_if_flipped(Index stand) const;
  [[nodiscard]] bool is_chosen(Index stand) const { return lists_[stand].chosen; }

 private:
  /// The points that may matter to one stand.
  struct List {
    std::vector<Index> points;
    std::vector<double> costs;
    std::vector<std::pair<Index, double>> promised;  ///< Those that it must serve, with their costs.
    double promised_load = 0;
    double filler = -HUGE_VAL;  ///< No other point gains more for each unit of its load.
    double capacity_price = 0;  ///< Of its last knapsack. Any such price gives a bound on the next.
    double toll = 0;
    double gain = 0;
    bool is_sharp = false;
    bool chosen = false;
    std::vector<Knapsack::Taken> taken;
  };

  void list(Index stand, const std::vector<double>& caps, std::vector<double>& costs);
  void list_fillers(List& list, const std::vector<double>& caps, const std::vector<double>& costs) const;
  void estimate(Index stand, const std::vector<double>& prices);
  void sharpen(Index stand, const std::vector<double>& prices);
  bool choose(const std::vector<double>& prices);

  const Field& field_;
  const Restrictions& restrictions_;
  bound::Meter& meter_;
  std::vector<List> lists_;
  std::vector<Index> alive_;
  double entries_ = 0;
  bool ready_ = false;
  bool strands_ = false;  ///< No stand may serve some point.
  Knapsack knapsack_;
  double work_ = 0;

  std::vector<Index> waiting_;
  std::vector<Index> chosen_;
  std::vector<double> service_;
  double bound_ = 0;
  double last_in_ = HUGE_VAL;  ///< The gains of the undecided stands on both sides of the choice.
  double first_out_ = -HUGE_VAL;
};

}  // namespace weber::pricing
