#include "weber/results/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

namespace weber::results {

double measure(const Run& run, Measure what) {
  if (what == Measure::iterations) return static_cast<double>(run.iterations);
  if (what == Measure::merit_evaluations) return static_cast<double>(run.merit_evaluations);
  if (what == Measure::work) return static_cast<double>(run.iterations + run.merit_evaluations);
  return what == Measure::seconds ? run.seconds : run.cost;
}

std::size_t failures(const Configuration& configuration) {
  return std::count_if(configuration.runs.begin(), configuration.runs.end(), std::mem_fn(&Run::failed));
}

std::size_t capped_runs(const Configuration& configuration) {
  return std::count_if(configuration.runs.begin(), configuration.runs.end(), std::mem_fn(&Run::capped));
}

double mean(const Configuration& configuration, Measure what) {
  double sum = 0;
  for (const Run& run : configuration.runs) sum += run.failed() ? 0 : measure(run, what);
  const std::size_t count = configuration.runs.size() - failures(configuration);
  return count == 0 ? NAN : sum / static_cast<double>(count);
}

double median(std::vector<double> values) {
  if (values.empty()) return NAN;
  std::sort(values.begin(), values.end());
  return std::midpoint(values[(values.size() - 1) / 2], values[values.size() / 2]);
}

const Run* best_run(const Instance& instance) {
  return best_run_among(instance, [](const Configuration&) { return true; });
}

double allowed_violation(const Instance& instance) {
  const arma::mat& points = instance.data.points;
  double extent = 0;
  for (std::size_t j = 0; j < points.n_cols; ++j) {
    const auto [low, high] = std::minmax_element(points.begin_col(j), points.end_col(j));
    extent = std::max(extent, *high - *low);
  }
  return 1e-4 * extent;
}

const Run* best_run_among(const Instance& instance, const std::function<bool(const Configuration&)>& counts) {
  const double loose = allowed_violation(instance);
  for (const double allowed : {1e-4 * loose, loose, HUGE_VAL}) {
    const Run* best = nullptr;
    for (const Configuration& configuration : instance.configurations) {
      if (!counts(configuration)) continue;
      for (const Run& run : configuration.runs) {
        if (run.failed() || run.max_violation > allowed) continue;
        if (best == nullptr || run.cost < best->cost) best = &run;
      }
    }
    if (best != nullptr) return best;
  }
  return nullptr;
}

double gap(double cost, double best) {
  return cost == best ? 0 : cost / best - 1;
}

std::vector<double> gaps_to_optimum(const Configuration& configuration, const LowerBound& bound) {
  std::vector<double> gaps;
  for (const Run& run : configuration.runs) {
    if (!run.failed()) gaps.push_back(gap(run.cost, bound.is_tight() ? bound.best_cost : bound.value));
  }
  std::ranges::sort(gaps);
  return gaps;
}

double Paired::ratio_of_means() const {
  if (own.empty()) return NAN;
  return std::accumulate(dca.begin(), dca.end(), 0.0) / std::accumulate(own.begin(), own.end(), 0.0);
}

Paired pair_with_dca(const Instance& instance, const Configuration& configuration, Measure what) {
  Paired paired;
  if (!configuration.baseline) return paired;
  const std::vector<Run>& dca = instance.configurations[*configuration.baseline].runs;
  for (std::size_t start = 0; start < std::min(dca.size(), configuration.runs.size()); ++start) {
    const Run& own = configuration.runs[start];
    if (dca[start].failed() || own.failed() || measure(own, what) <= 0) continue;
    if (measure(dca[start], what) <= 0) continue;
    paired.start.push_back(start);
    paired.dca.push_back(measure(dca[start], what));
    paired.own.push_back(measure(own, what));
  }
  return paired;
}

Estimate bootstrap(std::size_t size, const std::function<double(std::span<const std::size_t>)>& statistic) {
  if (size == 0) return {NAN, NAN, NAN};
  constexpr std::size_t resamples = 2000;
  constexpr std::size_t tail = resamples / 40;
  std::vector<std::size_t> sample(size);
  std::iota(sample.begin(), sample.end(), 0);
  const double value = statistic(sample);
  // The standard fixes this engine's output, but not that of its distributions.
  std::mt19937_64 engine(1);
  std::vector<double> values(resamples);
  for (double& resampled : values) {
    for (std::size_t& index : sample) index = engine() % size;
    resampled = statistic(sample);
  }
  std::sort(values.begin(), values.end());
  return {value, values[tail], values[resamples - 1 - tail]};
}

Estimate estimate_ratio(const Paired& paired) {
  return bootstrap(paired.own.size(), [&](std::span<const std::size_t> sample) {
    double dca = 0;
    double own = 0;
    for (const std::size_t i : sample) {
      dca += paired.dca[i];
      own += paired.own[i];
    }
    return dca / own;
  });
}

Summary summarize(const Configuration& configuration, const Run* best) {
  Summary summary{.best_cost = NAN, .max_violation = NAN, .median_gap = NAN, .reached = 0};
  std::vector<double> gaps;
  for (const Run& run : configuration.runs) {
    if (run.failed() || best == nullptr) continue;
    summary.best_cost = std::fmin(summary.best_cost, run.cost);
    summary.max_violation = std::fmax(summary.max_violation, run.max_violation);
    gaps.push_back(gap(run.cost, best->cost));
    if (gaps.back() <= reach_tolerance) ++summary.reached;
  }
  summary.reached /= static_cast<double>(configuration.runs.size());
  summary.median_gap = median(std::move(gaps));
  return summary;
}

}  // namespace weber::results
