#include "lagrangian/zero_half_cuts.hpp"

#include <boost/dynamic_bitset.hpp>

#include "lagrangian/branching.hpp"

namespace weber::location {
namespace {

constexpr std::size_t most_tight_points = 3000;
constexpr double most_slack = 0.2;
constexpr double slack_of_a_point = 0.002;  ///< Of two pivots, the one of fewer points gives sparser cuts.
/// A cut is violated by half of what its loss leaves to 1.
constexpr double most_loss = 0.9;

/// The sum of some points' constraints, modulo 2.
struct ConstraintSum {
  boost::dynamic_bitset<> points;
  boost::dynamic_bitset<> odd_sites;
  boost::dynamic_bitset<> best_points{};  ///< Of the deepest cut that it has been.
  double depth = 0;
  bool is_pivot = false;
};

/// Stops once the sum reaches `most_loss`.
double add_up(const boost::dynamic_bitset<>& bits, const std::vector<double>& values, double sum) {
  for (auto bit = bits.find_first(); bit != boost::dynamic_bitset<>::npos && sum < most_loss;
       bit = bits.find_next(bit))
    sum += values[bit];
  return sum;
}

ZeroHalfCut cut_of(const SetCover& cover, std::vector<Index> points) {
  std::vector<Index> reaching;
  for (const Index i : points)
    reaching.insert(reaching.end(), cover.facilities_of[i].begin(), cover.facilities_of[i].end());
  std::ranges::sort(reaching);
  CountConstraint constraint{{}, (points.size() + 1) / 2, false, true};
  for (std::size_t e = 0; e < reaching.size();
       e += e + 1 < reaching.size() && reaching[e + 1] == reaching[e] ? 2 : 1)
    constraint.facilities.push_back(reaching[e]);
  return {std::move(points), std::move(constraint)};
}

}  // namespace

std::vector<ZeroHalfCut> violated_cuts(const SetCover& cover, const std::vector<double>& fractions,
                                       Generator& generator, Budget& budget) {
  std::vector<double> all_slacks(cover.facilities_of.size());
  for (const Index i : cover.points)
    all_slacks[i] = std::max(sum_of(picked(fractions, cover.facilities_of[i])) - 1, 0.0);
  std::vector<Index> tight = cover.points;
  std::erase_if(tight, [&](Index i) { return all_slacks[i] > most_slack; });
  generator.shuffle(tight);
  tight.resize(std::min(tight.size(), most_tight_points));
  const std::vector<double> slacks = picked(all_slacks, tight);
  std::vector<Index> sites = cover.facilities;
  std::erase_if(sites, [&](Index j) { return fractions[j] < negligible_fraction; });
  std::vector<double> order = fractions;
  for (double& rank : order) rank *= 1 + generator.uniform() / 2;
  std::ranges::stable_sort(sites, std::greater{}, [&](Index j) { return order[j]; });
  const std::vector<double> own_fractions = picked(fractions, sites);

  std::vector<Index> column_of(fractions.size(), none);
  for (Index column = 0; column < sites.size(); ++column) column_of[sites[column]] = column;
  std::vector<ConstraintSum> sums(
      tight.size(), {boost::dynamic_bitset<>(tight.size()), boost::dynamic_bitset<>(sites.size())});
  for (std::size_t row = 0; row < tight.size(); ++row) {
    sums[row].points.set(row);
    for (const Index column : picked(column_of, cover.facilities_of[tight[row]])) {
      if (column != none) sums[row].odd_sites.set(column);
    }
  }
  for (Index column = 0; column < sites.size() && !budget.is_over(); ++column) {
    std::vector<ConstraintSum*> odd;
    for (ConstraintSum& sum : sums) {
      if (sum.odd_sites[column] && !sum.is_pivot) odd.push_back(&sum);
    }
    budget.charge(static_cast<double>(2 * sums.size() + odd.size() * (200 + (tight.size() >> 3U))));
    const auto burden = [&](const ConstraintSum* sum) {
      return add_up(sum->points, slacks, 0) + slack_of_a_point * static_cast<double>(sum->points.count());
    };
    if (odd.empty()) continue;
    ConstraintSum* pivot = std::ranges::min(odd, {}, burden);
    if (add_up(pivot->points, slacks, 0) > own_fractions[column]) continue;
    pivot->is_pivot = true;
    std::erase(odd, pivot);
    for (ConstraintSum* sum : odd) {
      sum->odd_sites ^= pivot->odd_sites;
      const std::size_t count = (sum->points ^= pivot->points).count();
      if (count % 2 == 0) continue;
      const double loss = add_up(sum->points, slacks, add_up(sum->odd_sites, own_fractions, 0));
      const double depth = (1 - loss) / std::sqrt(static_cast<double>(count));
      if (loss < most_loss && depth > sum->depth)
        std::tie(sum->depth, sum->best_points) = std::tie(depth, sum->points);
    }
  }

  std::erase_if(sums, [](const ConstraintSum& sum) { return sum.depth == 0; });
  std::ranges::stable_sort(sums, std::greater{}, &ConstraintSum::depth);
  std::vector<ZeroHalfCut> cuts;
  // A cut that shares most of its points with deeper ones adds little.
  boost::dynamic_bitset<> used(tight.size());
  for (const ConstraintSum& sum : sums) {
    if (5 * (sum.best_points & used).count() > 4 * sum.best_points.count()) continue;
    used |= sum.best_points;
    std::vector<Index> rows = indices_below(tight.size());
    std::erase_if(rows, [&](Index row) { return !sum.best_points[row]; });
    cuts.push_back(cut_of(cover, picked(tight, rows)));
  }
  return cuts;
}

}  // namespace weber::location
