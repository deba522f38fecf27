#pragma once

#include <atomic>
#include <cstdint>
#include <limits>
#include <thread>

#include "base/stopwatch.hpp"

namespace weber {

/// What the search may still spend: the planned work or, under a time limit, the work that is expected to
/// fit. It also reports progress, since every part of the search checks in here.
class Budget {
 public:
  /// `cost_unit` turns a working cost into the user's.
  Budget(double planned_work, const Options& options, const Stopwatch& stopwatch, std::size_t threads,
         double cost_unit);

  [[nodiscard]] bool is_timed() const { return stopwatch_.limit().has_value(); }
  [[nodiscard]] bool is_interrupted() const { return stopwatch_.interrupted(); }
  [[nodiscard]] std::size_t threads() const { return threads_; }
  [[nodiscard]] double spent() const { return static_cast<double>(spent_.load()); }

  /// Lets the phase that begins now use this share of what is left.
  void begin_phase(double share);
  /// Of the phase.
  [[nodiscard]] double remaining() const;

  /// One of a series of growing rounds within a phase.
  struct Round {
    double work;
    double end;  ///< What will have been spent by then.
    bool last;   ///< It takes all that is left.
  };
  /// A round of `wanted` work, or of all that is left if a round of `next` would not fit after it.
  [[nodiscard]] Round begin_round(double wanted, double next) const;
  [[nodiscard]] double remaining(const Round& round) const;
  /// Time is only estimated as work, so under a time limit even a last round may leave some.
  [[nodiscard]] bool allows_round_after(const Round& round) const;
  /// Planned work is an upper limit, while a time limit is there to be used.
  [[nodiscard]] bool may_end_early() const { return !is_timed(); }

  [[nodiscard]] StopReason stop_reason(bool converged) const;

  /// From any thread. Returns whether to stop now, which the work alone never decides: the plans see to that.
  bool check_in(double work, double cost = std::numeric_limits<double>::infinity());
  /// The costs so far were those of a summary, and do not compare with the next.
  void forget_costs() { best_cost_ = std::numeric_limits<double>::infinity(); }

 private:
  void report(double seconds);

  double planned_work_;
  const Options& options_;
  const Stopwatch& stopwatch_;
  std::size_t threads_;
  double cost_unit_;
  std::thread::id owner_ = std::this_thread::get_id();

  std::atomic<std::int64_t> spent_ = 0;  ///< Whole numbers add up the same in any order.
  std::atomic<double> best_cost_ = std::numeric_limits<double>::infinity();
  double phase_end_ = 0;  ///< In seconds or in work.
  double phase_start_seconds_ = 0;
  double phase_start_work_ = 0;
  double next_report_ = 0;
};

}  // namespace weber
