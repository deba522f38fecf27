#include "search/search.hpp"

#include "parallel.hpp"
#include "search/chain.hpp"
#include "search/knob.hpp"
#include "weber/random.hpp"

namespace weber {

Solution run_search(const Problem& problem, const Space& space, const Options& options,
                    const Stopwatch& stopwatch) {
  PointBlock points(space.dimension());
  std::vector<double> point(space.dimension());
  for (std::size_t i = 0; i < problem.size(); ++i) {
    space.to_working(problem.points(), i, point);
    if (problem.weights()[i] > 0) points.push(point, problem.weights()[i]);
  }
  std::vector<Region> regions;
  for (std::size_t l = 0; l < problem.k(); ++l)
    regions.emplace_back(space, problem.sets(l), problem.fixed(l));
  const Instance instance{space, points, regions};
  Solution solution;
  solution.threads = usable_threads(options.threads);
  const double work = KNOB(WORK, 1e8);
  const auto P = static_cast<std::size_t>(KNOB(POP, 1));
  const auto G = static_cast<std::size_t>(KNOB(GEN, 0));
  const double first = G ? KNOB(FIRST, 0.5) : 1;
  std::vector<Candidate> pop(P);
  parallel_for(P, solution.threads, [&](std::size_t i, std::size_t) {
    Chain chain(instance, derive_seed(options.seed, i), stopwatch);
    chain.start_at_random();
    chain.anneal(work * first / P, {KNOB(T0, 0.02), KNOB(T1, 0.002)});
    pop[i] = chain.finish();
  });
  for (std::size_t g = 0; g < G; ++g) {
    const auto old = pop;
    if (KNOB(V, 0)) {
      for (auto& c : pop) std::printf("%.1f ", c.cost * space.unit());
      std::printf("\n");
    }
    parallel_for(P, solution.threads, [&](std::size_t i, std::size_t) {
      Chain chain(instance, derive_seed(options.seed, (g + 1) * P + i), stopwatch);
      chain.start_at(old[i].centers);
      const double w = work * (1 - first) / P / G;
      chain.learn_from(old[(i + 1 + g % (P - 1)) % P].centers, w * KNOB(LEARN, 0.7));
      chain.anneal(w - chain.work(), {KNOB(T2, 0.003), KNOB(T3, 0.001)});
      pop[i] = chain.finish();
    });
  }
  solution.centers = space.to_user(std::ranges::min_element(pop, {}, &Candidate::cost)->centers);
  return solution;
}

}  // namespace weber
