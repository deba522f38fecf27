#pragma once

#include <chrono>

#include "weber/options.hpp"
#include "weber/solution.hpp"

namespace weber {

/// The wall time of one solve, and the caller's two ways to end it early.
class Stopwatch {
 public:
  Stopwatch(std::optional<double> limit, const std::atomic<bool>* interrupt)
      : limit_(limit), interrupt_(interrupt) {}

  /// With the same start.
  [[nodiscard]] Stopwatch with_limit(std::optional<double> limit) const {
    Stopwatch other = *this;
    other.limit_ = limit;
    return other;
  }
  /// One that starts now, with this share of the limit.
  [[nodiscard]] Stopwatch share(double of_limit) const {
    return {limit_ ? std::optional{*limit_ * of_limit} : std::nullopt, interrupt_};
  }

  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(Clock::now() - start_).count();
  }
  [[nodiscard]] const std::optional<double>& limit() const { return limit_; }
  [[nodiscard]] bool interrupted() const {
    return interrupt_ != nullptr && interrupt_->load(std::memory_order_relaxed);
  }

  [[nodiscard]] std::optional<StopReason> reason_to_stop() const {
    if (interrupted()) return StopReason::interrupted;
    if (limit_ && seconds() >= *limit_) return StopReason::time_limit;
    return std::nullopt;
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
  std::optional<double> limit_;
  const std::atomic<bool>* interrupt_;
};

}  // namespace weber
