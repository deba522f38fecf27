#include "plan/coarse.hpp"

#include <numeric>
#include <queue>

#include "base/sphere.hpp"
#include "geometry/labelling.hpp"
#include "search/summary.hpp"

namespace weber::plan {
namespace {

struct Bundle {
  std::span<Index> members;
  Place mean{};
  Place axis{};  ///< From the mean to the farthest member.
  double radius = 0;
  double weight = 0;
  double load = 0;
  double urgency = 0;  ///< Of a split.

  bool operator<(const Bundle& other) const { return urgency < other.urgency; }
};

Bundle bundle_of(const Task& task, std::span<Index> members) {
  constexpr double lightest = 1e-30;
  Bundle bundle{members, Place(task.points.dimension()), Place(task.points.dimension())};
  Place point = bundle.mean;
  for (const Index i : members) {
    task.points.read(i, view(point));
    add_scaled(view(bundle.mean), task.weights[i] + lightest, view(point));
    bundle.weight += task.weights[i] + lightest;
    bundle.load += task.loads[i];
  }
  scale(view(bundle.mean), 1 / bundle.weight);
  for (const Index i : members) {
    task.points.read(i, view(point));
    add_scaled(view(point), -1, view(bundle.mean));
    if (const double way = length(view(point)); way > bundle.radius)
      std::tie(bundle.radius, bundle.axis) = std::tie(way, point);
  }
  return bundle;
}

/// Cells are split by the error that they cause, and in any case until their loads and radii are small beside
/// the limits.
std::vector<Bundle> cut_bundles(const Task& task, std::vector<Index>& order, std::size_t count) {
  const double total_load = std::accumulate(task.loads.begin(), task.loads.end(), 0.0);
  const double largest_load =
      task.rules->limits_loads ? 2 * total_load / static_cast<double>(count) : HUGE_VAL;
  const double widest =
      task.reaches.empty() ? HUGE_VAL : 0.05 * task.reaches[0] / task.rules->space.steepness();
  std::priority_queue<Bundle> bundles;
  const auto add = [&](std::span<Index> members) {
    Bundle bundle = bundle_of(task, members);
    const bool must = bundle.load > largest_load || bundle.radius > widest;
    bundle.urgency = members.size() == 1 ? 0 : must ? HUGE_VAL : bundle.weight * bundle.radius;
    bundles.push(std::move(bundle));
  };
  for (add(order);
       bundles.top().urgency == HUGE_VAL || (bundles.size() < count && bundles.top().urgency > 0);) {
    const Bundle bundle = bundles.top();
    bundles.pop();
    const double middle = dot(view(bundle.mean), view(bundle.axis));
    const auto beyond = std::stable_partition(bundle.members.begin(), bundle.members.end(), [&](Index i) {
      return dot(view(task.point(i)), view(bundle.axis)) <= middle;
    });
    std::size_t below = beyond - bundle.members.begin();
    if (below == 0 || below == bundle.members.size()) below = bundle.members.size() / 2;
    add(bundle.members.first(below));
    add(bundle.members.subspan(below));
  }
  std::vector<Bundle> all;
  for (; !bundles.empty(); bundles.pop()) all.push_back(bundles.top());
  return all;
}

}  // namespace

Coarse::Coarse(const Task& whole, std::size_t cells, const Plan& start, std::size_t threads)
    : task_(*whole.rules), cell_of_(whole.size()) {
  std::vector<Index> order = indices_below(whole.size());
  PointBlock block(whole.points.dimension());
  std::vector<double> distances;
  for (Bundle& bundle : cut_bundles(whole, order, cells)) {
    for (const Index i : bundle.members) cell_of_[i] = task_.size();
    if (bundle.members.size() == 1) {
      task_.take_point(whole, bundle.members[0]);
      continue;
    }
    // In many dimensions a mean is much nearer to any center than its points are, so one of those stands in.
    if (!summarises_by_cells(whole.rules->space)) bundle.mean = whole.point(bundle.members[0]);
    if (whole.rules->space.is_sphere()) normalize(view(bundle.mean));
    task_.points.push(view(bundle.mean), 1);
    task_.weights.push_back(bundle.weight);
    task_.loads.push_back(bundle.load);
    if (whole.reaches.empty()) continue;
    // By the triangle inequality, a center within this reach of the mean reaches each member.
    gather(whole, bundle.members, block);
    distances.resize(block.padded_size());
    whole.metric().distances(block, view(bundle.mean), distances.data());
    distances.resize(block.size());
    task_.reaches.push_back(whole.reaches[0] - std::ranges::max(distances));
  }
  task_.least = whole.least;
  task_.most = whole.most;
  task_.leeway =
      std::accumulate(task_.loads.begin(), task_.loads.end(), 0.0) / static_cast<double>(task_.size()) / 2;
  choose_sites(whole, start, threads);
}

/// Of very many sites, those in use and the nearest to each cell will do.
void Coarse::choose_sites(const Task& whole, const Plan& start, std::size_t threads) {
  sites_ = indices_below(whole.sites.size());
  if (sites_.size() > 2 * task_.size()) {
    Rows positions(sites_.size(), whole.sites.dimension());
    for (const Index site : sites_) whole.sites.read(site, positions[site]);
    sites_ = nearest_centers(whole.rules->space, task_.points, positions, threads);
    for (const Center& center : start.centers) sites_.push_back(center.site);
    std::erase(sites_, none);
    std::ranges::sort(sites_);
    sites_.erase(std::unique(sites_.begin(), sites_.end()), sites_.end());
  }
  for (const Index site : sites_) task_.take_site(whole, site);
}

Plan Coarse::to_cells(Plan plan) const {
  plan.labels.clear();
  for (Center& center : plan.centers) {
    if (center.site != none) center.site = std::ranges::lower_bound(sites_, center.site) - sites_.begin();
  }
  return plan;
}

Plan Coarse::to_points(Plan plan) const {
  const std::vector<Index> labels = std::exchange(plan.labels, cell_of_);
  for (Index& label : plan.labels) label = labels[label];
  for (Center& center : plan.centers) {
    if (center.site != none) center.site = sites_[center.site];
  }
  return plan;
}

}  // namespace weber::plan
