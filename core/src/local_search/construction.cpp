#include "local_search/construction.hpp"

namespace weber::location {
namespace {

/// The median of the cheaper half, since a solution opens mostly those.
Facility typical_facility(const Instance& instance) {
  std::vector<Facility> sites = instance.facilities;
  std::erase_if(sites, [](const Facility& facility) { return facility.is_fixed; });
  std::ranges::stable_sort(sites, {}, &Facility::opening_cost);
  return sites.empty() ? instance.free_center.value_or(Facility{}) : sites[sites.size() / 4];
}

}  // namespace

void open_best_site(const Instance& instance, const AlignedVector& distances, double weight,
                    Solution& solution) {
  std::vector<bool> is_barred(instance.facilities.size());
  for (const Center& center : solution.centers) is_barred[center.facility] = true;
  const double load = instance.nearest_is_cheapest
                          ? 0
                          : sum_of(instance.loads) * weight / std::max(sum_of(instance.weights), 1e-300);
  const auto rank = [&](Index j) {
    const Facility& site = instance.facilities[j];
    return std::tuple{is_barred[j] || site.is_fixed, site.capacity < site.min_load,
                      !instance.reaches(0, distances[j]),
                      weight * distances[j] + load * site.unit_cost + site.opening_cost};
  };
  Index best = 0;
  for (Index j = 1; j < is_barred.size(); ++j) best = rank(j) < rank(best) ? j : best;
  solution.centers.push_back(instance.center_at(best));
}

void open_online(const Instance& instance, Solution& solution, Generator& generator) {
  std::vector<Index> order = indices_below(instance.size());
  generator.shuffle(order);
  std::vector<Center>& centers = solution.centers;
  const std::unique_ptr<CenterMover> mover =
      instance.has_sites() ? nullptr : instance.distances->make_mover(instance);
  std::vector<double> nearest(instance.size(), HUGE_VAL);
  AlignedVector distances;
  double capacity = 0;
  const auto count_in = [&](const Center& center) {
    if (center.terms.is_dummy) return;
    capacity += center.terms.capacity;
    instance.distances->from_points(center, distances);
    for (Index i = 0; i < instance.size(); ++i) nearest[i] = std::min(nearest[i], distances[i]);
  };
  const double weight = sum_of(instance.weights);
  const auto open_at = [&](Index i) {
    if (mover) {
      mover->move_to_point(centers.emplace_back(Center{*instance.free_center}), i, 0);
    } else {
      instance.distances->to_facilities(i, distances);
      open_best_site(instance, distances, weight / static_cast<double>(centers.size() + 1), solution);
    }
    count_in(centers.back());
  };
  for (std::size_t l = 0; l < centers.size(); ++l) {
    if (centers[l].is_free()) mover->move_to_point(centers[l], order[l % order.size()], 0);
    count_in(centers[l]);
  }
  while (centers.size() < instance.least) open_at(order[centers.size() % order.size()]);

  const double load = sum_of(instance.loads);
  const Facility typical = typical_facility(instance);
  const auto may_open = [&] {
    return centers.size() < instance.most &&
           static_cast<double>(centers.size() + 1) * typical.min_load <= load;
  };
  // Meyerson's own rule would open about three times too many.
  const double threshold = instance.wants_fewest ? HUGE_VAL : 3 * typical.opening_cost;
  for (const Index i : order) {
    const bool is_far = !instance.reaches(i, nearest[i]) || instance.uncovered(i, {}, nearest[i]) > 0;
    if (may_open() && (is_far || instance.cost(i, {}, nearest[i]) > threshold * generator.uniform()))
      open_at(i);
  }
  for (std::size_t next = 0; may_open() && capacity < 1.05 * load; ++next)
    open_at(order[next % order.size()]);
}

void open_for_violations(const Instance& instance, Solution& solution) {
  const std::unique_ptr<CenterMover> mover = instance.distances->make_mover(instance);
  std::vector<double> loads = solution.loads(instance);
  const std::vector<std::vector<Index>> members = solution.members();
  AlignedVector distances;
  for (std::size_t l = 0; l < members.size(); ++l) {
    instance.distances->from_points(solution.centers[l], distances);
    for (const Index i : members[l]) {
      const Facility& terms = solution.centers[l].terms;
      const bool fits = instance.allows(i, terms, distances[i]) && loads[l] <= terms.capacity;
      if (fits || instance.is_assigned(i) || solution.centers.size() == instance.most) continue;
      loads[l] -= instance.loads[i];
      solution.labels[i] = solution.centers.size();
      mover->move_to_point(solution.centers.emplace_back(Center{*instance.free_center}), i, 0);
    }
  }
}

Packing::End pack_loads(const Instance& instance, Solution& solution, double steps, const Budget& budget) {
  // The centers that stay open, and then the others from the largest down. No other choice holds more.
  std::vector<Center> centers = solution.centers;
  std::erase_if(centers, [](const Center& center) { return !center.stays_open(); });
  std::vector<Index> sites = indices_below(instance.facilities.size());
  std::erase_if(sites, [&](Index j) { return instance.facilities[j].is_fixed; });
  std::ranges::stable_sort(sites, std::greater{}, [&](Index j) { return instance.facilities[j].capacity; });
  for (std::size_t next = 0; centers.size() < instance.most; ++next)
    centers.push_back(instance.has_sites() ? instance.center_at(sites[next]) : Center{*instance.free_center});

  // With the lowest of the minimum loads, a packing may break some, but none is missed.
  Bins bins{{}, instance.least, instance.free_center ? instance.free_center->min_load : HUGE_VAL};
  for (const Facility& facility : instance.facilities)
    bins.min_load = std::min(bins.min_load, facility.min_load);
  for (const Center& center : centers) bins.capacities.push_back(center.terms.capacity);
  const Packing packing = pack(instance.loads, bins, steps, [&] { return budget.is_interrupted(); });
  if (packing.end != Packing::End::found) return packing.end;
  centers.resize(packing.bins_used);
  solution = {std::move(centers), {packing.bin_of.begin(), packing.bin_of.end()}};
  if (instance.has_sites()) return packing.end;
  const std::unique_ptr<CenterMover> mover = instance.distances->make_mover(instance);
  const std::vector<std::vector<Index>> members = solution.members();
  for (std::size_t l = 0; l < members.size(); ++l) {
    if (!solution.centers[l].stays_open())
      mover->move_to_point(solution.centers[l], members[l].empty() ? 0 : members[l].back(), 0);
  }
  return packing.end;
}

}  // namespace weber::location
