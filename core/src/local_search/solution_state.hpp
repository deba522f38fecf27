#pragma once

#include <bit>
#include <cstdint>

#include "local_search/penalties.hpp"

namespace weber::location {

/// A set of slots.
using Mask = std::uint64_t;

inline Mask bit(Index slot) {
  return Mask{1} << slot;
}

template <class Visit>
void for_each_slot(Mask mask, const Visit& visit) {
  for (; mask != 0; mask &= mask - 1) visit(static_cast<Index>(std::countr_zero(mask)));
}

/// A solution of a few centers that is being changed, with the cost of each point at each of them. Changes
/// can be undone.
class SolutionState {
 public:
  static constexpr std::size_t max_slots = 64;

  /// Holds one center, or none while it is closed.
  struct Slot {
    Center center;
    std::vector<Index> members;
    double load = 0;
    double penalty = 0;  ///< For that load.
  };

  SolutionState(const Instance& instance, const Solution& solution, Penalties& penalties);

  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] Mask open_slots() const { return now_.open; }
  [[nodiscard]] std::size_t count() const { return std::popcount(now_.open); }
  [[nodiscard]] const Slot& slot(Index s) const { return slots_[s]; }
  /// For each facility.
  [[nodiscard]] const std::vector<bool>& is_open() const { return is_open_; }
  [[nodiscard]] Index slot_of(Index i) const { return now_.slots[i]; }
  [[nodiscard]] double cost(Index i) const { return now_.costs[i]; }
  [[nodiscard]] double cost(Index i, Index s) const { return columns_[s][i]; }
  /// No other slot costs the point less than this, and `second` did when it was last looked up.
  [[nodiscard]] double second_cost(Index i) const { return now_.second_costs[i]; }
  [[nodiscard]] Index second(Index i) const { return now_.seconds[i]; }
  /// How a slot's penalty would change with its load.
  [[nodiscard]] double penalty_change(Index s, double load_change) const {
    return penalty_weights_[s] * penalties_.of_load(slots_[s].center.terms, slots_[s].load + load_change) -
           slots_[s].penalty;
  }
  [[nodiscard]] bool is_too_far(Index i) const {
    return instance_.limits_distances() && now_.costs[i] >= penalties_.least();
  }
  /// With opening costs and penalties.
  [[nodiscard]] double total() const;
  [[nodiscard]] bool covers_all() const;
  [[nodiscard]] bool is_feasible() const;
  [[nodiscard]] Solution solution() const;

  void set_second(Index i, Index s, double cost) {
    std::tie(now_.seconds[i], now_.second_costs[i]) = std::pair{s, cost};
  }
  void move(Index i, Index to);
  /// Puts a center in a slot, which opens if it was closed. Its members stay.
  void place(Index s, const Center& center);
  /// No point can come any more. The caller must move the members out.
  void close(Index s);
  /// Raises the weight of each penalty that is being paid. Call it only right after `commit` or `undo`.
  void raise_penalties();
  [[nodiscard]] double penalty_weight(Index s) const { return penalty_weights_[s]; }
  void set_penalty_weight(Index s, double weight);

  void commit();
  /// Back to the last `commit`.
  void undo();

  Mask changed = 0;          ///< The slots that have changed in any way. The descent clears it.
  Mask changed_members = 0;  ///< Those whose members have changed, likewise.
  double work = 0;

 private:
  struct Assignment {
    std::vector<double> costs;
    std::vector<double> second_costs;
    std::vector<std::uint8_t> slots;
    std::vector<std::uint8_t> seconds;
    Mask open = 0;
  };

  void save(Index s);
  void set_load(Index s, double load);
  void mark_open(Mask slots, bool is_open);

  const Instance& instance_;
  Penalties& penalties_;
  std::vector<bool> is_open_;
  std::vector<double> penalty_weights_;
  Assignment now_;
  std::vector<Slot> slots_;
  std::vector<AlignedVector> columns_;

  Assignment committed_;
  std::vector<Slot> saved_slots_;             ///< Of those in `saved_`.
  std::vector<AlignedVector> saved_columns_;  ///< Of those in `placed_`.
  Mask saved_ = 0;
  Mask placed_ = 0;
};

}  // namespace weber::location
