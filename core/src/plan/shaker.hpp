#pragma once

#include "base/generator.hpp"
#include "plan/descent.hpp"

namespace weber::plan {

/// A board with the random moves on it. Each move ends with a descent, which gives up on the way to `aim`.
class Shaker {
 public:
  Shaker(const Task& task, const Plan& plan, Generator& generator);

  [[nodiscard]] Board& board() { return board_; }
  [[nodiscard]] Fines& fines() { return fines_; }
  [[nodiscard]] Descent& descent() { return descent_; }

  /// Any move. With `recount`, it may open or close a center, within the task's range.
  void shake(double aim, bool recount);
  /// A move against one of the breaches.
  void mend(double aim, bool recount);
  /// Closes a center that seems easy to do without. Returns false if none may close.
  bool close_one();

 private:
  void push(Index point, double aim);
  void nudge(Index slot);
  /// Brings a center to a point, or only within its reach.
  void send(Index slot, Index point, bool just_in_reach);
  bool open_at(Index point);
  [[nodiscard]] Index free_site_near(Index point, std::size_t choices);
  [[nodiscard]] Index site_in_reach(Index point);
  [[nodiscard]] Index any_slot(Mask among);
  [[nodiscard]] Index dear_point();
  [[nodiscard]] Index border_point(Indices among);
  [[nodiscard]] Index spare_slot(Mask among);

  const Task& task_;
  Generator& generator_;
  Fines fines_;
  Board board_;
  Placer placer_;
  Descent descent_;
  Mask fixed_ = 0;
  Mask given_ = 0;
  std::vector<Index> all_points_;
  std::vector<Index> picks_;
  std::vector<double> distances_;
};

}  // namespace weber::plan
