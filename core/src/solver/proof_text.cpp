// What a proof says, in numbers that are never rounded in its favour.
#include <array>
#include <charconv>
#include <cmath>

#include "base/require.hpp"
#include "weber/proof.hpp"

namespace weber {
namespace {

/// A positive value with this many digits, rounded up for a direction of 1 and down for -1.
double round_to(double value, int digits, int direction) {
  const std::string text = fmt::format("{:.{}e}", value, digits - 1);
  double nearest = value;
  std::from_chars(text.data(), text.data() + text.size(), nearest);  // Unlike strtod, it knows no locale.
  if (direction * (nearest - value) >= 0) return nearest;
  const double step = std::pow(10.0, std::floor(std::log10(std::min(value, nearest))) - digits + 1);
  return nearest + direction * step;
}

}  // namespace

void check_proof_options(const ProofOptions& options) {
  require(options.gap >= 1e-8 && options.gap < 1, "gap = {} must be at least 1e-8, and below 1", options.gap);
  require(options.effort > 0 && std::isfinite(options.effort), "effort = {} must be positive and finite",
          options.effort);
  const double seconds = options.time_limit.value_or(1);
  require(seconds > 0 && std::isfinite(seconds), "time_limit = {} must be positive and finite", seconds);
  require(options.threads <= 4096, "threads = {} must be at most 4096", options.threads);
}

double proven_gap(double lower_bound, double cost) {
  return cost > 0 ? 1 - lower_bound / cost : 0;
}

bool counts_as_optimal(double lower_bound, double cost) {
  return cost - lower_bound <= 1e-6 * lower_bound;
}

std::string percent_above(double lower_bound, double cost) {
  if (cost <= lower_bound) return "0%";
  const double excess = (cost - lower_bound) / lower_bound;
  if (!(lower_bound > 0 && excess < 1e9)) return "unknown";
  if (counts_as_optimal(lower_bound, cost)) return "0.0001%";
  const double percent = round_to(100 * excess * (1 + 1e-15), 2, 1);
  std::string text =
      fmt::format("{:.{}f}", percent, std::max(1 - static_cast<int>(std::floor(std::log10(percent))), 0));
  if (text.find('.') != std::string::npos) text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text + '%';
}

std::string describe_gap(double lower_bound, double cost) {
  if (counts_as_optimal(lower_bound, cost)) return "Optimal: proven to within 0.0001%";
  const std::string percent = percent_above(lower_bound, cost);
  return percent == "unknown" ? "No useful bound was found"
                              : fmt::format("At most {} above the optimum", percent);
}

std::string describe_bound(double lower_bound) {
  return fmt::format("{:.10g}", lower_bound > 0 ? round_to(lower_bound, 10, -1) : 0);
}

std::string_view name_of(ProofEnd end) {
  static constexpr std::array names{"proven", "work_limit", "time_limit", "interrupted", "stalled"};
  return names.at(static_cast<std::size_t>(end));
}

}  // namespace weber
