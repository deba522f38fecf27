// The phases of the search: explore a problem of manageable size, then polish on all the points.
#include "search/search.hpp"

#include "geometry/labelling.hpp"
#include "search/coreset.hpp"
#include "search/districts.hpp"
#include "search/polish.hpp"
#include "search/population.hpp"
#include "search/seeding.hpp"
#include "single/clipping.hpp"
#include "single/working.hpp"

namespace weber {
namespace {

/// More work affords a finer coreset, and more moves on it as well. A sample needs more points than cells do.
std::size_t coreset_size(const SearchInstance& instance, double work) {
  const double per_point = instance.space.work_of_pass(8000) / 8000;
  const double affordable =
      (centroids_can_stand_in(instance.space) ? 0.2 : 1.5) * std::sqrt(work) / per_point;
  return static_cast<std::size_t>(std::max({affordable, 20 * static_cast<double>(instance.k()), 1500.0}));
}

/// A population repays its cost only when each member gets enough moves for each center.
SearchResult explore(const SearchInstance& instance, const Rows& start, Generator& generator,
                     Budget& budget) {
  const double work_per_center = budget.remaining() / static_cast<double>(instance.k());
  const bool affordable = instance.k() <= 2000 && work_per_center > 1.5e6;
  if (instance.k() < 200 || affordable) return evolve(instance, start, generator, budget);
  const Rows centers = start.size() != 0 ? start : seed_centers(instance, generator, budget);
  return {{anneal_districts(instance, centers, tuning::from_hot, generator, budget)}};
}

SearchResult search_instance(const SearchInstance& instance, const Rows& start, Generator& generator,
                             Budget& budget) {
  const double polish_work =
      std::max(budget.remaining(), 700 * instance.space.work_of_pass(instance.points.size()));
  const std::size_t size = coreset_size(instance, budget.remaining());
  SearchResult result;
  if (instance.points.size() <= 2 * size) {
    budget.begin_phase(0.97);
    result = explore(instance, start, generator, budget);
  } else {
    const PointBlock few = coreset(instance, size, generator, budget);
    budget.begin_phase(centroids_can_stand_in(instance.space) ? 0.6 : 0.3);
    result = explore({instance.space, few, instance.regions}, start, generator, budget);
    budget.forget_costs();
    const auto cost_of = [&](const Rows& centers) {
      return nearest_distances(instance.space, instance.points, centers, budget.threads()).cost;
    };
    if (start.size() != 0 && cost_of(start) < cost_of(result.best.centers)) result.best.centers = start;
    if (budget.is_timed()) {  // What the first polish leaves of the time goes to moves on all the points.
      budget.begin_phase(1);
      result.best = polish(instance, result.best.centers, polish_work, Depth::enough, generator, budget);
      budget.begin_phase(0.85);
      if (budget.remaining() <= 0) return result;
      result.best.centers =
          anneal_districts(instance, result.best.centers, tuning::after_polish, generator, budget);
    }
  }
  budget.begin_phase(1);
  result.best = polish(instance, result.best.centers, polish_work,
                       budget.is_timed() ? Depth::finest : Depth::enough, generator, budget);
  return result;
}

/// The points, with the far ones that no center could go to clipped, if those make up nearly all of the cost.
std::optional<PointBlock> with_far_points_clipped(const SearchInstance& instance, const Rows& centers,
                                                  std::size_t threads) {
  const std::vector<Index> labels = nearest_centers(instance.space, instance.points, centers, threads);
  const NearestDistances distances = nearest_distances(instance.space, instance.points, centers, threads);
  const double radius = clipping_radius(instance.points, distances.each);
  PointBlock points = instance.points;
  for (std::size_t i = 0; i < points.size(); ++i)
    clip(points, i, centers[labels[i]], distances.each[i], radius);
  if (10 * nearest_distances(instance.space, points, centers, threads).cost >= distances.cost)
    return std::nullopt;
  return points;
}

/// One search, and with far points perhaps a second, on clipped points, since rounding hides the others'
/// gains from the first.
class TwoPassSearch {
 public:
  TwoPassSearch(const Problem& problem, const SearchInstance& instance, const Options& options)
      : problem_(problem), instance_(instance), options_(options), generator_(options.seed) {}

  Solution run(const Stopwatch& stopwatch) {
    if (options_.start) centers_ = working_start(instance_, *options_.start);
    if (!instance_.space.has_far_points()) {
      search(instance_, stopwatch);
    } else {
      search(instance_, stopwatch.share(0.5));
      if (solution_.stop_reason != StopReason::interrupted) search_again(stopwatch);
    }
    solution_.centers = user_centers(problem_, instance_.space, centers_);
    return solution_;
  }

 private:
  void search(const SearchInstance& instance, const Stopwatch& stopwatch) {
    Budget budget(options_.effort * planned_work(instance), options_, stopwatch,
                  instance.space.unit() * problem_.weights().max());
    solution_.threads = budget.threads();
    const SearchResult result = search_instance(instance, centers_, generator_, budget);
    centers_ = result.best.centers;
    if (&instance != &instance_) {
      const double work = 700 * instance.space.work_of_pass(instance.points.size()) + planned_work(instance);
      centers_ = polish(instance_, centers_, work, Depth::enough, generator_, budget).centers;
    }
    solution_.stop_reason = budget.stop_reason(result.converged || result.best.cost == 0);
  }

  void search_again(const Stopwatch& stopwatch) {
    if (const auto points = with_far_points_clipped(instance_, centers_, solution_.threads)) {
      options_.on_progress = {};  // These costs are not the user's.
      search({instance_.space, *points, instance_.regions}, stopwatch);
    } else if (options_.time_limit) {
      search(instance_, stopwatch);
    }
  }

  const Problem& problem_;
  const SearchInstance& instance_;
  Options options_;
  Generator generator_;
  Rows centers_;
  Solution solution_;
};

}  // namespace

Solution run_search(const Problem& problem, const Space& space, const Options& options,
                    const Stopwatch& stopwatch) {
  const PointBlock points = working_points(problem, space);
  const std::vector<Region> regions = regions_of(problem, space);
  const SearchInstance instance{space, points, regions};
  return TwoPassSearch(problem, instance, options).run(stopwatch);
}

}  // namespace weber
