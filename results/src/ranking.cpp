#include "weber/results/ranking.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "weber/results/cost_comparison.hpp"
#include "weber/results/scores.hpp"

namespace weber::results {
namespace {

/// Of the mean gaps, and 0 for a tie.
double gap_difference(const Score& a, const Score& b) {
  const auto ranked = [](const Score& score) {
    return std::isnan(score.mean_gap) ? HUGE_VAL : score.mean_gap;
  };
  const double difference = ranked(a) - ranked(b);
  return std::abs(difference) > gap_resolution ? difference : 0;
}

/// A row for each problem on which all ran, with a score for each.
std::vector<std::vector<Score>> score_rows(const Instances& instances, const std::vector<Contender>& all) {
  std::map<const Instance*, std::vector<const Configuration*>> entries;
  for (const Contender& contender : all) {
    for (const auto& [instance, configuration] : contender.entries)
      entries[instance].push_back(configuration);
  }
  std::vector<std::vector<Score>> rows;
  for (const Instance* instance : instances) {
    if (entries[instance].size() != all.size()) continue;
    const Reference reference(*instance);
    std::vector<Score>& row = rows.emplace_back();
    for (const Configuration* configuration : entries[instance])
      row.push_back(reference.score(*configuration));
  }
  return rows;
}

RankedMethod rank_one(const std::vector<std::vector<Score>>& rows, std::size_t column,
                      const std::string& label) {
  RankedMethod method{label};
  for (const std::vector<Score>& row : rows) {
    method.mean_rank += 0.5;  // Its tie with itself adds the other half.
    for (const Score& other : row) {
      const double difference = gap_difference(row[column], other);
      method.mean_rank += difference > 0 ? 1 : difference == 0 ? 0.5 : 0;
    }
    method.mean_gap += row[column].mean_gap;
    method.reached += row[column].best_gap <= gap_resolution ? 1 : 0;
  }
  method.mean_rank /= static_cast<double>(rows.size());
  method.mean_gap /= static_cast<double>(rows.size());
  return method;
}

}  // namespace

Ranking rank_methods(const Instances& instances) {
  const std::vector<Contender> all = contenders(instances);
  const std::vector<std::vector<Score>> rows = score_rows(instances, all);
  if (rows.empty()) return {};
  std::vector<std::pair<RankedMethod, std::size_t>> order;
  order.reserve(all.size());
  for (std::size_t column = 0; column < all.size(); ++column)
    order.emplace_back(rank_one(rows, column, all[column].label), column);
  std::ranges::stable_sort(order, {}, [](const auto& entry) { return entry.first.mean_rank; });

  Ranking ranking{rows.size(), {}, {}};
  std::vector<double> p_values;
  for (std::size_t first = 0; first < order.size(); ++first) {
    ranking.methods.push_back(order[first].first);
    for (std::size_t second = first + 1; second < order.size(); ++second) {
      PairTest& pair = ranking.pairs.emplace_back(PairTest{first, second});
      std::vector<double> differences;
      for (const std::vector<Score>& row : rows) {
        differences.push_back(gap_difference(row[order[first].second], row[order[second].second]));
        if (differences.back() != 0) ++(differences.back() < 0 ? pair.wins : pair.losses);
      }
      p_values.push_back(signed_rank_test(differences).p_value);
    }
  }
  p_values = holm_correction(std::move(p_values));
  for (std::size_t i = 0; i < p_values.size(); ++i) ranking.pairs[i].p_value = p_values[i];
  return ranking;
}

std::vector<double> holm_correction(std::vector<double> p_values) {
  std::vector<std::size_t> order(p_values.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t i) { return p_values[i]; });
  double highest = 0;
  for (std::size_t done = 0; done < order.size(); ++done) {
    highest = std::max(highest, static_cast<double>(order.size() - done) * p_values[order[done]]);
    p_values[order[done]] = std::min(highest, 1.0);
  }
  return p_values;
}

}  // namespace weber::results
