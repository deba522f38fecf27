#pragma once

#include <chrono>
#include <optional>
#include <utility>

#include "weber/options.hpp"
#include "weber/solution.hpp"

namespace weber {

/// The wall time of one solve, and the caller's two ways to end it early.
class Stopwatch {
 public:
  explicit Stopwatch(const Options& options) : limit_(options.time_limit), interrupt_(options.interrupt) {}

  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(Clock::now() - start_).count();
  }
  [[nodiscard]] const std::optional<double>& limit() const { return limit_; }
  [[nodiscard]] const std::atomic<bool>* interrupt() const { return interrupt_; }
  [[nodiscard]] bool interrupted() const {
    return (interrupt_ != nullptr && interrupt_->load(std::memory_order_relaxed)) ||
           (deadline_ && seconds() >= *deadline_);
  }
  void allow_at_least(double seconds) {
    if (limit_ && *limit_ < seconds) limit_ = seconds;
  }
  /// From now on the time limit only interrupts, and is no longer time for the search to fill.
  void make_limit_a_deadline() { deadline_ = std::exchange(limit_, std::nullopt); }

  [[nodiscard]] std::optional<StopReason> reason_to_stop() const {
    if (interrupted()) return StopReason::interrupted;
    if (limit_ && seconds() >= *limit_) return StopReason::time_limit;
    return std::nullopt;
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
  std::optional<double> limit_;
  std::optional<double> deadline_;
  const std::atomic<bool>* interrupt_;
};

}  // namespace weber
