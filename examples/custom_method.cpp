// Compares a method of your own with the paper's, on the same starts, and under a gauge of your own.
// Usage: custom-method [DIR], and then `weber report DIR/cooper.h5` for the figures.
#include <iostream>
#include <weber/experiments/runner.hpp>
#include <weber/weber.hpp>

/// Cooper's alternation: assign the points, then move each center by one Weiszfeld step.
weber::Solution cooper(const weber::Problem& problem, const weber::Options& options,
                       const weber::experiments::Parameters& parameters) {
  weber::Solution solution;
  arma::mat& centers = solution.centers = options.start.value_or(arma::mat{});
  std::size_t& iterations = solution.stages.emplace_back().iterations;
  for (double move = 1; move > 1e-6 && iterations < 10'000; ++iterations) {
    const arma::mat before = centers;
    const weber::Clustering nearest = weber::cluster(problem, centers);
    const arma::vec pull = problem.weights() / (nearest.distances + parameters.at("epsilon"));
    for (arma::uword l = 0; l < problem.k(); ++l) {
      const arma::vec own = pull % (nearest.labels == l);
      if (arma::accu(own) > 0) centers.row(l) = own.t() * problem.points() / arma::accu(own);
    }
    move = arma::norm(centers - before, "fro");
    if (options.on_iteration) options.on_iteration({0, iterations, 0, centers});
  }
  return solution;
}

constexpr const char* study = R"(
  generate = { box = { min = [0, 0], max = [10, 10], count = 20 } }
  k = 3
  gauge = ["l2", "scaled"]
  starts = 5
  run = [
    { method = ["dca", "bdca-skip", "cooper"] },
    { method = "cooper", epsilon = [1e-6, 1e-4, 1e-2, 1] },
  ]
)";

int main(int argc, char** argv) try {
  namespace experiments = weber::experiments;
  experiments::Registry registry;
  registry.add_method("cooper", cooper, {{"epsilon", 1e-4}});
  // A Gauge can also hold a GaugeFunction of your own.
  registry.add_gauge("scaled", weber::Gauge::ellipsoid(arma::diagmat(arma::vec{1, 4})));

  const experiments::Plan plan = experiments::make_plan({study, "cooper.toml"}, {}, registry);
  const weber::results::Result result = experiments::run_experiment(plan, {.out = argc > 1 ? argv[1] : "."});
  std::cout << result.run_count() << " runs are in cooper.h5 and cooper.csv\n";
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
