#pragma once

#include <optional>

#include "pricing/dual.hpp"

namespace weber::pricing {

/// Where a search for prices stands. The next one goes on from there.
struct Course {
  std::vector<double> prices;
  std::vector<double> direction{};
  double pace = 0.1;
};

/// The search for good prices: the volume algorithm (Barahona and Anbil, 2000). It follows a running mean of
/// the subgradients, and the same mean of the choices estimates the fractional solution.
class Ascent {
 public:
  /// `scales` tell how large a change of each price matters. A price of scale 0 stays.
  Ascent(const Field& field, const std::vector<double>& scales, Course course);

  /// Some steps within a box around the prices. `cost` is that of a solution, and a bound of `enough` ends
  /// the round. Returns the bound of the best prices, or nothing if the meter ran out before it had any.
  std::optional<double> run_round(const Restrictions& restrictions, double cost, double enough,
                                  std::size_t steps, bound::Meter& meter);

  /// As evaluated thoroughly at the best prices, and under the restrictions of the last round.
  [[nodiscard]] const Dual& dual() const { return *dual_; }
  /// Some price would have risen further but for the box.
  [[nodiscard]] bool was_held_back() const { return held_back_; }
  [[nodiscard]] Course course() const { return {prices, direction_, pace_}; }

  std::vector<double> prices;
  std::vector<double> fractions;  ///< How far each stand is used.

 private:
  /// Mixes the last evaluation into the means. Returns whether its subgradient agrees with the direction.
  bool blend();

  const Field& field_;
  std::vector<double> scales_;
  std::unique_ptr<Dual> dual_;
  std::vector<double> direction_;
  double pace_;
  std::size_t blended_ = 0;
  std::size_t failures_ = 0;
  bool held_back_ = false;
};

/// Prices near those of the optimum, from the centers of a solution, and their scales.
struct Guess {
  std::vector<double> prices;
  std::vector<double> scales;
};
[[nodiscard]] Guess guess_prices(const Field& field, const std::vector<Stand>& centers);

}  // namespace weber::pricing
