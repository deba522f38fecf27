#pragma once

#include "base/generator.hpp"
#include "local_search/descent.hpp"

namespace weber::location {

/// The random moves of iterated local search (Lourenço, Martin and Stützle, 2003). Each ends with a descent,
/// which gives up if it is unlikely to reach `target`.
class Perturbation {
 public:
  Perturbation(const Instance& instance, const Solution& solution, Generator& generator);

  /// Any move. With `may_resize`, it may open or close a center, within the instance's range.
  void perturb(double target, bool may_resize);
  /// A move against one of the violations.
  void repair(double target, bool may_resize);
  /// Closes a center that seems easy to do without. Returns false if none may close.
  bool close_one();

  Penalties penalties;
  SolutionState state;
  Relocation relocation;
  Descent descent;

 private:
  void reassign(Index point, double target);
  /// Moves a center within its own neighbourhood.
  void shift(Index slot);
  /// Brings a center to a point, or only within its maximum distance.
  void relocate(Index slot, Index point, bool just_to_cover);
  bool open_at(Index point);
  [[nodiscard]] Index closed_site_near(Index point, std::size_t choices);
  [[nodiscard]] Index closed_site_that_covers(Index point);
  [[nodiscard]] Index any_slot(Mask among);
  [[nodiscard]] Index costly_point();
  [[nodiscard]] Index border_point();
  [[nodiscard]] Index dispensable_slot(Mask among);

  const Instance& instance_;
  Generator& generator_;
  Mask fixed_ = 0;
  Mask staying_open_ = 0;
  std::vector<Index> candidates_;
  AlignedVector distances_;
};

}  // namespace weber::location
