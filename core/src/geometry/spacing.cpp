#include "geometry/spacing.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace weber {
namespace {

using Position = std::vector<double>;

/// Repeats count once, since most rows of a file may hold the same mark for "unknown".
std::vector<Position> distinct_sample(const Problem& problem) {
  constexpr std::size_t most = 64;
  constexpr std::size_t least = 8;
  const arma::mat& points = problem.points();
  std::vector<Position> sample;
  Position place(points.n_cols);
  const auto scan = [&](std::size_t step, std::size_t enough) {
    for (std::size_t i = 0; i < points.n_rows && sample.size() < enough; i += step) {
      for (std::size_t j = 0; j < place.size(); ++j) place[j] = points.at(i, j);
      if (problem.weights()[i] > 0 && std::ranges::find(sample, place) == sample.end())
        sample.push_back(place);
    }
  };
  scan(1 + points.n_rows / most, most);
  scan(1, least);
  return sample;
}

double largest_difference(const Position& a, const Position& b) {
  double largest = 0;
  for (std::size_t j = 0; j < a.size(); ++j) largest = std::max(largest, std::abs(a[j] - b[j]));
  return largest;
}

}  // namespace

Spacing measure_spacing(const Problem& problem) {
  const std::vector<Position> sample = distinct_sample(problem);
  if (sample.size() < 2) return {};
  const Position origin(problem.dimension());
  std::vector<double> gaps(sample.size(), HUGE_VAL);
  double magnitude = HUGE_VAL;
  for (std::size_t a = 0; a < sample.size(); ++a) {
    magnitude = std::min(magnitude, largest_difference(sample[a], origin));
    for (std::size_t b = 0; b < a; ++b) {
      const double gap = largest_difference(sample[a], sample[b]);
      gaps[a] = std::min(gaps[a], gap);
      gaps[b] = std::min(gaps[b], gap);
    }
  }
  std::ranges::sort(gaps);
  return {gaps[gaps.size() / 4], magnitude};
}

}  // namespace weber
