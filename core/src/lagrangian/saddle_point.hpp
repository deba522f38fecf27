// The linear relaxation without limits on loads, as a saddle point in the prices u and the fractions y:
//
//     min over y, max over u of   sum_i u_i - sum_j y_j (sum_i max(u_i - c_ij, 0) - f_j)
//
// The primal-dual hybrid gradient method solves it (Chambolle and Pock, 2011), with the extrapolation that
// Hamedani and Aybat (2021) give for a coupling that is not bilinear, and the restarts and the primal weight
// of PDLP (Applegate and others, 2021). It only proposes prices: Relaxation says what they prove.
#pragma once

#include "lagrangian/sorted_pairs.hpp"

namespace weber::location {

class SaddlePoint {
 public:
  /// On the columns, with the open facilities taken off the count.
  struct Count {
    std::vector<Index> columns;
    double count;
    double sign;
    bool is_cut;  ///< There may be many, so each weighs no more than a point.
  };

  /// `prices` has one for each row, and then one for each count.
  SaddlePoint(const SortedPairs& pairs, std::vector<Count> counts, std::vector<double> scales,
              std::vector<double> prices, std::vector<double> fractions, double primal_weight);

  /// Takes so many steps, and restarts from their mean.
  void run(std::size_t steps, Budget& budget);
  void add_count(Count count);

  std::vector<double> fractions;
  std::vector<double> best_prices;
  double best_bound = -HUGE_VAL;
  double fractional_cost = HUGE_VAL;
  double primal_weight;

 private:
  void choose_step_sizes();
  void step_prices(Budget& budget);
  void step_fractions();
  void measure_gains();
  void note_bound();
  void measure_fractional_cost();

  const SortedPairs* pairs_;
  std::vector<Count> counts_;
  std::vector<double> scales_;
  std::vector<double> prices_;
  std::vector<double> gains_;  ///< Of each column at those prices.
  std::vector<double> last_gains_;
  std::vector<double> price_steps_;
  std::vector<double> fraction_steps_;
  double count_price_ = 0;  ///< The multiplier on the number of centers, from the last projection.
  double active_pairs_ = 0;
  std::vector<std::vector<double>> partial_gains_;
  std::vector<double> scratch_;
};

}  // namespace weber::location
