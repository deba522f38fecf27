#include "local_search/minimax.hpp"

#include "local_search/covering.hpp"
#include "local_search/decomposition.hpp"
#include "local_search/location_allocation.hpp"
#include "local_search/parameters.hpp"
#include "local_search/search.hpp"

namespace weber::location {
namespace {

/// Whatever the centers charge for a unit of load.
std::vector<Index> nearest_allowed(const Instance& instance, Solution solution, Budget& budget) {
  for (Center& center : solution.centers) center.terms.unit_cost = 0;
  return cheapest_labels(instance, solution, budget);
}

/// With all sites open. 0 where that is unknown.
double least_radius(const Instance& instance, Budget& budget) {
  const double pairs = static_cast<double>(instance.size()) * static_cast<double>(instance.facilities.size());
  if (!instance.has_sites() || pairs > tuning::most_measured_pairs) return 0;
  Solution all{instance.centers_at(indices_below(instance.facilities.size()))};
  all.labels = nearest_allowed(instance, all, budget);
  return radius_of(instance, all);
}

/// Location-allocation for the radius: each free center goes to the 1-center of its points.
void center_on_members(const Instance& instance, Solution& solution, Budget& budget) {
  const std::unique_ptr<CenterMover> mover = instance.distances->make_mover(instance);
  for (double radius = radius_of(instance, solution), before = HUGE_VAL; radius < 0.9999 * before;) {
    Solution other = solution;
    const std::vector<std::vector<Index>> members = other.members();
    for (std::size_t l = 0; l < members.size() && !budget.is_interrupted(); ++l) {
      if (other.centers[l].is_free() && !members[l].empty())
        budget.charge(mover->minimize_radius(other.centers[l], members[l]));
    }
    if (!instance.limits_loads) other.labels = nearest_allowed(instance, other, budget);
    before = std::exchange(radius, radius_of(instance, other));
    if (radius > before || !score_of(instance, other).is_feasible()) return;
    solution = std::move(other);
  }
}

/// A solution of `tight`, from one whose radius is a little larger.
std::optional<Solution> find_within(const Instance& tight, const Solution& start, Generator& generator,
                                    Budget& budget) {
  std::optional<SetCover> cover = SetCover::decides(tight) ? SetCover::of(tight, budget) : std::nullopt;
  if (!cover) {
    Solution solution = repair(tight, start, generator, budget);
    return score_of(tight, solution).is_feasible() ? std::optional{std::move(solution)} : std::nullopt;
  }
  const double listing = tight.distances->work(tight.size(), 8 * tight.facilities.size());
  if (budget.charge(listing).remaining() > tuning::listings_before_reducing * listing)
    cover->reduce(tight, budget);
  const std::vector<Index> open =
      smallest_cover(tight, *cover, start.facilities(), tight.most, generator, budget);
  if (open.size() != tight.most) return std::nullopt;
  Solution solution{tight.centers_at(open)};
  solution.labels = nearest_allowed(tight, solution, budget);
  return solution;
}

}  // namespace

double radius_of(const Instance& instance, const Solution& solution) {
  return std::ranges::max(distances_in(instance, solution));
}

Instance within(Instance instance, double radius) {
  instance.max_distances.resize(instance.size(), radius);
  for (double& limit : instance.max_distances) limit = std::min(limit, radius);
  return instance;
}

// Each try asks for a radius that is a step smaller. A failure shortens the step, and at the shortest step
// it doubles the work of a try.
void minimize_radius(const Instance& instance, Solution& solution, Generator& generator, Budget& budget) {
  const double shortest = instance.has_sites() ? 1e-10 : 1e-4;
  budget.begin_phase(tuning::radius_share);
  const double least = least_radius(instance, budget);
  if (!instance.has_sites()) center_on_members(instance, solution, budget);
  double work = 1e4 * static_cast<double>(instance.size()) +
                instance.distances->work(instance.size(), 16 * instance.facilities.size());
  for (double step = tuning::first_radius_step, radius = radius_of(instance, solution); radius > least;) {
    if (budget.charge(30 * static_cast<double>(instance.size()), radius).is_over()) break;
    const Instance tight = within(instance, std::max(radius * (1 - step), least));
    Budget part = budget.part(std::min(work, budget.remaining()), budget.threads());
    if (std::optional<Solution> found = find_within(tight, solution, generator, part)) {
      solution = std::move(*found);
      if (!instance.has_sites()) center_on_members(instance, solution, part);
      radius = radius_of(instance, solution);
      step = std::max(step, tuning::last_radius_step);
    } else if (step > shortest) {
      step = step / 3 < tuning::last_radius_step ? shortest : step / 3;
    } else {
      work *= 2;
    }
  }
  budget.begin_phase(1);
  Budget rest = budget.part(std::min(budget.remaining(), planned_work(instance)), budget.threads());
  break_ties(instance, solution, generator, rest);
}

void break_ties(const Instance& instance, Solution& solution, Generator& generator, Budget& budget) {
  const Instance tight = within(instance, radius_of(instance, solution) * (1 + 1e-13));
  Solution other = solution;
  search(tight, other, 0, generator, budget);
  if (score_of(tight, other) < score_of(tight, solution)) solution = std::move(other);
  polish(tight, solution, budget);
}

}  // namespace weber::location
