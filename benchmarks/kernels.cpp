#include <fmt/format.h>
#include <hwy/targets.h>

#include "base/matrices.hpp"
#include "bench.hpp"
#include "core/samples.hpp"
#include "dca/objective.hpp"
#include "examples.hpp"
#include "gauges/norm_of.hpp"
#include "scalar_loop.hpp"
#include "weber/weber.hpp"

namespace weber::bench {
namespace {

struct State {
  Rows centers;
  Stage stage;
};

/// Every iterate of a real DCA run: the kernels' speed depends on mu, on the place and on the way there.
std::vector<State> states_of(const Example& example) {
  const Solution run = solve(example.problem, example.options);
  std::vector<State> states;
  Options options = example.options;
  options.on_iteration = [&](const Iteration& step) {
    states.push_back({to_rows(step.centers), run.stages[step.stage]});
  };
  (void)solve(example.problem, options);
  return states;
}

void check_agreement(const Problem& problem, const State& state, ScalarLoop& loop) {
  const Problem free{problem.points(), problem.k(), problem.gauge()};
  Objective objective(free);
  Rows ours = state.centers;
  Rows theirs = state.centers;
  objective.direction(state.centers, state.stage, ours);
  loop.gradient(state.centers, state.stage.mu, theirs);
  scale(theirs.flat(), -state.stage.mu / static_cast<double>(problem.size()));
  const double merit_ratio = objective.merit(Merit::smoothed, state.centers, state.stage) /
                             loop.smoothed_cost(state.centers, state.stage.mu);
  if (!(distance(ours.flat(), theirs.flat()) < 1e-10 && std::abs(merit_ratio - 1) < 1e-5)) {
    throw std::runtime_error("the scalar baseline and the kernels disagree");
  }
}

/// Seconds for an iteration, the baseline's and then ours; and the same with a merit evaluation after it.
/// Ours include the sets. The baseline keeps no state, so a sample of the iterates serves for it.
std::vector<double> time_kernels(const Example& example) {
  const std::vector<State> states = states_of(example);
  const Problem& problem = example.problem;
  ScalarLoop loop(norm_of(problem.gauge()).value_or(Norm::l2), to_rows(problem.points()), problem.k());
  check_agreement(problem, states[states.size() / 2], loop);
  const std::size_t stride = 1 + states.size() / 300;
  Rows out = states[0].centers;
  volatile double sink = 0;
  const auto baseline = [&](bool with_merit) {
    for (std::size_t s = 0; s < states.size(); s += stride) {
      loop.gradient(states[s].centers, states[s].stage.mu, out);
      if (with_merit) sink = loop.smoothed_cost(states[s].centers, states[s].stage.mu);
    }
  };
  const auto ours = [&](bool with_merit) {
    Objective objective(problem);
    for (const State& state : states) {
      objective.direction(state.centers, state.stage, out);
      if (with_merit) sink = objective.merit(Merit::smoothed, state.centers, state.stage);
    }
  };
  std::vector<double> seconds =
      race({[&] { baseline(false); }, [&] { ours(false); }, [&] { baseline(true); }, [&] { ours(true); }}, 5);
  const std::size_t sampled = (states.size() + stride - 1) / stride;
  for (std::size_t t = 0; t < seconds.size(); ++t)
    seconds[t] /= static_cast<double>(t % 2 == 0 ? sampled : states.size());
  return seconds;
}

/// Over every iterate of a real run, since the vector kernels start from their last answers.
void race_general_gauge(const arma::mat& points, const Gauge& gauge) {
  const Example example{
      "", {points, 8, gauge}, {.method = Method::dca, .dca = {.delta = 0.1, .max_iterations = 200}}};
  const std::vector<State> states = states_of(example);
  const Problem pointwise{points, 8, disguised(gauge)};
  const std::size_t stride = 1 + states.size() / 40;
  Rows out = states[0].centers;
  const auto iterate = [&](const Problem& problem, std::size_t step) {
    Objective objective(problem);
    for (std::size_t s = 0; s < states.size(); s += step)
      objective.direction(states[s].centers, states[s].stage, out);
  };
  const std::vector<double> seconds =
      race({[&] { iterate(pointwise, stride); }, [&] { iterate(example.problem, 1); }}, 3);
  const std::size_t sampled = (states.size() + stride - 1) / stride;
  print_ratio(fmt::format("{}, {} x {}, k = 8", gauge.name(), points.n_rows, points.n_cols),
              seconds[0] / static_cast<double>(sampled), seconds[1] / static_cast<double>(states.size()), 5);
}

}  // namespace

void bench_gauges() {
  print_heading("One DCA iteration under a general gauge", "the same gauge, one pair at a time");
  Generator generator(1);
  for (const std::size_t n : {2, 3, 6}) {
    const arma::mat points = uniform(generator, n == 2 ? 60 : 200, n, 0, 10);
    const std::vector<Gauge> gauges = all_gauges(generator, n);
    for (std::size_t g = norms().size(); g < gauges.size(); ++g) race_general_gauge(points, gauges[g]);
  }
}

void bench_kernels() {
  print_heading("One DCA iteration, l2, in the plane", "a scalar loop over all pairs, at -O3");
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    if (target > HWY_AVX2) continue;
    hwy::SetSupportedTargetsForTest(target);
    for (const char* experiment : {"four-circles", "us-cities"}) {
      const Example example = examples_of(experiment).front();
      const std::vector<double> seconds = time_kernels(example);
      print_ratio(fmt::format("{}, {}", example.name, target == HWY_AVX2 ? "AVX2" : "AVX-512"), seconds[0],
                  seconds[1], target == HWY_AVX2 ? 8 : 20);
    }
  }
  hwy::SetSupportedTargetsForTest(0);

  print_heading("One iteration and one evaluation of the smoothed merit", "the same loops");
  for (const Example& example : examples_of("uci")) {
    const std::vector<double> s = time_kernels(example);
    print_ratio(fmt::format("{}, {}", example.name, example.problem.gauge().name()), s[2], s[3], 6,
                fmt::format("iteration {:.1f}x ({:.2f} us), merit {:.1f}x", s[0] / s[1], s[1] * 1e6,
                            (s[2] - s[0]) / (s[3] - s[1])));
  }
}

}  // namespace weber::bench
