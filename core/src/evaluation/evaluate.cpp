#include "weber/evaluate.hpp"

#include <numeric>

#include "base/parallel.hpp"
#include "base/require.hpp"
#include "geometry/labelling.hpp"

namespace weber {

Clustering cluster(const Problem& problem, const arma::mat& centers) {
  problem.check_centers(centers);
  return label_points(problem, Space(problem), centers, 1);
}

double cost(const Problem& problem, const arma::mat& centers) {
  return cluster(problem, centers).cost;
}

Clustering nearest_places(const Problem& problem, const arma::mat& places, std::size_t threads) {
  require(!places.empty() && places.n_cols == problem.dimension() && places.is_finite(),
          "the places must have {} finite coordinates", problem.dimension());
  return label_points(problem, Space(problem), places, usable_threads(threads));
}

arma::mat all_distances(const Problem& problem, const arma::mat& centers) {
  require(centers.n_cols == problem.dimension() && centers.is_finite(),
          "the centers must have {} finite coordinates", problem.dimension());
  constexpr std::size_t block_size = 256;
  const Space space(problem);
  const Rows places = space.to_working(centers);
  arma::mat table(problem.size(), centers.n_rows);
  for (std::size_t first = 0; first < problem.size(); first += block_size) {
    std::vector<Index> members(std::min(block_size, problem.size() - first));
    std::iota(members.begin(), members.end(), first);
    const PointBlock block = space.to_working(problem.points(), members);
    std::vector<double> distances(block.padded_size());
    for (std::size_t l = 0; l < places.size(); ++l) {
      space.metric().distances(block, places[l], distances.data());
      for (std::size_t i = 0; i < block.size(); ++i) table.at(first + i, l) = distances[i] * space.unit();
    }
  }
  require(table.is_finite(), "a distance is not finite: a center lies too far from the data");
  return table;
}

}  // namespace weber
