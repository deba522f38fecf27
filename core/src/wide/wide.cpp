// Successive halving: several solutions grow on a small sample. The better half goes on to a larger one, and
// so on, and the best is taken to a local optimum on all the points.
#include "wide/wide.hpp"

#include "base/parallel.hpp"
#include "search/search.hpp"
#include "weber/random.hpp"
#include "wide/breathing_search.hpp"
#include "wide/finish.hpp"

namespace weber {
namespace {

bool suits_wide_search(const Problem& problem, const Space& space) {
  if (space.norm() != Norm::l2 || space.has_far_points() || problem.is_constrained()) return false;
  for (std::size_t l = 0; l < problem.k(); ++l) {
    if (problem.fixed(l)) return false;
  }
  const double lightest = 1e-9 * problem.weights().max();
  std::size_t counted = 0;
  for (const double weight : problem.weights()) {
    if (weight > 0 && weight < lightest) return false;
    counted += weight > 0 ? 1 : 0;
  }
  return problem.k() > 1 && problem.dimension() >= 24 && counted >= 4 * problem.k() &&
         counted * problem.dimension() >= 100'000;
}

/// Of measuring these many points against k centers, and moving the centers once.
double work_of_round(const FloatPoints& points, std::size_t size, std::size_t k) {
  const std::size_t panels = (k + Panels::width - 1) / Panels::width;
  const std::size_t n = points.dimension();
  return static_cast<double>(size) * (static_cast<double>(panels) * work_of_product(n) + 2 * work_of_row(n));
}

/// Every point of positive weight, or under a time limit that is too short to copy them all, a part.
Sample affordable_points(const Problem& problem, const Options& options, std::size_t threads) {
  constexpr double seconds_per_number = 4e-9;
  Sample draw;
  const double heaviest = problem.weights().max();
  for (Index i = 0; i < problem.size(); ++i) {
    if (problem.weights()[i] == 0) continue;
    draw.rows.push_back(i);
    draw.weights.push_back(static_cast<float>(problem.weights()[i] / heaviest));
  }
  const double seconds = 0.2 * options.time_limit.value_or(HUGE_VAL) * static_cast<double>(threads);
  const double size = std::max(seconds / (seconds_per_number * static_cast<double>(problem.dimension())),
                               400 * static_cast<double>(problem.k()));
  if (3 * size > static_cast<double>(draw.size())) return draw;
  Generator generator(options.seed);
  return draw.thinned(size, generator, [&](std::size_t i) { return draw.weights[i]; });
}

struct Member {
  Floats centers;
  double cost = HUGE_VAL;
};

class WideSearch {
 public:
  WideSearch(const Problem& problem, const FloatPoints& points, const Options& options, Budget& budget)
      : points_(points), k_(problem.k()), options_(options), budget_(budget), generator_(options.seed) {}

  /// Returns false if the clusters turn out too tight for single precision.
  bool explore_samples() {
    std::vector<std::size_t> sizes{std::max<std::size_t>(30 * k_, 2500)};
    while (8 * sizes.back() < points_.all().size()) sizes.push_back(4 * sizes.back());
    for (std::size_t level = 0; level < sizes.size(); ++level) {
      const bool whole = 2 * sizes[level] > points_.all().size();
      const Sample sample = whole ? Sample{} : points_.sample(sizes[level], generator_);
      budget_.begin_phase(level == 0 ? 0.4 : 0.25);
      if (level == 0) {
        const double each = 40 * work_of_round(points_, std::min(sizes[0], points_.all().size()), k_);
        const auto count = static_cast<std::size_t>(std::clamp(budget_.remaining() / each, 1.0, 16.0));
        population_.resize(count == 1 ? 1 : count / 2 * 2);
      }
      explore(whole ? points_.all() : sample, level == 0);
      if (population_[0].cost < 0.01 * points_.spread()) return false;
    }
    return true;
  }

  /// `reserve` is the share of the remaining time to leave for what follows.
  BreathingSearch explore_all(double reserve) {
    const double round = work_of_round(points_, points_.all().size(), k_);
    const bool timed = budget_.is_timed();
    budget_.forget_costs();
    budget_.begin_phase(1 - reserve);
    const double work = timed ? HUGE_VAL : budget_.remaining();
    BreathingSearch search({points_, points_.all(), k_, budget_, budget_.threads()}, best_centers(), work,
                           generator_.seed());
    search.descend(1e-4, 0.7 * work);
    if (!timed) {
      converged_ = search.breathe(
          k_ / 6, std::max(3 * options_.effort, std::min(work / (20 * round), static_cast<double>(k_))));
    } else if (const double left = budget_.remaining(); left > 15 * round) {
      budget_.begin_phase((1 - reserve) * std::max(0.5, 1 - 150 * round / left));
      search.breathe(k_ / 6, HUGE_VAL);
      budget_.begin_phase(1 - reserve);
    }
    const auto allowance = [&](double rounds) {
      return timed ? 0.6 * budget_.remaining() : rounds * round * options_.effort;
    };
    if (points_.all().size() > 300 * k_) search.accelerate(allowance(150));
    search.descend(1e-7, allowance(15));
    search.converge();
    return search;
  }

