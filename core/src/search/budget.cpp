#include "search/budget.hpp"

#include <algorithm>
#include <cmath>

namespace weber {
namespace {

constexpr double seconds_between_reports = 0.1;
constexpr double guessed_work_per_second = 5e8;

}  // namespace

Budget::Budget(double planned_work, const Options& options, const Stopwatch& stopwatch, std::size_t threads,
               double cost_unit)
    : planned_work_(planned_work),
      options_(options),
      stopwatch_(stopwatch),
      threads_(threads),
      cost_unit_(cost_unit) {
  begin_phase(1);
}

void Budget::begin_phase(double share) {
  phase_start_seconds_ = stopwatch_.seconds();
  phase_start_work_ = spent();
  const double now = is_timed() ? phase_start_seconds_ : phase_start_work_;
  phase_end_ = now + share * std::max(stopwatch_.limit().value_or(planned_work_) - now, 0.0);
}

double Budget::remaining() const {
  if (is_interrupted()) return 0;
  if (!is_timed()) return std::max(phase_end_ - spent(), 0.0);
  // The guess weighs as much as a millisecond of measurement.
  const double now = stopwatch_.seconds();
  const double guess = 1e-3 * guessed_work_per_second * static_cast<double>(threads_);
  const double rate = (spent() - phase_start_work_ + guess) / (now - phase_start_seconds_ + 1e-3);
  return std::clamp((phase_end_ - now) * rate, 0.0, 1e18);
}

Budget::Round Budget::begin_round(double wanted, double next) const {
  const double left = remaining();
  const bool last = wanted + next > left;
  const double work = last ? left : wanted;
  return {work, spent() + work, last};
}

double Budget::remaining(const Round& round) const {
  return round.last ? remaining() : std::min(round.end - spent(), remaining());
}

bool Budget::allows_round_after(const Round& round) const {
  return (is_timed() || !round.last) && remaining() > 0;
}

StopReason Budget::stop_reason(bool converged) const {
  if (is_interrupted()) return StopReason::interrupted;
  if (converged) return StopReason::converged;
  return is_timed() ? StopReason::time_limit : StopReason::work_limit;
}

bool Budget::check_in(double work, double cost) {
  spent_ += static_cast<std::int64_t>(work);
  for (double best = best_cost_; cost < best && !best_cost_.compare_exchange_weak(best, cost);) {
  }
  if (!is_timed() && !options_.on_progress) return is_interrupted();
  const double now = stopwatch_.seconds();
  if (options_.on_progress && std::this_thread::get_id() == owner_) report(now);
  return is_interrupted() || (is_timed() && now >= phase_end_);
}

void Budget::report(double seconds) {
  if (seconds < next_report_ || !std::isfinite(best_cost_.load())) return;
  next_report_ = seconds + seconds_between_reports;
  const double fraction = is_timed() ? seconds / stopwatch_.limit().value_or(1) : spent() / planned_work_;
  options_.on_progress({seconds, std::min(fraction, 1.0), best_cost_ * cost_unit_});
}

}  // namespace weber
