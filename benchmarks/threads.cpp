#include "bench.hpp"
#include "scratch_folder.hpp"
#include "weber/experiments/runner.hpp"

namespace weber::bench {

void bench_threads() {
  print_heading("An experiment on two threads, stored result included", "one thread");
  const experiments::Plan plan =
      experiments::make_plan(experiments::builtin_definition("us-cities"), {.starts = 6});
  const auto on_threads = [&](std::size_t threads) {
    return [&plan, threads] {
      const ScratchFolder scratch;
      experiments::run_experiment(plan, {.out = scratch.path / "results", .threads = threads});
    };
  };
  const std::vector<double> seconds = race({on_threads(1), on_threads(2)}, 2);
  print_ratio("us-cities, 6 starts", seconds[0], seconds[1], 1.8);
}

}  // namespace weber::bench
