#include "lagrangian/rounding.hpp"

#include "lagrangian/branching.hpp"

namespace weber::location {
namespace {

/// Opens the first `count` of the sites, but none among the nearest to one that has just opened: those may be
/// alternatives to it.
void open_apart(const Instance& instance, std::vector<std::pair<double, Index>> ranked, std::size_t count,
                std::vector<Status>& statuses) {
  const std::size_t neighbours = ranked.size() / count / 2;
  std::vector<double> separations;
  for (; count > 0 && !ranked.empty(); --count) {
    const Index opened = ranked[0].second;
    statuses[opened] = Status::open;
    separations.clear();
    for (const auto& [rank, j] : ranked) separations.push_back(instance.distances->separation(opened, j));
    for (const Index place : lowest_few(separations, 1 + neighbours)) ranked[place].second = opened;
    std::erase_if(ranked, [&](const auto& entry) { return entry.second == opened; });
  }
}

}  // namespace

std::vector<double> with_decided(const Restrictions& restrictions, std::vector<double> fractions) {
  for (Index j = 0; j < fractions.size(); ++j) {
    if (restrictions.statuses[j] != Status::undecided)
      fractions[j] = restrictions.statuses[j] == Status::open ? 1 : 0;
  }
  return fractions;
}

std::optional<std::vector<double>> dive(const Instance& instance, const std::vector<double>& scales,
                                        Restrictions restrictions, const DualMethod& from, double cost,
                                        Generator& generator, Budget& budget) {
  const std::unique_ptr<DualMethod> dual = make_dual_method(instance, restrictions, scales, from.state());
  std::vector<Status>& statuses = restrictions.statuses;
  for (auto fractions = with_decided(restrictions, from.fractions());;
       fractions = with_decided(restrictions, dual->fractions())) {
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
    open_apart(instance, ranked, 1 + static_cast<std::size_t>(undecided / 12), statuses);

    // Without limits on loads, even a poor solution has parts that are worth taking.
    const std::optional<double> bound = dual->run_round(
        restrictions, cost, instance.limits_loads ? cost : HUGE_VAL, instance.limits_loads ? 60 : 15, budget);
    if (!bound || *bound >= (instance.limits_loads ? cost : HUGE_VAL) || budget.is_over())
      return std::nullopt;
    if (*bound >= cost) continue;
    for (Index j = 0; j < fractions.size(); ++j) {
      if (statuses[j] == Status::undecided && !dual->relaxation().is_chosen(j) &&
          dual->relaxation().bound_if_flipped(j) >= cost)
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

void follow_fractions(const Instance& instance, const std::vector<DualMethod::FractionalPair>& pairs,
                      Solution& solution) {
  std::vector<Index> label_of(instance.facilities.size(), none);
  for (Index l = 0; l < solution.centers.size(); ++l) label_of[solution.centers[l].facility] = l;
  std::vector<double> largest(instance.size(), integrality_tolerance);
  for (const auto& [i, j, fraction] : pairs) {
    if (label_of[j] != none && fraction > largest[i])
      std::tie(largest[i], solution.labels[i]) = std::tie(fraction, label_of[j]);
  }
}

}  // namespace weber::location
