#pragma once

#include <bit>
#include <cstdint>

#include "plan/fines.hpp"

namespace weber::plan {

/// A set of slots.
using Mask = std::uint64_t;

inline Mask bit(Index slot) {
  return Mask{1} << slot;
}

template <class Visit>
void for_each_slot(Mask mask, const Visit& visit) {
  for (; mask != 0; mask &= mask - 1) visit(static_cast<Index>(std::countr_zero(mask)));
}

/// A plan of a few centers that is being changed, with the cost of each point at each of them. Changes can be
/// undone.
class Board {
 public:
  static constexpr std::size_t max_slots = 64;

  /// A place on the board for one center.
  struct Slot {
    Center center;
    std::vector<Index> members;
    double load = 0;
    double fine = 0;  ///< For that load.
  };

  Board(const Task& task, const Plan& plan, Fines& fines);

  [[nodiscard]] const Task& task() const { return task_; }
  [[nodiscard]] Mask open_slots() const { return now_.open; }
  [[nodiscard]] std::size_t count() const { return std::popcount(now_.open); }
  [[nodiscard]] const Slot& slot(Index s) const { return slots_[s]; }
  [[nodiscard]] const std::vector<bool>& taken() const { return taken_; }
  [[nodiscard]] Index slot_of(Index i) const { return now_.slots[i]; }
  [[nodiscard]] double cost(Index i) const { return now_.costs[i]; }
  [[nodiscard]] double cost(Index i, Index s) const { return columns_[s][i]; }
  /// No other slot costs the point less than this, and `rival` did when it was last looked up.
  [[nodiscard]] double rival_cost(Index i) const { return now_.rival_costs[i]; }
  [[nodiscard]] Index rival(Index i) const { return now_.rivals[i]; }
  /// How a slot's fine would change with its load.
  [[nodiscard]] double fine_change(Index s, double load_change) const {
    return strictness_[s] * fines_.of_load(slots_[s].center.lot, slots_[s].load + load_change) -
           slots_[s].fine;
  }
  [[nodiscard]] bool is_out_of_reach(Index i) const {
    return !task_.reaches.empty() && now_.costs[i] >= fines_.least();
  }
  /// With opening costs and fines.
  [[nodiscard]] double total() const;
  [[nodiscard]] bool reaches_all() const;
  [[nodiscard]] bool is_feasible() const;
  [[nodiscard]] Plan plan() const;

  void set_rival(Index i, Index s, double cost) {
    now_.rivals[i] = s;
    now_.rival_costs[i] = cost;
  }
  void move(Index i, Index to);
  /// Puts a center in a slot, which opens if it was closed. Its members stay.
  void place(Index s, const Center& center);
  /// No point can come any more. The caller must move the members out.
  void close(Index s);
  /// Raises the fines on all that is broken now. Call it only right after `keep` or `undo`.
  void tighten();
  /// Multiplies the fines of the slots whose loads are amiss by one factor, and those of the others by
  /// another.
  void reweigh(double of_amiss, double of_others);
  [[nodiscard]] double strictness(Index s) const { return strictness_[s]; }
  void set_strictness(Index s, double strictness);

  void keep();
  /// Back to the last `keep`.
  void undo();

  Mask stirred = 0;   ///< The slots that have changed in any way. The descent clears it.
  Mask reshaped = 0;  ///< Those whose members have changed, likewise.
  double work = 0;

 private:
  struct Seating {
    std::vector<double> costs;
    std::vector<double> rival_costs;
    std::vector<std::uint8_t> slots;
    std::vector<std::uint8_t> rivals;
    Mask open = 0;
  };

  void touch(Index s);
  void set_load(Index s, double load);
  void mark_sites(bool is_taken);

  const Task& task_;
  Fines& fines_;
  std::vector<bool> taken_;
  std::vector<double> strictness_;
  Seating now_;
  std::vector<Slot> slots_;
  std::vector<AlignedVector> columns_;

  Seating kept_;
  std::vector<Slot> kept_slots_;             ///< Of those in `touched_`.
  std::vector<AlignedVector> kept_columns_;  ///< Of those in `placed_`.
  Mask touched_ = 0;
  Mask placed_ = 0;
};

}  // namespace weber::plan
