#include "checker/packing.hpp"

#include <algorithm>
#include <cmath>

namespace weber::checker {
namespace {

/// Beyond these, parcels may be split. The prover gives up on whole ones much sooner.
constexpr std::size_t max_gaining_parcels = 200;
constexpr std::size_t max_partial_packings = 50'000;

/// The parcels are in the order of their gain for each unit of load, so that splitting one gives the most.
double split_packing(const std::vector<Parcel>& parcels, std::size_t next, Parcel packed, double least,
                     double most) {
  for (; next < parcels.size(); ++next) {
    const Parcel& parcel = parcels[next];
    const double wanted = (parcel.gain > 0 ? most : least) - packed.load;
    if (wanted < parcel.load) return packed.gain + (wanted > 0 ? wanted / parcel.load * parcel.gain : 0);
    packed = {packed.gain + parcel.gain, packed.load + parcel.load};
  }
  return packed.load >= least ? packed.gain : -HUGE_VAL;
}

}  // namespace

double best_packing(std::vector<Parcel> parcels, double least, double most) {
  if (most < 0 || most < least) return -HUGE_VAL;
  double weightless = 0;
  Parcel gaining{0, 0};
  std::size_t gaining_count = 0;
  std::erase_if(parcels, [&](const Parcel& parcel) {
    if (parcel.load == 0) weightless += std::max(parcel.gain, 0.0);
    if (parcel.load == 0 || parcel.load > most || (parcel.gain <= 0 && least <= 0)) return true;
    if (parcel.gain > 0) gaining = {gaining.gain + parcel.gain, gaining.load + parcel.load};
    gaining_count += parcel.gain > 0 ? 1 : 0;
    return false;
  });
  if (gaining.load >= least && gaining.load <= most) return weightless + gaining.gain;
  std::ranges::sort(parcels, std::greater{}, [](const Parcel& parcel) { return parcel.gain / parcel.load; });
  const double split = split_packing(parcels, 0, {0, 0}, least, most);
  if (gaining_count > max_gaining_parcels) return weightless + split;

  double best = -HUGE_VAL;
  std::vector<std::pair<std::size_t, Parcel>> open{{0, {0, 0}}};
  for (std::size_t tried = 0; !open.empty(); ++tried) {
    if (tried == max_partial_packings) return weightless + split;
    auto [next, packed] = open.back();
    open.pop_back();
    if (packed.load >= least) best = std::max(best, packed.gain);
    while (next < parcels.size() && packed.load + parcels[next].load > most) ++next;
    if (next == parcels.size() || split_packing(parcels, next, packed, least, most) <= best) continue;
    open.emplace_back(next + 1, packed);
    open.emplace_back(next + 1, Parcel{packed.gain + parcels[next].gain, packed.load + parcels[next].load});
  }
  return weightless + best;
}

}  // namespace weber::checker
