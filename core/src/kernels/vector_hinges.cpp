#include "kernels/hinges.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/vector_hinges.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
constexpr hn::CappedTag<float, PointBlock::tile> floats;

double gain_change_of(const Margins* margins, const PriceChanges* prices) {
  const auto zero = hn::Zero(floats);
  const auto half = hn::Set(floats, 0.5F);
  auto hinges = zero;
  auto roundings = zero;
  for (std::size_t t = 0; t < margins->tiles.size(); ++t) {
    for (std::size_t lane = 0; lane < PointBlock::tile; lane += hn::Lanes(floats)) {
      const std::size_t i = margins->tiles[t] * PointBlock::tile + lane;
      const auto margin = hn::Load(floats, margins->values[t].of.data() + lane);
      const auto change = hn::LoadU(floats, prices->change + i);
      // max(0, margin + change) - max(0, margin), in a form that a large margin takes no digits from.
      const auto loss = hn::Min(margin, zero);
      hinges = hinges + hn::Max(change + loss, loss - margin);
      const auto depth =
          hn::Max(hn::MulSub(half, hn::LoadU(floats, prices->width + i), hn::Abs(margin + change)), zero);
      roundings = hn::MulAdd(depth * hn::LoadU(floats, prices->per_width + i), depth, roundings);
    }
  }
  return hn::GetLane(hn::SumOfLanes(floats, hn::MulAdd(half, roundings, hinges)));
}

void add_service_of(const Margins* margins, const PriceChanges* prices, float share, float* service) {
  for (std::size_t t = 0; t < margins->tiles.size(); ++t) {
    for (std::size_t lane = 0; lane < PointBlock::tile; lane += hn::Lanes(floats)) {
      const std::size_t i = margins->tiles[t] * PointBlock::tile + lane;
      const auto margin =
          hn::Load(floats, margins->values[t].of.data() + lane) + hn::LoadU(floats, prices->change + i);
      const auto ramp = hn::MulAdd(margin, hn::LoadU(floats, prices->per_width + i), hn::Set(floats, 0.5F));
      const auto slope = hn::Min(hn::Max(ramp, hn::Zero(floats)), hn::Set(floats, 1));
      hn::StoreU(hn::MulAdd(slope, hn::Set(floats, share), hn::LoadU(floats, service + i)), floats,
                 service + i);
    }
  }
}

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace weber {

HWY_EXPORT(gain_change_of);
HWY_EXPORT(add_service_of);

double gain_change(const Margins& margins, const PriceChanges& prices) {
  return HWY_DYNAMIC_DISPATCH(gain_change_of)(&margins, &prices);
}

void add_service(const Margins& margins, const PriceChanges& prices, float share, float* service) {
  HWY_DYNAMIC_DISPATCH(add_service_of)(&margins, &prices, share, service);
}

}  // namespace weber
#endif
