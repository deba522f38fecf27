#pragma once

#include <boost/container/small_vector.hpp>

#include "local_search/candidate_lists.hpp"

namespace weber::location {

/// Open facilities, with each point at its cheapest. One pass over a closed facility's list tells which open
/// one it should replace: the fast interchange of Whitaker (1983), as in FasterPAM (Schubert and Rousseeuw,
/// 2021).
class Interchange {
 public:
  /// Either facility may be `none`.
  struct Move {
    Index opens = none;
    Index closes = none;
    double change = HUGE_VAL;
  };

  Interchange(const Instance& instance, const CandidateLists& lists, Indices open);

  /// The best move that opens this facility or, if it is open, the move that closes it. The change is
  /// infinite if there is none.
  [[nodiscard]] Move best_move(Index facility);
  void apply(const Move& move);

  [[nodiscard]] const std::vector<Index>& open() const { return open_; }
  [[nodiscard]] bool is_open(Index facility) const { return is_open_[facility]; }
  /// `none` if no open one lists the point.
  [[nodiscard]] Index facility_of(Index point) const {
    return nearest_[point].facility == unlisted_ ? none : nearest_[point].facility;
  }
  /// These two are in the unit of the lists.
  [[nodiscard]] double cost(Index point) const { return nearest_[point].first; }
  [[nodiscard]] double total() const;
  /// The median of what the points of a center save by it.
  [[nodiscard]] double typical_saving() const;
  /// Some open facility lists each point, so the total is the true cost.
  [[nodiscard]] bool serves_all() const;

  std::size_t least;  ///< The range of the number of centers. It begins as that of the instance.
  std::size_t most;
  double work = 0;

 private:
  struct Nearest {
    float first;
    float second;
    Index facility;  ///< `unlisted_` if no open one lists the point.
  };
  using Choice = std::pair<float, Index>;

  void add(Index facility);
  void remove(Index facility);
  void set_nearest(Index point, const Nearest& nearest);
  [[nodiscard]] Index least_loss();
  [[nodiscard]] double work_of_list(Index facility) const;

  const Instance& instance_;
  const CandidateLists& lists_;
  Index unlisted_;
  std::vector<Index> open_;
  std::vector<bool> is_open_;
  std::vector<Nearest> nearest_;
  std::vector<boost::container::small_vector<Choice, 5>>
      choices_;                 ///< The open facilities that list a point.
  std::vector<double> losses_;  ///< What closing each would add. Infinite if it may not close.
  Index least_loss_ = none;     ///< If it is known.

  std::vector<double> regained_;  ///< Of each loss, by the facility that is being looked at.
  std::vector<std::size_t> last_touched_;
  std::vector<Index> touched_;
  std::size_t calls_ = 0;
};

}  // namespace weber::location
