#include "weber/baselines.hpp"

#include "base/require.hpp"
#include "search/alternation.hpp"
#include "search/seeding.hpp"
#include "single/working.hpp"
#include "solver/checked_run.hpp"

namespace weber {
namespace {

Space space_of_baseline(const Problem& problem) {
  require(!problem.has_terms(), "the baselines take no sites, tables of distances, limits or opening costs");
  return Space(problem);
}

Solution run_baseline(const Problem& problem, const Options& options, const std::optional<VnsOptions>& vns) {
  return checked_run(problem, options, [&](const Stopwatch& stopwatch) {
    const Space space = space_of_baseline(problem);
    return labelled(problem, space, run_alternation(problem, space, options, vns, stopwatch));
  });
}

}  // namespace

Solution location_allocation(const Problem& problem, const Options& options) {
  return run_baseline(problem, options, std::nullopt);
}

Solution variable_neighbourhood_search(const Problem& problem, const Options& options,
                                       const VnsOptions& vns) {
  require(vns.max_relocations > 0, "max_relocations = 0 must be at least 1");
  return run_baseline(problem, options, vns);
}

arma::mat kmeans_plus_plus(const Problem& problem, std::uint64_t seed) {
  const Space space = space_of_baseline(problem);
  const PointBlock points = working_points(problem, space);
  const std::vector<Region> regions = regions_of(problem, space);
  Generator generator(seed);
  const std::vector<std::size_t> drawn = draw_by_cost({space, points, regions}, generator);

  const arma::uvec rows = arma::find(problem.weights() / problem.weights().max() > 0);  // Those of `points`.
  arma::mat centers(problem.k(), problem.dimension());
  for (std::size_t l = 0; l < problem.k(); ++l) {
    centers.row(l) = problem.points().row(rows[drawn[l]]);
    if (const auto& position = problem.fixed(l)) centers.row(l) = position->t();
  }
  return centers;
}

}  // namespace weber
