#include "weber/solve.hpp"

#include "base/require.hpp"
#include "dca/dca.hpp"
#include "geometry/labelling.hpp"
#include "solver/checked_run.hpp"
#include "solver/solve_with_terms.hpp"
#include "weber/evaluate.hpp"
#include "wide/wide.hpp"

namespace weber {

Solution checked_run(const Problem& problem, const Options& options,
                     const std::function<Solution(const Stopwatch&)>& method) {
  const Stopwatch stopwatch(options.time_limit, options.interrupt);
  validate(options);
  require(problem.table() != nullptr || problem.terms().suppliers.distances.empty(),
          "the suppliers' distances need a table of distances beside them");
  if (options.start) problem.check_centers(*options.start, "starting centers");
  require(problem.k() <= problem.size() || problem.terms().least_k,
          "k = {} must be at most the number of points, {}", problem.k(), problem.size());
  Solution solution = method(stopwatch);
  solution.max_violation = max_violation(problem, solution.centers);
  solution.seconds = stopwatch.seconds();
  return solution;
}

Solution labelled(const Problem& problem, const Space& space, Solution solution) {
  if (solution.labels.empty()) {
    Clustering clustering = label_points(problem, space, solution.centers, solution.threads);
    solution.labels = std::move(clustering.labels);
    solution.distances = std::move(clustering.distances);
    solution.cost = clustering.cost;
  }
  return solution;
}

Solution solve(const Problem& problem, const Options& options) {
  return checked_run(problem, options, [&](const Stopwatch& stopwatch) {
    const bool searching = options.method == Method::search;
    require(searching || problem.table() == nullptr,
            "method {} moves centers freely, so it needs coordinates and no table of distances: use search",
            to_string(options.method));
    require(!options.start || problem.table() == nullptr,
            "starting centers do not combine with a table of distances");
    require(
        searching || !problem.is_geographic(),
        "method {} needs a gauge, which great-circle distance is not: geographic problems take only search",
        to_string(options.method));
    if (problem.has_terms()) return solve_with_terms(problem, options, stopwatch);
    const Space space(problem);
    return labelled(problem, space,
                    searching ? search_without_terms(problem, space, options, stopwatch)
                              : run_dca(problem, options, stopwatch));
  });
}

}  // namespace weber
