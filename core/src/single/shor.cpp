#include "single/shor.hpp"

#include <algorithm>

namespace weber {
namespace {

constexpr double dilation = 3;
constexpr double step_growth = 1.3;
constexpr double step_decay = 0.95;
constexpr std::size_t calm_steps_needed = 4;

}  // namespace

ShorMinimizer::ShorMinimizer(std::size_t n)
    : n_(n), point_(n), slope_(n), last_slope_(n), along_(n), direction_(n) {}

double ShorMinimizer::minimize(const Function& function, Span x, const Settings& settings) {
  if (basis_.size() == 0) basis_ = Rows(n_, n_);
  std::ranges::fill(basis_.flat(), 0.0);
  for (std::size_t j = 0; j < n_; ++j) basis_[j][j] = 1;
  assign(point_, x);
  double best = function(point_, slope_);
  last_slope_ = slope_;
  double step = settings.first_step;

  for (std::size_t round = 0, calm = 0; round < 500 + 150 * n_ && calm < calm_steps_needed; ++round) {
    if (best <= settings.enough || !set_direction()) break;
    // Walk downhill until the subgradient turns round.
    double walked = 0;
    std::size_t steps = 0;
    do {
      add_scaled(point_, -step, direction_);
      walked += step;
      if (const double value = function(point_, slope_); value < best) {
        best = value;
        assign(x, point_);
      }
      if (++steps > 2) step *= step_growth;
    } while (dot(direction_, slope_) > 0 && steps < 300 && best > settings.enough);
    if (steps == 1) step *= step_decay;

    const bool small_change = walked * length(last_slope_) <= settings.tolerance * best;
    const bool small_move = walked * length(direction_) <= 2e-16 * length(point_);
    calm = small_change || small_move ? calm + 1 : 0;
    stretch();
  }
  return best;
}

double ShorMinimizer::minimize_fully(const Function& function, Span x, Settings settings) {
  double best = minimize(function, x, settings);
  for (int restart = 0; restart < 10 && best > settings.enough; ++restart) {
    settings.first_step *= restart == 0 ? 1e-3 : 1;
    const double before = best;
    best = minimize(function, x, settings);
    if (before - best <= 10 * settings.tolerance * before) break;
  }
  return best;
}

/// Steepest descent in the stretched space, mapped back. False at a zero subgradient.
bool ShorMinimizer::set_direction() {
  const double size = length(last_slope_);
  if (!std::isnormal(size)) return false;
  std::ranges::fill(direction_, 0.0);
  for (std::size_t j = 0; j < n_; ++j) add_scaled(direction_, last_slope_[j] / size, basis_[j]);
  return true;
}

/// B += (1 / dilation - 1) B u u', for the unit vector u along the change of the stretched subgradient.
void ShorMinimizer::stretch() {
  for (std::size_t j = 0; j < n_; ++j) {
    const double slope = dot(basis_[j], slope_);
    along_[j] = slope - last_slope_[j];
    last_slope_[j] = slope;
  }
  const double size = length(along_);
  if (!std::isnormal(size)) return;
  scale(along_, 1 / size);
  std::ranges::fill(direction_, 0.0);
  for (std::size_t j = 0; j < n_; ++j) add_scaled(direction_, along_[j], basis_[j]);
  const double factor = 1 / dilation - 1;
  for (std::size_t j = 0; j < n_; ++j) add_scaled(basis_[j], factor * along_[j], direction_);
  add_scaled(last_slope_, factor * dot(along_, last_slope_), along_);
}

}  // namespace weber
