#include "base/budget.hpp"

#include <algorithm>

#include "base/parallel.hpp"

namespace weber {

Budget::Budget(double work, std::size_t threads, const Stopwatch& stopwatch, OnProgress on_progress)
    : work_(work), threads_(threads), stopwatch_(stopwatch), on_progress_(std::move(on_progress)) {}

Budget::Budget(double work, const Options& options, const Stopwatch& stopwatch, double cost_unit)
    : Budget(work, usable_threads(options.threads), stopwatch) {
  is_timed_ = stopwatch.limit().has_value();
  begin_phase(1);
  if (!options.on_progress) return;
  on_progress_ = [report = options.on_progress, cost_unit](const Budget& now) {
    if (std::isfinite(now.best_cost_.load()))
      report({now.stopwatch_.seconds(), now.fraction(), now.best_cost_ * cost_unit});
  };
}

Budget::Budget(Budget& parent, double work, std::size_t threads, double cap, bool is_charged)
    : work_(work),
      threads_(threads),
      stopwatch_(parent.stopwatch_),
      cap_(cap),
      parent_(is_charged ? &parent : nullptr),
      root_(parent.root_) {}

// Rounding up makes sure that a part which took all that was left ends the whole.
Budget::~Budget() {
  if (parent_ != nullptr) parent_->spent_ += static_cast<std::int64_t>(std::ceil(spent()));
}

Budget& Budget::charge(double work, double cost) {
  constexpr double seconds_between_reports = 0.1;
  spent_ += static_cast<std::int64_t>(work);
  for (double best = best_cost_; cost < best && !best_cost_.compare_exchange_weak(best, cost);) {
  }
  if (root_->on_progress_ && std::this_thread::get_id() == root_->owner_ &&
      stopwatch_.seconds() >= root_->next_report_) {
    root_->next_report_ = stopwatch_.seconds() + seconds_between_reports;
    root_->on_progress_(*root_);
  }
  return *this;
}

void Budget::begin_phase(double share) {
  phase_start_seconds_ = stopwatch_.seconds();
  phase_start_work_ = spent();
  const double now = is_timed_ ? phase_start_seconds_ : phase_start_work_;
  phase_end_ = now + share * std::max((is_timed_ ? *stopwatch_.limit() : work_) - now, 0.0);
}

double Budget::remaining() const {
  constexpr double guessed_work_per_second = 5e8;
  if (is_interrupted()) return 0;
  if (!is_timed_) return std::max(phase_end_ - spent(), 0.0);
  // The guess weighs as much as a millisecond of measurement.
  const double now = stopwatch_.seconds();
  const double guess = 1e-3 * guessed_work_per_second * static_cast<double>(threads_);
  const double rate = (spent() - phase_start_work_ + guess) / (now - phase_start_seconds_ + 1e-3);
  return std::clamp((phase_end_ - now) * rate, 0.0, 1e18);
}

double Budget::fraction() const {
  return std::min(is_timed_ ? stopwatch_.seconds() / *stopwatch_.limit() : spent() / work_, 1.0);
}

bool Budget::is_interrupted() const {
  return root_->is_timed_ ? stopwatch_.interrupted() : stopwatch_.reason_to_stop().has_value();
}

bool Budget::is_out_of_time() const {
  return is_interrupted() || (root_->is_timed_ && stopwatch_.seconds() >= root_->phase_end_);
}

StopReason Budget::stop_reason(bool converged) const {
  if (is_interrupted()) return StopReason::interrupted;
  if (converged) return StopReason::converged;
  return is_timed_ ? StopReason::time_limit : StopReason::work_limit;
}

}  // namespace weber
