#include <bit>

#include "catch.hpp"
#include "core/samples.hpp"
#include "weber/build_info.hpp"

using namespace weber;

namespace {

/// Every bit of many whole runs, folded into one number for each gauge.
std::map<std::string, std::uint64_t> fold_runs() {
  std::map<std::string, std::uint64_t> folded;
  for (const std::size_t n : {1, 2, 3, 9}) {
    Generator generator(n);
    const arma::mat points = uniform(generator, n == 2 ? 203 : 43, n, 0, 4);
    std::vector<Gauge> gauges = norms();
    arma::mat shape(n, n, arma::fill::value(0.3));
    shape.diag() = uniform_vector(generator, n, 1, 3);
    gauges.insert(gauges.end(),
                  {Gauge::lp(1.5), Gauge::ellipsoid(shape, uniform_vector(generator, n, 0, 0.2))});
    if (n <= 3) gauges.push_back(Gauge::polytope(arma::join_cols(arma::eye(n, n), -2 * arma::eye(n, n))));
    for (const Gauge& gauge : gauges) {
      // Rounded points tie, and a set brings in the penalty.
      Problem problem{n == 3 ? arma::round(points) : points, 3, gauge};
      problem.set_weights(uniform_vector(generator, points.n_rows, 0.5, 2));
      if (n != 9) problem.constrain(0, Ball{arma::ones(n), 0.3});
      const std::size_t cap = gauge.kind() == Gauge::Kind::other ? 5 : 250;
      for (const Merit merit : {Merit::printed, Merit::released, Merit::smoothed}) {
        const Solution run = solve(problem, {.method = Method::bdca_skip,
                                             .dca = {.merit = merit, .delta = 0.1, .max_iterations = cap}});
        std::uint64_t& bits = folded[gauge.name()];
        for (const double x : run.centers) bits = derive_seed(bits, std::bit_cast<std::uint64_t>(x + 0.0));
        for (const double x : {run.cost, run.max_violation})
          bits = derive_seed(bits, std::bit_cast<std::uint64_t>(x));
        bits = derive_seed(derive_seed(bits, run.iterations()), run.merit_evaluations());
      }
    }
  }
  return folded;
}

}  // namespace

// A machine may have only one such target, so all are held to the bits that AVX2 and NEON gave. A change to
// the order of a sum changes them, and results/recorded.txt with them.
TEST_CASE("the DCA family gives the same bits on every vector target with fused multiply-add") {
  const std::map<std::string, std::uint64_t> recorded{
      {"ellipsoid", 0xad0c42e8c895c393}, {"l1", 0x3dbf3a9fe7d3a87b},  {"l1.5", 0xa3cfd00ca440448f},
      {"l2", 0xa444e5c8001dc69},         {"linf", 0x6ae8aec6ce71d07}, {"polytope", 0xae9ddcf868f48a7a}};
  std::size_t targets = 0;
  on_each_vector_target([&] {
    if (!has_portable_arithmetic()) return;
    ++targets;
    for (const auto& [gauge, bits] : fold_runs()) {
      CAPTURE(vector_target(), gauge);
      CHECK(bits == (recorded.contains(gauge) ? recorded.at(gauge) : 0));
    }
  });
  if (targets == 0) WARN("SKIPPED: this processor has no fused multiply-add");
}
