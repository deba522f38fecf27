#pragma once

#include <atomic>
#include <cmath>
#include <cstdint>
#include <functional>
#include <thread>

#include "base/stopwatch.hpp"

namespace weber {

/// The work that a search or a bound may still do, in units of one or two nanoseconds of one core. Decisions
/// go by counted work and not by the clock, so that a seed gives one answer on any number of threads.
class Budget {
 public:
  /// Runs on the thread that made the budget, at most ten times a second.
  using OnProgress = std::function<void(const Budget&)>;

  /// The work and the stopwatch's time limit are both upper limits.
  Budget(double work, std::size_t threads, const Stopwatch& stopwatch, OnProgress on_progress = {});
  /// For `search`, which spends a time limit in place of its work. `cost_unit` turns a cost into the user's.
  Budget(double work, const Options& options, const Stopwatch& stopwatch, double cost_unit);
  Budget(const Budget&) = delete;
  Budget& operator=(const Budget&) = delete;
  ~Budget();

  /// A budget for one step, whose work is charged to this one when it ends.
  [[nodiscard]] Budget part(double work, std::size_t threads) { return {*this, work, threads, HUGE_VAL}; }
  /// The same for a step whose threads stop once the work is spent. How far they overshoot depends on their
  /// timing, so that is not counted.
  [[nodiscard]] Budget capped_part(double work, std::size_t threads) { return {*this, work, threads, work}; }

  /// The same for a step on one thread, whose work the caller charges as it sees fit.
  [[nodiscard]] Budget uncounted_part(double work) { return {*this, work, 1, HUGE_VAL, false}; }

  /// From any thread. `cost` is that of a solution, for the progress reports.
  Budget& charge(double work, double cost = HUGE_VAL);
  /// The costs so far were those of aggregated points, and do not compare with the next.
  void forget_costs() { best_cost_ = HUGE_VAL; }
  /// Lets the phase that begins now use this share of what is left.
  void begin_phase(double share);

  [[nodiscard]] const Stopwatch& stopwatch() const { return stopwatch_; }
  [[nodiscard]] std::size_t threads() const { return threads_; }
  /// One, where waking the others would take longer than this work.
  [[nodiscard]] std::size_t threads_for(double work) const { return work > 1e5 ? threads_ : 1; }
  [[nodiscard]] double spent() const { return std::min(static_cast<double>(spent_.load()), cap_); }
  /// Of the phase. Under a time limit, the work that is expected to fit.
  [[nodiscard]] double remaining() const;
  /// How much of the whole is gone, from 0 to 1.
  [[nodiscard]] double fraction() const;

  [[nodiscard]] bool is_timed() const { return is_timed_; }
  /// By the caller, or by a time limit that is an upper limit.
  [[nodiscard]] bool is_interrupted() const;
  /// Interrupted, or at the end of a timed phase.
  [[nodiscard]] bool is_out_of_time() const;
  [[nodiscard]] bool is_over() const { return (!is_timed_ && spent() >= phase_end_) || is_out_of_time(); }
  [[nodiscard]] StopReason stop_reason(bool converged) const;

 private:
  Budget(Budget& parent, double work, std::size_t threads, double cap, bool is_charged = true);

  double work_;
  std::size_t threads_;
  Stopwatch stopwatch_;
  OnProgress on_progress_;
  bool is_timed_ = false;
  double cap_ = HUGE_VAL;
  Budget* parent_ = nullptr;
  Budget* root_ = this;
  std::thread::id owner_ = std::this_thread::get_id();

  std::atomic<std::int64_t> spent_ = 0;  ///< Whole numbers add up the same in any order.
  std::atomic<double> best_cost_ = HUGE_VAL;
  double phase_end_ = work_;  ///< In work or, if it is timed, in seconds.
  double phase_start_seconds_ = 0;
  double phase_start_work_ = 0;
  double next_report_ = 0;
};

}  // namespace weber
