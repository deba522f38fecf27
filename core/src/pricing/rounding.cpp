#include "pricing/rounding.hpp"

#include "geometry/labelling.hpp"
#include "pricing/crowds.hpp"

namespace weber::pricing {

std::vector<double> shares_of(const Restrictions& restrictions, std::vector<double> fractions) {
  for (Index stand = 0; stand < fractions.size(); ++stand) {
    if (const Use use = restrictions.uses[stand]; use != Use::undecided)
      fractions[stand] = use == Use::open ? 1 : 0;
  }
  return fractions;
}

std::optional<std::vector<double>> dive(const Field& field, const std::vector<double>& scales,
                                        Restrictions restrictions, const Ascent& from, double cost,
                                        Generator& generator, bound::Meter& meter) {
  Ascent ascent(field, scales, from.course());
  std::vector<double> shares = shares_of(restrictions, from.fractions);
  for (;;) {
    std::vector<std::pair<double, Index>> parts;
    double doubtful = 0;
    for (Index stand = 0; stand < shares.size(); ++stand) {
      if (restrictions.uses[stand] != Use::undecided) continue;
      if (shares[stand] > 1 - least_part) restrictions.uses[stand] = Use::open;
      if (shares[stand] > 1 - least_part || shares[stand] < least_part) continue;
      parts.emplace_back(shares[stand] * (1 + 1 * generator.uniform()), stand);
      doubtful += shares[stand];
    }
    if (doubtful < 1.5) return shares;
    std::ranges::sort(parts, std::greater{});
    parts.resize(1 + static_cast<std::size_t>(doubtful / 12));
    for (const auto& [luck, stand] : parts) restrictions.uses[stand] = Use::open;

    const std::optional<double> bound = ascent.run_round(restrictions, cost, cost, 60, meter);
    if (!bound || *bound >= cost || meter.is_over()) return std::nullopt;
    for (Index stand = 0; stand < shares.size(); ++stand) {
      const Dual& dual = ascent.dual();
      if (restrictions.uses[stand] == Use::undecided && !dual.is_chosen(stand) &&
          dual.bound_if_flipped(stand) >= cost)
        restrictions.uses[stand] = Use::closed;
    }
    shares = shares_of(restrictions, ascent.fractions);
  }
}

std::vector<Index> round_shares(const Field& field, std::vector<double> shares, Generator& generator) {
  std::vector<Index> left = indices_below(shares.size());
  left.erase(left.begin(), left.begin() + static_cast<std::ptrdiff_t>(field.fixed));
  double total = 0.5;
  for (const Index stand : left) total += shares[stand];
  const std::size_t count = std::clamp(static_cast<std::size_t>(total), field.least, field.most);
  std::ranges::stable_sort(left, std::greater{}, [&](Index stand) { return shares[stand]; });
  while (left.size() > count && shares[left.back()] < least_share) left.pop_back();
  std::vector<double> luck(shares.size());
  for (const Index stand : left) luck[stand] = 1 + 0.5 * generator.uniform();

  std::vector<Index> taken;
  while (taken.size() < count && !left.empty()) {
    const Index best = taken.emplace_back(
        std::ranges::max(left, {}, [&](Index stand) { return shares[stand] * luck[stand]; }));
    std::erase(left, best);
    for (double lack = 1 - shares[best]; lack > least_part && !left.empty();) {
      const Index giver = std::ranges::min(left, {}, [&](Index stand) {
        return shares[stand] > 0 && shares[stand] < 1 - least_part ? apart(field, best, stand) : HUGE_VAL;
      });
      const double given = std::min(lack, shares[giver]);
      if (given == 0 || shares[giver] >= 1 - least_part) break;
      shares[giver] -= given;
      lack -= given;
    }
  }
  return taken;
}

}  // namespace weber::pricing
