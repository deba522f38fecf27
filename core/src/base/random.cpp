#include "weber/random.hpp"

#include <numeric>
#include <set>

#include "base/generator.hpp"
#include "base/matrices.hpp"
#include "base/require.hpp"

namespace weber {

// The output function of SplitMix64, applied to the seed and then to the part.
std::uint64_t derive_seed(std::uint64_t seed, std::uint64_t part) {
  const auto mix = [](std::uint64_t z) {
    z += 0x9e3779b97f4a7c15;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return z ^ (z >> 31);
  };
  return mix(mix(seed) + part);
}

arma::mat random_points(const arma::mat& points, std::size_t k, std::uint64_t seed) {
  require(!points.empty(), "cannot draw from no points");
  Generator generator(seed);
  std::vector<std::size_t> order(points.n_rows);
  std::iota(order.begin(), order.end(), 0);
  arma::mat chosen(k, points.n_cols);
  std::set<std::vector<double>> seen;
  std::vector<double> point(points.n_cols);
  for (std::size_t i = 0; i < order.size() && seen.size() < k; ++i) {
    std::swap(order[i], order[i + generator.below(order.size() - i)]);
    read_row(points, order[i], point);
    if (seen.insert(point).second) write_row(chosen, seen.size() - 1, point);
  }
  for (std::size_t l = seen.size(); l < k; ++l) chosen.row(l) = points.row(generator.pick(order));
  return chosen;
}

}  // namespace weber
