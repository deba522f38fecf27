#include "plan/start.hpp"

#include <numeric>

#include "geometry/labelling.hpp"

namespace weber::plan {
namespace {

class Opener {
 public:
  Opener(const Problem& problem, const Task& task)
      : problem_(problem), task_(task), taken_(task.sites.size()), distances_(task.sites.padded_size()) {}

  /// The problem's center l, as near to x as it may be. A site's opening cost counts as a distance for
  /// `weight`.
  Center open(std::size_t l, Place x, double weight) {
    const Rules& rules = *task_.rules;
    const bool given = l < rules.regions.size() && !rules.regions[l].is_free();
    if (given) rules.regions[l].restore(view(x));
    if (given || !rules.has_sites)
      return {x, rules.lot_of(problem_.facility_of_center(l)), none, given ? static_cast<Index>(l) : none};
    task_.metric().distances(task_.sites, view(x), distances_.data());
    const auto rank = [&](Index site) {
      return std::tuple{taken_[site], task_.lots[site].capacity < rules.min_load,
                        !task_.reaches.empty() && distances_[site] > task_.reaches[0],
                        weight * distances_[site] + task_.lots[site].opening};
    };
    Index best = 0;
    for (Index site = 1; site < task_.sites.size(); ++site) best = rank(site) < rank(best) ? site : best;
    taken_[best] = true;
    return task_.center_at(best);
  }

 private:
  const Problem& problem_;
  const Task& task_;
  std::vector<bool> taken_;
  std::vector<double> distances_;
};

double sum_of(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

double usual_opening(const Task& task) {
  std::vector<double> openings;
  openings.reserve(task.lots.size());
  for (const Lot& lot : task.lots) openings.push_back(lot.opening);
  if (openings.empty()) return task.rules->usual.opening;
  std::ranges::sort(openings);
  return openings[openings.size() / 4];
}

}  // namespace

Plan start_from(const Problem& problem, const Task& task, const arma::mat& centers) {
  const Rows positions = task.rules->space.to_working(centers);
  const double weight = sum_of(task.weights) / static_cast<double>(positions.size());
  Opener opener(problem, task);
  Plan plan;
  for (std::size_t l = 0; l < std::min(positions.size(), task.most); ++l)
    plan.centers.push_back(opener.open(l, {positions[l].begin(), positions[l].end()}, weight));
  return plan;
}

Plan start_online(const Problem& problem, const Task& task, Generator& generator) {
  std::vector<Index> order = indices_below(task.size());
  generator.shuffle(order);
  Opener opener(problem, task);
  Plan plan;
  std::vector<double> nearest(task.size(), HUGE_VAL);
  std::vector<double> distances(task.points.padded_size());
  double capacity = 0;
  const double weight = sum_of(task.weights);
  const auto open_at = [&](Index i) {
    const std::size_t l = plan.centers.size();
    const Center& center =
        plan.centers.emplace_back(opener.open(l, task.point(i), weight / static_cast<double>(l + 1)));
    capacity += center.lot.capacity;
    task.metric().distances(task.points, view(center.position), distances.data());
    for (Index other = 0; other < task.size(); ++other)
      nearest[other] = std::min(nearest[other], distances[other]);
  };
  while (plan.centers.size() < task.least) open_at(order[plan.centers.size() % order.size()]);

  const double load = sum_of(task.loads);
  const double fillable = task.rules->min_load > 0 ? load / task.rules->min_load : HUGE_VAL;
  const auto has_room = [&] {
    return plan.centers.size() < task.most && static_cast<double>(plan.centers.size() + 1) <= fillable;
  };
  const double opening = task.rules->wants_fewest ? HUGE_VAL : usual_opening(task);
  for (const Index i : order) {
    const bool is_far = !task.reaches.empty() && nearest[i] > task.reaches[i];
    // The plain rule would open about three times too many.
    if (has_room() && (is_far || task.weights[i] * nearest[i] > 3 * opening * generator.uniform()))
      open_at(i);
  }
  for (std::size_t next = 0; has_room() && capacity < 1.05 * load; ++next)
    open_at(order[next % order.size()]);
  return plan;
}

void open_for_misfits(const Task& task, Plan& plan) {
  std::vector<double> loads(plan.centers.size());
  std::vector<double> distances(task.points.padded_size());
  for (Index i = 0; i < task.size(); ++i) loads[plan.labels[i]] += task.loads[i];
  const std::vector<std::vector<Index>> members = members_of(plan);
  for (std::size_t l = 0; l < members.size(); ++l) {
    task.metric().distances(task.points, view(plan.centers[l].position), distances.data());
    for (const Index i : members[l]) {
      const bool is_far = !task.reaches.empty() && distances[i] > task.reaches[i];
      if (plan.centers.size() == task.most || !(is_far || loads[l] > plan.centers[l].lot.capacity)) continue;
      loads[l] -= task.loads[i];
      plan.labels[i] = static_cast<Index>(plan.centers.size());
      plan.centers.push_back({task.point(i), task.rules->usual});
    }
  }
}

Plan plan_of(const Problem& problem, const Task& task, const Solution& solution) {
  const Rows positions = task.rules->space.to_working(solution.centers);
  Opener opener(problem, task);
  Plan plan{{}, {solution.labels.begin(), solution.labels.end()}};
  for (std::size_t l = 0; l < positions.size(); ++l) {
    const bool at_site = problem.has_sites() && !problem.fixed(l);
    plan.centers.push_back(at_site ? task.center_at(solution.sites[l].value_or(0))
                                   : opener.open(l, {positions[l].begin(), positions[l].end()}, 1));
  }
  return plan;
}

}  // namespace weber::plan
