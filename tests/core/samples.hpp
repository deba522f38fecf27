// Seeded random inputs, and the gauges that the shared suites run over.
#pragma once

#include <hwy/targets.h>

#include <memory>
#include <vector>

#include "base/generator.hpp"
#include "weber/weber.hpp"

inline arma::mat uniform(weber::Generator& generator, std::size_t rows, std::size_t columns, double low = -1,
                         double high = 1) {
  arma::mat values(rows, columns);
  return values.imbue([&] { return low + (high - low) * generator.uniform(); });
}

inline arma::vec uniform_vector(weber::Generator& generator, std::size_t n, double low = -1,
                                double high = 1) {
  return uniform(generator, n, 1, low, high);
}

inline std::vector<weber::Gauge> norms() {
  return {weber::Gauge::l2(), weber::Gauge::l1(), weber::Gauge::linf()};
}

/// Random vertices around a small cross, which keeps the origin inside.
inline arma::mat polytope_vertices(weber::Generator& generator, std::size_t n) {
  return arma::join_cols(uniform(generator, n + 3, n, -2, 2), 0.3 * arma::eye(n, n), -0.4 * arma::eye(n, n));
}

inline std::vector<weber::Gauge> all_gauges(weber::Generator& generator, std::size_t n) {
  std::vector<weber::Gauge> gauges = norms();
  const arma::mat root = uniform(generator, n, n);
  gauges.push_back(weber::Gauge::lp(1.5));
  gauges.push_back(weber::Gauge::lp(4));
  gauges.push_back(weber::Gauge::ellipsoid(root * root.t() + arma::eye(n, n),
                                           uniform_vector(generator, n) * 0.8 / std::sqrt(n)));
  gauges.push_back(weber::Gauge::polytope(polytope_vertices(generator, n)));
  return gauges;
}

/// The same gauge as a user's own, which takes the solvers off their vector kernels.
inline weber::Gauge disguised(const weber::Gauge& gauge) {
  struct Forwarder final : weber::GaugeFunction {
    weber::Gauge inner = weber::Gauge::l2();

    [[nodiscard]] double value(std::span<const double> x) const override { return inner.function().value(x); }
    void subgradient(std::span<const double> x, std::span<double> out) const override {
      inner.function().subgradient(x, out);
    }
    void project_onto_polar(std::span<const double> y, std::span<double> out) const override {
      inner.function().project_onto_polar(y, out);
    }
  };
  const auto forwarder = std::make_shared<Forwarder>();
  forwarder->inner = gauge;
  return weber::Gauge{forwarder};
}

/// The sanitizers are ten times slower, and look for faults that the first seeds show as well as the rest.
constexpr std::uint64_t fewer_if_sanitized(std::uint64_t seeds) {
#if defined(WEBER_SANITIZED)
  return seeds / 3;
#else
  return seeds;
#endif
}

constexpr double less_if_sanitized(double effort) {
  return fewer_if_sanitized(3) < 3 ? effort / 5 : effort;
}

/// Runs `check` once on each vector target that this processor has.
template <class Check>
void on_each_vector_target(const Check& check) {
  struct Restore {
    ~Restore() { hwy::SetSupportedTargetsForTest(0); }
  } restore;
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    check();
  }
}
