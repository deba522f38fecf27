#include "plan/repack.hpp"

#include "geometry/labelling.hpp"

namespace weber::plan {
namespace {

/// The given centers, and then the others from the largest down. No other choice holds more.
std::vector<Center> largest_centers(const Task& task, const Plan& plan) {
  std::vector<Center> centers = plan.centers;
  std::erase_if(centers, [](const Center& center) { return center.given == none; });
  std::vector<Index> sites = indices_below(task.lots.size());
  std::ranges::stable_sort(sites, std::greater{}, [&](Index site) { return task.lots[site].capacity; });
  for (std::size_t next = 0; centers.size() < task.most; ++next)
    centers.push_back(task.rules->has_sites ? task.center_at(sites[next])
                                            : Center{task.point(0), task.rules->usual});
  return centers;
}

}  // namespace

Packing::End repack(const Task& task, Plan& plan, double steps, const std::function<bool()>& is_interrupted) {
  std::vector<Center> centers = largest_centers(task, plan);
  Bins bins{{}, task.least, task.rules->min_load};
  for (const Center& center : centers) bins.capacities.push_back(center.lot.capacity);
  const Packing packing = pack(task.loads, bins, steps, is_interrupted);
  if (packing.end != Packing::End::found) return packing.end;

  centers.resize(packing.bins_used);
  plan = {std::move(centers), {packing.bin_of.begin(), packing.bin_of.end()}};
  for (Index i = 0; i < task.size(); ++i) {
    Center& center = plan.centers[plan.labels[i]];
    if (center.given == none && center.site == none) center.position = task.point(i);
  }
  return packing.end;
}

}  // namespace weber::plan
