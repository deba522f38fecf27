// The work on one case.
#pragma once

#include "pricing/ascent.hpp"
#include "pricing/cases.hpp"

namespace weber::pricing {

struct Case {
  Restrictions restrictions;
  Course course;
  double bound = 0;
};

struct Finding {
  double discarded = HUGE_VAL;  ///< A bound for the solutions that the case has lost to settled sites.
  Certificate::Case record;     ///< It has a question if the case is to be split.
  bool stopped = false;
  plan::Plan plan;  ///< The best that was met, if that is better than the best before.
  plan::Score score;
};

/// What all cases share.
struct Inquiry {
  const Field& field;
  const plan::Task& task;
  const Hunt& hunt;
  const std::vector<double>& scales;
  const plan::Plan& sample;  ///< Any plan: it has the fixed centers.
  plan::Score best;

  [[nodiscard]] double value_of(const plan::Score& score) const {
    return score.breach > 0 ? hunt.ceiling : hunt.value(score);
  }
  /// Raises the case's bound, settles what sites it can, and looks for plans. The first case gets more
  /// patience.
  [[nodiscard]] Finding examine(Case& one, bool is_first, std::uint64_t seed, bound::Meter& meter) const;
};

}  // namespace weber::pricing
