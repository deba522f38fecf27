#include "local_search/search.hpp"

#include "local_search/construction.hpp"
#include "local_search/covering.hpp"
#include "local_search/decomposition.hpp"
#include "local_search/location_allocation.hpp"
#include "local_search/subproblems.hpp"
#include "local_search/swap_search.hpp"

namespace weber::location {
namespace {

/// With this share of the budget.
void anneal_whole(const Instance& instance, Solution& solution, std::size_t fewest, double share,
                  Generator& generator, Budget& budget) {
  budget.begin_phase(0.05 * share);
  if (!instance.limits_distances()) alternate(instance, solution, 1e-4, budget);
  if (instance.wants_fewest) {
    budget.begin_phase(0.65 * share);
    solution = minimize_count(instance, solution, fewest, generator, budget);
  }
  budget.begin_phase(0.99 * share);
  solution = anneal_districts(instance, solution, generator, budget);
}

/// Among sites without limits on loads. Returns false if there are too many pairs to list.
bool search_among_sites(Instance instance, Solution& solution, std::size_t fewest, Generator& generator,
                        Budget& budget) {
  if (!CandidateLists::suit(instance, solution.centers.size(), budget)) return false;
  if (instance.limits_distances() && (instance.wants_fewest || !score_of(instance, solution).is_feasible())) {
    budget.begin_phase(0.7);
    const std::size_t enough = instance.wants_fewest ? std::max(fewest, instance.least) : instance.most;
    std::optional<SetCover> cover = SetCover::of(instance, budget);
    if (!cover) return false;
    // With a given number of centers, a dominated site may well be the better one.
    if (instance.wants_fewest) cover->reduce(instance, budget);
    const std::vector<Index> open =
        smallest_cover(instance, *cover, solution.facilities(), enough, generator, budget);
    if (open.size() <= instance.most) solution = solution_at(instance, open, budget);
  }
  if (instance.wants_fewest) instance.least = instance.most = solution.centers.size();
  // The general search is the better one at passing through solutions that leave a point too far.
  const bool shares_work = instance.limits_distances() && !instance.has_dummy() && instance.size() <= 5000;
  budget.begin_phase(shares_work ? 0.5 : 0.99);
  search_by_swaps(instance, solution, generator, budget);
  budget.begin_phase(0.99);
  if (shares_work) solution = anneal_districts(instance, solution, generator, budget);
  return true;
}

}  // namespace

double planned_work(const Instance& instance) {
  const auto points = static_cast<double>(instance.size());
  // Swaps among sites are cheap where each site lists only the points that it covers.
  const bool covers_by_swaps = instance.serves_most && instance.has_sites() && !instance.limits_loads;
  const double per_point = covers_by_swaps ? 2e5 : instance.has_limits() ? 2e6 : 5e5;
  // Large clusters are aggregated, so there the work is in step with the centers.
  const double by_centers =
      instance.least == instance.most ? 8e7 * static_cast<double>(instance.most) : HUGE_VAL;
  return std::max(std::min({per_point * points, by_centers, 5e9}),
                  5e4 * std::min(points, 1e5) + 2e4 * points);
}

// A move costs in step with the size of the clusters, and a chain through full ones with its square.
void search(const Instance& instance, Solution& solution, std::size_t fewest, Generator& generator,
            Budget& budget) {
  if (search_among_sites(instance, solution, fewest, generator, budget)) return;
  const std::size_t k = solution.centers.size();
  const std::size_t cell_count = std::max<std::size_t>(30 * k, instance.limits_loads ? 800 : 2500);
  std::optional<Aggregated> cells;
  if (instance.size() > std::max<std::size_t>(60 * k, 5000))
    cells = aggregated(instance, solution, cell_count, budget.threads());
  if (!cells)
    return anneal_whole(instance, solution, fewest, instance.limits_loads || instance.has_sites() ? 1 : 0.8,
                        generator, budget);

  assign_greedily(cells->instance, cells->solution, budget);
  anneal_whole(cells->instance, cells->solution, fewest, 0.5, generator, budget);
  solution = cells->solution_of_whole();
  budget.forget_costs();
  budget.begin_phase(0.7);
  if (instance.has_dummy()) assign_greedily(instance, solution, budget);
  alternate(instance, solution, 1e-6, budget);
  // Equal loads are not split, so the transportation problem has left their best assignment.
  const auto [lightest, heaviest] = std::ranges::minmax(instance.loads);
  if (lightest == heaviest && !instance.has_sites() && !instance.has_dummy() &&
      !instance.has_min_coverage() && !budget.is_timed() && score_of(instance, solution).is_feasible())
    return;
  budget.begin_phase(budget.is_timed() || instance.has_dummy() ? 0.8 : 0.2);
  solution = refine(instance, solution, generator, budget);
}

bool seek_feasibility(const Instance& instance, Solution& solution, double effort, Generator& generator,
                      const Budget& budget) {
  const auto needs_more = [&] {
    return !budget.is_interrupted() && !score_of(instance, solution).is_feasible();
  };
  const Stopwatch untimed = budget.stopwatch().with_limit(std::nullopt);
  const auto points = static_cast<double>(instance.size());
  for (int tries = 0; tries < 10 && needs_more(); ++tries) {
    Budget extra(3000 * points, budget.threads(), untimed);
    if (tries == 5 && instance.free_center && instance.free_center->min_load == 0)
      open_for_violations(instance, solution);
    solution = refine(instance, solution, generator, extra);
  }
  if (!instance.limits_loads || !needs_more()) return true;

  // Tight loads may fit in only a few ways, with no chain of small moves that leads there.
  Solution packed = solution;
  const Packing::End end = pack_loads(instance, packed, 2e8 * effort, budget);
  if (end == Packing::End::found) {
    Budget extra(2e5 * points, budget.threads(), untimed);
    packed = anneal_districts(instance, packed, generator, extra);
    if (score_of(instance, packed) < score_of(instance, solution)) solution = std::move(packed);
  }
  return end != Packing::End::impossible;
}

}  // namespace weber::location