  [[nodiscard]] bool converged() const { return converged_; }

 private:
  void explore(const Sample& draw, bool is_first) {
    const double work = budget_.remaining() / static_cast<double>(population_.size());
    const std::uint64_t seed = generator_.seed();
    const std::size_t inner_threads = population_.size() > 1 ? 1 : budget_.threads();
    budget_.forget_costs();
    parallel_for(population_.size(), budget_.threads(), [&](std::size_t e, std::size_t /*thread*/) {
      if (e > 0 && budget_.is_out_of_time()) {
        population_[e].cost = HUGE_VAL;
        return;
      }
      BreathingSearch search({points_, draw, k_, budget_, inner_threads}, population_[e].centers, work,
                             derive_seed(seed, e));
      search.descend(1e-4, std::max(work, 4 * work_of_round(points_, draw.size(), k_)));
      search.breathe(k_ / (is_first ? 4 : 10),
                     (is_first ? std::min(2 * static_cast<double>(k_), 20.0) : 2) * options_.effort);
      population_[e] = {search.clusters().centers(), search.clusters().cost()};
    });
    std::stable_sort(population_.begin(), population_.end(),
                     [](const Member& a, const Member& b) { return a.cost < b.cost; });
    // Those that tie are most likely one solution, which needs to go on only once.
    const std::size_t half = (population_.size() + 1) / 2;
    const auto tie = [](const Member& a, const Member& b) { return b.cost <= a.cost * (1 + 1e-6); };
    population_.erase(std::unique(population_.begin(), population_.end(), tie), population_.end());
    population_.resize(std::min(half, population_.size()));
    std::erase_if(population_, [](const Member& one) { return one.centers.empty(); });
  }

  /// The user's start, if it beats what the samples gave.
  [[nodiscard]] Floats best_centers() const {
    if (!options_.start) return population_[0].centers;
    const auto cost_of = [&](const Floats& centers) {
      return Clusters(points_, points_.all(), centers, k_, budget_.threads()).cost();
    };
    Floats start = points_.from_user(*options_.start);
    return cost_of(start) < cost_of(population_[0].centers) ? start : population_[0].centers;
  }

  const FloatPoints& points_;
  std::size_t k_;
  const Options& options_;
  Budget& budget_;
  Generator generator_;
  std::vector<Member> population_;
  bool converged_ = false;
};

}  // namespace

std::optional<Solution> run_wide_search(const Problem& problem, const Space& space, const Options& options,
                                        const Stopwatch& stopwatch) {
  if (!suits_wide_search(problem, space)) return std::nullopt;
  const std::size_t threads = usable_threads(options.threads);
  const double began = stopwatch.seconds();
  // Finding the extent and the labels takes two passes regardless, so a limit below that is stretched to
  // match.
  const double least =
      began + 3e-9 * static_cast<double>(problem.points().n_elem) / static_cast<double>(threads);
  const Stopwatch clock =
      stopwatch.limit() ? stopwatch.with_limit(std::max(*stopwatch.limit(), least)) : stopwatch;
  std::optional<FloatPoints> points(std::in_place, problem, space,
                                    affordable_points(problem, options, threads), threads);
  const double copy_seconds = stopwatch.seconds() - began;
  if (points->spread() == 0) return std::nullopt;
  const double round = work_of_round(*points, points->all().size(), problem.k());
  Budget budget(options.effort * std::max(20 * round, 4e8), options, clock,
                space.unit() * problem.weights().max());
  WideSearch search(problem, *points, options, budget);
  if (!search.explore_samples()) return std::nullopt;
  // The exact labels take about as long as a copy and a round on all points.
  const double labelling = (copy_seconds + 1.5e-9 * round / static_cast<double>(threads)) *
                           static_cast<double>(problem.size()) / static_cast<double>(points->all().size());
  const double left = clock.limit().value_or(HUGE_VAL) - clock.seconds();
  const double reserve = left > 0 ? std::min(labelling / left, 0.3) : 0;
  RoughSolution rough = rough_solution(problem, *points, search.explore_all(reserve).clusters());
  const bool converged = search.converged();
  points.reset();
  Solution solution = finish(problem, space, std::move(rough), budget);
  solution.threads = threads;
  solution.stop_reason = budget.stop_reason(converged || solution.cost == 0);
  return solution;
}

Solution search_without_terms(const Problem& problem, const Space& space, const Options& options,
                              const Stopwatch& stopwatch) {
  std::optional<Solution> wide = run_wide_search(problem, space, options, stopwatch);
  return wide ? std::move(*wide) : run_search(problem, space, options, stopwatch);
}

}  // namespace weber
