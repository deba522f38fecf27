#include "lagrangian/rounding.hpp"

#include "lagrangian/branching.hpp"

namespace weber::location {

std::vector<double> with_decided(const Restrictions& restrictions, std::vector<double> fractions) {
  for (Index j = 0; j < fractions.size(); ++j) {
    if (restrictions.statuses[j] != Status::undecided)
      fractions[j] = restrictions.statuses[j] == Status::open ? 1 : 0;
  }
  return fractions;
}

std::optional<std::vector<double>> dive(const Instance& instance, const std::vector<double>& scales,
                                        Restrictions restrictions, const VolumeAlgorithm& from, double cost,
                                        Generator& generator, Budget& budget) {
  VolumeAlgorithm volume(instance, scales, from.state());
  std::vector<Status>& statuses = restrictions.statuses;
  for (auto fractions = with_decided(restrictions, from.fractions());;
       fractions = with_decided(restrictions, volume.fractions())) {
    std::vector<std::pair<double, Index>> ranked;
    double undecided = 0;
    for (Index j = 0; j < fractions.size(); ++j) {
      if (statuses[j] == Status::undecided && fractions[j] > 1 - integrality_tolerance)
        statuses[j] = Status::open;
      if (statuses[j] != Status::undecided || fractions[j] < integrality_tolerance) continue;
      ranked.emplace_back(fractions[j] * (1 + generator.uniform()), j);
      undecided += fractions[j];
    }
    if (undecided < 1.5) return fractions;
    std::ranges::sort(ranked, std::greater{});
    ranked.resize(1 + static_cast<std::size_t>(undecided / 12));
    for (const auto& [rank, j] : ranked) statuses[j] = Status::open;

    const std::optional<double> bound = volume.run_round(restrictions, cost, cost, 60, budget);
    if (!bound || *bound >= cost || budget.is_over()) return std::nullopt;
    for (Index j = 0; j < fractions.size(); ++j) {
      if (statuses[j] == Status::undecided && !volume.relaxation().is_chosen(j) &&
          volume.relaxation().bound_if_flipped(j) >= cost)
        statuses[j] = Status::closed;
    }
  }
}

std::vector<Index> round_fractions(const Instance& instance, std::vector<double> fractions,
                                   Generator& generator) {
  std::vector<Index> taken = indices_below(instance.fixed_count());
  std::vector<Index> left = indices_below(fractions.size());
  left.erase(left.begin(), left.begin() + std::ssize(taken));
  const std::size_t count =
      std::clamp<std::size_t>(std::lround(sum_of(fractions)), instance.least, instance.most);
  std::ranges::stable_sort(left, std::greater{}, [&](Index j) { return fractions[j]; });
  while (taken.size() + left.size() > count && fractions[left.back()] < negligible_fraction) left.pop_back();
  std::vector<double> noise(fractions.size());
  for (const Index j : left) noise[j] = 1 + 0.5 * generator.uniform();

  const auto is_fractional = [&](Index j) {
    return fractions[j] > 0 && fractions[j] < 1 - integrality_tolerance;
  };
  while (taken.size() < count && !left.empty()) {
    const Index best =
        taken.emplace_back(std::ranges::max(left, {}, [&](Index j) { return fractions[j] * noise[j]; }));
    std::erase(left, best);
    for (double lack = 1 - fractions[best]; lack > integrality_tolerance && !left.empty();) {
      const Index nearest = std::ranges::min(left, {}, [&](Index j) {
        return is_fractional(j) ? instance.distances->separation(best, j) : HUGE_VAL;
      });
      if (!is_fractional(nearest)) break;
      const double used = std::min(lack, fractions[nearest]);
      fractions[nearest] -= used;
      lack -= used;
    }
  }
  return taken;
}

}  // namespace weber::location
