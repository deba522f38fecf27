#pragma once

#include <atomic>
#include <cstdint>
#include <functional>

#include "base/stopwatch.hpp"

namespace weber::bound {

/// Counts the work of one task against its allowance, in the units of the search. Whether a task runs out
/// depends on its total alone, and so not on the threads.
class Meter {
 public:
  /// `on_check` is called now and then, from any thread.
  Meter(double allowance, std::size_t threads, const Stopwatch& stopwatch,
        std::function<void()> on_check = {})
      : allowance_(allowance), threads_(threads), stopwatch_(stopwatch), on_check_(std::move(on_check)) {}

  /// A meter for a part of the task. Its work is not passed on.
  [[nodiscard]] Meter part(double allowance, std::size_t threads) const {
    return {allowance, threads, stopwatch_, on_check_};
  }

  [[nodiscard]] const Stopwatch& stopwatch() const { return stopwatch_; }
  [[nodiscard]] std::size_t threads() const { return threads_; }
  [[nodiscard]] double spent() const { return std::min(static_cast<double>(spent_.load()), allowance_); }
  [[nodiscard]] double left() const { return allowance_ - spent(); }
  [[nodiscard]] bool is_over() const { return left() <= 0 || stopwatch_.reason_to_stop(); }

  /// From any thread. Returns whether to go on.
  bool charge(double work) {
    spent_ += static_cast<std::int64_t>(work);
    if (on_check_) on_check_();
    return !is_over();
  }

 private:
  double allowance_;
  std::size_t threads_;
  const Stopwatch& stopwatch_;
  std::function<void()> on_check_;
  std::atomic<std::int64_t> spent_ = 0;  ///< Whole numbers add up the same in any order.
};

}  // namespace weber::bound
