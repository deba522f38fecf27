#include "bench.hpp"

#include <fmt/format.h>

#include <boost/random/normal_distribution.hpp>
#include <cstdio>

#include "weber/datasets/catalog.hpp"
#include "weber/datasets/generators.hpp"

namespace weber::bench {
namespace {

std::string duration(double seconds) {
  if (seconds < 1e-3) return fmt::format("{:.3g} us", seconds * 1e6);
  return seconds < 1 ? fmt::format("{:.3g} ms", seconds * 1e3) : fmt::format("{:.3g} s", seconds);
}

}  // namespace

std::vector<double> race(const std::vector<std::function<void()>>& tasks, int rounds) {
  std::vector<double> least(tasks.size(), arma::datum::inf);
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t t = 0; t < tasks.size(); ++t) least[t] = std::min(least[t], seconds_of(tasks[t]));
  }
  return least;
}

void print_heading(const std::string& title, const std::string& baseline) {
  fmt::print("\n{}\nBaseline: {}\n  {:<40}{:>10}{:>10}{:>9}{:>8}\n", title, baseline, "", "baseline", "weber",
             "ratio", "target");
}

void print_ratio(const std::string& what, double baseline_seconds, double our_seconds, double target,
                 const std::string& note, bool also) {
  const double ratio = baseline_seconds / our_seconds;
  fmt::print("  {:<40}{:>10}{:>10}{:>8.1f}x{:>7g}x  {:<7}{}\n", what, duration(baseline_seconds),
             duration(our_seconds), ratio, target, ratio >= target && also ? "met" : "MISSED", note);
  std::fflush(stdout);
}

void print_skipped(const std::string& what, const std::string& reason) {
  fmt::print("  {:<40}skipped: {}\n", what, reason);
}

arma::mat clustered_points(std::size_t m, std::size_t n, std::size_t clouds, double spread) {
  const arma::mat middles = datasets::uniform_in_box(arma::zeros(n), 100 * arma::ones(n), clouds, 1);
  std::mt19937_64 engine(2);
  boost::random::normal_distribution<double> noise(0, spread);
  arma::mat points(m, n, arma::fill::none);
  for (std::size_t i = 0; i < m; ++i) {
    const std::size_t cloud = engine() % clouds;
    for (std::size_t j = 0; j < n; ++j) points.at(i, j) = middles.at(cloud, j) + noise(engine);
  }
  return points;
}

std::optional<arma::mat> original_points(const std::string& name) {
  try {
    datasets::Dataset dataset = datasets::load_dataset(name);
    if (!dataset.stand_in) return std::move(dataset.points);
  } catch (const std::invalid_argument&) {  // Its file is missing, and it has no stand-in.
  }
  return std::nullopt;
}

}  // namespace weber::bench
