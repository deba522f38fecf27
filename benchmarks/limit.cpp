// How near the main kernel comes to the rate at which the processor can multiply.
#include <fmt/format.h>

#include "base/matrices.hpp"
#include "bench.hpp"
#include "kernels/data_term.hpp"
#include "weber/build_info.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace weber::bench {

#if defined(__x86_64__)
namespace {

constexpr std::size_t independent_sums = 12;
/// For 8 points with one nearest center: 2 for the squared distance, 6 for its inverse root, 1 for the weight
/// and 2 for the sums.
constexpr double multiplies_per_tile = 11;

[[gnu::target("avx512f"), gnu::noinline]] double multiply_add(std::size_t rounds, double factor) {
  __m512d sums[independent_sums];
  const __m512d x = _mm512_set1_pd(factor);
#pragma GCC unroll 12
  for (std::size_t s = 0; s < independent_sums; ++s) sums[s] = _mm512_set1_pd(static_cast<double>(s));
  for (std::size_t round = 0; round < rounds; ++round) {
#pragma GCC unroll 12
    for (__m512d& sum : sums) sum = _mm512_fmadd_pd(sum, x, x);
  }
#pragma GCC unroll 12
  for (std::size_t s = 1; s < independent_sums; ++s) sums[0] += sums[s];
  return sums[0][0];
}

}  // namespace

void bench_limit() {
  if (!vector_target().starts_with("AVX3")) return;
  constexpr std::size_t m = 1000;
  constexpr std::size_t repeats = 1000;
  const Rows points = to_rows(clustered_points(m, 2, 4, 1));
  const Rows centers = to_rows(clustered_points(4, 2, 4, 1));
  PointBlock block(2);
  for (std::size_t i = 0; i < m; ++i) block.push(points[i], 1);
  const auto term = make_data_term(Norm::l2, block, 4);
  Rows gradient = centers;
  volatile double sink = 0.5;
  const std::vector<double> seconds = race({[&] { sink = multiply_add(100 * repeats, sink) / 2; },
                                            [&] {
                                              for (std::size_t r = 0; r < repeats; ++r)
                                                term->gradient(centers, 1e-3, gradient);
                                            }},
                                           50);
  const double per_multiply = seconds[0] / (100.0 * repeats * independent_sums);
  const double least = per_multiply * multiplies_per_tile * m / 8;
  fmt::print(
      "\nThe l2 kernel on 1000 points and 4 centers takes {:.2f} us. At this core's {:.1f} vector multiplies "
      "per ns,\n"
      "its multiplies alone take {:.2f} us: it runs at {:.0f}% of that limit.\n",
      1e6 * seconds[1] / repeats, 1e-9 / per_multiply, 1e6 * least, 100 * least * repeats / seconds[1]);
}
#else
void bench_limit() {}
#endif

}  // namespace weber::bench
