// What the general gauges' DataTerm needs of a gauge, for one tile of offsets v = x - a.
//
// A Polar has `distance(v)`, `subgradient(v, out)` and `project(v, distance, mu, pair, out)`, which writes
// P(v / mu; polar F). v and out are n tiles in memory.
#if defined(WEBER_KERNELS_POLAR_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WEBER_KERNELS_POLAR_INL
#undef WEBER_KERNELS_POLAR_INL
#else
#define WEBER_KERNELS_POLAR_INL
#endif

#include "kernels/shapes-inl.hpp"
#include "kernels/tile-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

/// Which tile of pairs is projected, for a Polar that starts from its last answer there.
struct PairTile {
  std::size_t index;
  /// Only the gradient may change those answers, so a line search sees one function, rounding included.
  bool remember;
};

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
