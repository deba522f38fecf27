#include "local_search/subproblems.hpp"

#include "base/districts.hpp"

namespace weber::location {
namespace {

/// Each facility goes with its own center, or else with the nearest.
std::vector<std::vector<Index>> facilities_by_center(const Instance& instance, const Solution& solution,
                                                     bool is_whole, std::size_t threads) {
  std::vector<Index> owners = is_whole ? std::vector<Index>(instance.facilities.size())
                                       : instance.distances->nearest_to_facilities(solution.centers, threads);
  for (Index l = 0; l < solution.centers.size(); ++l) {
    if (!solution.centers[l].is_free()) owners[solution.centers[l].facility] = l;
  }
  return grouped_by(owners, solution.centers.size());
}

void append_renumbered(const std::vector<Center>& centers, Indices facilities, std::vector<Center>& out) {
  for (const Center& center : centers)
    out.emplace_back(center).facility = center.is_free() ? none : facilities[center.facility];
}

bool is_dummy(const Center& center) {
  return center.terms.is_dummy;
}

/// Each unserved point goes with its nearest center.
Solution without_dummy(const Instance& instance, Solution solution, std::size_t threads) {
  const auto dummy =
      static_cast<Index>(std::ranges::find_if(solution.centers, is_dummy) - solution.centers.begin());
  std::erase_if(solution.centers, is_dummy);
  const std::vector<Index> nearest = instance.distances->nearest(solution.centers, threads);
  for (Index i = 0; i < instance.size(); ++i) {
    Index& label = solution.labels[i];
    label = label == dummy ? nearest[i] : label - (label > dummy ? 1 : 0);
  }
  return solution;
}

void add_dummy(const Solution& whole, District& district) {
  Center dummy = *std::ranges::find_if(whole.centers, is_dummy);
  district.facilities.push_back(std::exchange(dummy.facility, district.facilities.size()));
  for (std::size_t i = 0; i < district.points.size(); ++i) {
    if (is_dummy(whole.centers[whole.labels[district.points[i]]]))
      district.solution.labels[i] = district.solution.centers.size();
  }
  district.solution.centers.push_back(std::move(dummy));
}

void merge_dummies(Solution& solution) {
  std::vector<Index> numbers;
  Index dummy = none;
  for (Center& center : std::exchange(solution.centers, {})) {
    const bool is_twin = is_dummy(center) && dummy != none;
    numbers.push_back(is_twin ? dummy : solution.centers.size());
    if (is_dummy(center)) dummy = numbers.back();
    if (!is_twin) solution.centers.push_back(std::move(center));
  }
  solution.labels = picked(numbers, solution.labels);
}

}  // namespace

std::vector<District> divide(const Instance& instance, const Solution& whole, std::size_t size, bool in_pairs,
                             Generator& generator, std::size_t threads) {
  const Solution solution = instance.has_dummy() ? without_dummy(instance, whole, threads) : whole;
  const auto open = instance.distances->with_facilities(solution.centers);
  const std::vector<std::vector<Index>> groups = random_districts(
      solution.centers.size(), [&](Index a, Index b) { return open->separation(a, b); }, size, in_pairs,
      generator);
  const std::vector<std::vector<Index>> members = solution.members();
  const auto facilities = facilities_by_center(instance, solution, groups.size() == 1, threads);
  std::size_t may_open = instance.most - whole.centers.size();
  std::size_t may_close = whole.centers.size() - instance.least;

  std::vector<District> districts;
  for (const std::vector<Index>& group : groups) {
    const std::size_t waiting = groups.size() - districts.size();
    District& district = districts.emplace_back();
    for (const Index l : group) {
      Center& center = district.solution.centers.emplace_back(solution.centers[l]);
      for (const Index j : facilities[l]) {
        if (instance.facilities[j].is_dummy) continue;
        if (j == solution.centers[l].facility) center.facility = district.facilities.size();
        district.facilities.push_back(j);
      }
      district.points.insert(district.points.end(), members[l].begin(), members[l].end());
      district.solution.labels.resize(district.points.size(), district.solution.centers.size() - 1);
    }
    const std::size_t opens = (may_open + waiting - 1) / waiting;
    const std::size_t closes = std::min((may_close + waiting - 1) / waiting, group.size() - 1);
    may_open -= opens;
    may_close -= closes;
    if (instance.has_dummy()) add_dummy(whole, district);
    district.instance = instance.subset(district.points, district.facilities);
    district.instance.least = district.solution.centers.size() - closes;
    district.instance.most = district.solution.centers.size() + opens;
    district.instance.coverage.most_uncovered = HUGE_VAL;  // Only the whole can tell.
  }
  return districts;
}

Solution unite(const std::vector<District>& districts, std::size_t points) {
  Solution whole{{}, std::vector<Index>(points)};
  for (const District& district : districts) {
    for (std::size_t i = 0; i < district.points.size(); ++i)
      whole.labels[district.points[i]] = whole.centers.size() + district.solution.labels[i];
    append_renumbered(district.solution.centers, district.facilities, whole.centers);
  }
  merge_dummies(whole);
  return whole;
}

std::optional<Aggregated> aggregated(const Instance& whole, const Solution& start, std::size_t cell_count,
                                     std::size_t threads) {
  if (!whole.assigned.empty()) return std::nullopt;
  const double load = sum_of(whole.loads);
  std::optional<Distances::Cells> cells = whole.distances->aggregate(
      whole, cell_count, whole.limits_loads ? 2 * load / static_cast<double>(cell_count) : HUGE_VAL);
  if (!cells) return std::nullopt;
  const std::size_t size = cells->radii.size();

  // Of very many sites, the open ones and the nearest to each cell will do.
  std::vector<Index> kept = indices_below(whole.facilities.size());
  if (kept.size() > 2 * size) {
    kept = cells->distances->nearest(whole.centers_at(kept), threads);
    for (const Center& center : start.centers) kept.push_back(center.facility);
    std::erase(kept, none);
    std::ranges::sort(kept);
    kept.erase(std::unique(kept.begin(), kept.end()), kept.end());
  }
  Instance instance = whole.subset({}, kept);
  instance.distances = cells->distances->subset(indices_below(size), kept);
  instance.weights = instance.loads = std::vector<double>(size);
  instance.max_distances.assign(whole.limits_distances() ? size : 0, HUGE_VAL);
  instance.unserved_costs.resize(whole.has_dummy() ? size : 0);
  instance.coverage.shares.resize(whole.has_min_coverage() ? size : 0);
  instance.load_tolerance = load / static_cast<double>(size) / 2;
  for (Index i = 0; i < whole.size(); ++i) {
    const Index cell = cells->cell_of[i];
    instance.weights[cell] += whole.weights[i];
    instance.loads[cell] += whole.loads[i];
    if (whole.has_dummy()) instance.unserved_costs[cell] += whole.unserved_costs[i];
    if (whole.has_min_coverage()) instance.coverage.shares[cell] += whole.coverage.shares[i];
    // A cell that is served in part does no harm where the rest may be left out.
    if (whole.limits_distances())
      instance.max_distances[cell] =
          std::min(instance.max_distances[cell],
                   whole.max_distances[i] - (whole.has_dummy() ? 0 : cells->radii[cell]));
  }
  Solution solution{start.centers};
  for (Center& center : solution.centers) {
    if (!center.is_free()) center.facility = std::ranges::lower_bound(kept, center.facility) - kept.begin();
  }
  return Aggregated{std::move(instance), std::move(solution), std::move(cells->cell_of), std::move(kept)};
}

Solution Aggregated::solution_of_whole() const {
  Solution whole{{}, picked(solution.labels, cell_of)};
  append_renumbered(solution.centers, facilities, whole.centers);
  return whole;
}

}  // namespace weber::location
