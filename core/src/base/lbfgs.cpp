#include "base/lbfgs.hpp"

#include <algorithm>
#include <cmath>
#include <deque>

namespace weber {
namespace {

using Variables = std::vector<float>;

constexpr std::size_t remembered_steps = 6;

float inner(const Variables& a, const Variables& b) {
  constexpr std::size_t ways = 16;  // Independent sums keep the adders busy.
  float sums[ways] = {};
  std::size_t i = 0;
  for (; i + ways <= a.size(); i += ways) {
    for (std::size_t way = 0; way < ways; ++way) sums[way] += a[i + way] * b[i + way];
  }
  float sum = 0;
  for (; i < a.size(); ++i) sum += a[i] * b[i];
  for (const float part : sums) sum += part;
  return sum;
}

/// out = a + factor * b
void combine(Variables& out, const Variables& a, float factor, const Variables& b) {
  out.resize(a.size());
#pragma omp simd
  for (std::size_t i = 0; i < a.size(); ++i) out[i] = a[i] + factor * b[i];
}

/// The last few steps, which stand in for the inverse Hessian.
class Curvature {
 public:
  void learn(const Variables& x, const Variables& next_x, const Variables& gradient,
             const Variables& next_gradient) {
    combine(spare_.step, next_x, -1, x);
    combine(spare_.change, next_gradient, -1, gradient);
    spare_.product = inner(spare_.step, spare_.change);
    const float squared = inner(spare_.change, spare_.change);
    if (!(spare_.product > 1e-30F && squared > 1e-30F)) return;
    scale_ = spare_.product / squared;
    pairs_.push_back(std::move(spare_));
    if (pairs_.size() <= remembered_steps) return;
    spare_ = std::move(pairs_.front());
    pairs_.pop_front();
  }

  /// The two-loop recursion.
  void ascent(const Variables& gradient, Variables& direction) {
    direction = gradient;
    for (std::size_t left = pairs_.size(); left > 0; --left) {
      Pair& pair = pairs_[left - 1];
      pair.along = inner(pair.step, direction) / pair.product;
      combine(direction, direction, -pair.along, pair.change);
    }
    for (float& component : direction) component *= scale_;
    for (const Pair& pair : pairs_)
      combine(direction, direction, pair.along - inner(pair.change, direction) / pair.product, pair.step);
  }

 private:
  struct Pair {
    Variables step;
    Variables change;
    float product = 0;
    float along = 0;
  };

  std::deque<Pair> pairs_;
  Pair spare_;
  float scale_ = 1;
};

}  // namespace

void minimize_lbfgs(const SmoothFunction& function, Variables& x, std::size_t evaluations, double reduction) {
  Variables gradient(x.size());
  Variables next_gradient(x.size());
  Variables next;
  Variables direction;
  Curvature curvature;
  std::optional<double> value = function(x, gradient);
  if (!value) return;
  const double flat_enough = reduction * reduction * inner(gradient, gradient);
  for (std::size_t used = 1; inner(gradient, gradient) > flat_enough;) {
    curvature.ascent(gradient, direction);
    const float descent = inner(gradient, direction);
    if (!(descent > 0)) return;
    for (float length = 1;;) {
      combine(next, x, -length, direction);
      const std::optional<double> next_value =
          ++used > evaluations ? std::nullopt : function(next, next_gradient);
      if (!next_value) return;
      // By convexity, a step that still descends has gained, even where rounding hides that.
      const float ascent = -inner(next_gradient, direction);
      if (ascent <= 0 || *next_value < *value) {
        value = next_value;
        break;
      }
      length *= std::isfinite(ascent) ? std::clamp(descent / (descent + ascent), 0.1F, 0.5F) : 0.1F;
    }
    curvature.learn(x, next, gradient, next_gradient);
    x.swap(next);
    gradient.swap(next_gradient);
  }
}

}  // namespace weber
