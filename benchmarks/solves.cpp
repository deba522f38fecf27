#include <fmt/format.h>

#include "bench.hpp"
#include "examples.hpp"
#include "oracle/oracle.hpp"
#include "weber/weber.hpp"

namespace weber::bench {

void bench_solves() {
  print_heading("A whole solve of each constrained example", "DCA in the plain Armadillo transcription");
  for (const char* experiment : {"four-circles", "us-cities", "eil76"}) {
    const Example example = examples_of(experiment).front();
    Options boosted = example.options;
    boosted.method = Method::bdca;
    boosted.dca.merit = Merit::smoothed;
    const arma::mat start = example.options.start.value_or(arma::mat{});
    const std::vector<double> seconds =
        race({[&] { oracle::dca(example.problem, start, example.options.dca); },
              [&] { (void)solve(example.problem, example.options); },
              [&] { (void)solve(example.problem, boosted); }},
             7);
    print_ratio(example.name + ", DCA", seconds[0], seconds[1], 30);
    print_ratio(example.name + ", aBDCA smoothed", seconds[0], seconds[2], 100);
  }
}

}  // namespace weber::bench
