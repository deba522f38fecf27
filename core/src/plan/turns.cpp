#include "plan/turns.hpp"

#include <deque>

#include "base/parallel.hpp"
#include "geometry/labelling.hpp"
#include "plan/flow.hpp"
#include "plan/placer.hpp"
#include "search/instance.hpp"

namespace weber::plan {
namespace {

/// A placer for each thread. Sites go one after the other, as two centers may want the same.
class Placers {
 public:
  Placers(const Task& task, const Fines& fines, Budget& budget) : task_(task), budget_(budget) {
    const std::size_t threads = task.rules->has_sites ? 1 : budget.threads();
    for (std::size_t thread = 0; thread < threads; ++thread) placers_.emplace_back(task, fines);
  }

  void place_all(Plan& plan, double tolerance) {
    const std::vector<std::vector<Index>> members = members_of(plan);
    std::vector<bool> taken(task_.sites.size());
    for (const Center& center : plan.centers) {
      if (center.site != none) taken[center.site] = true;
    }
    parallel_for(members.size(), placers_.size(), [&](std::size_t l, std::size_t thread) {
      Center& center = plan.centers[l];
      const Index site = center.site;
      if (placers_[thread].improve(center, members[l], taken, tolerance) && site != none) {
        taken[site] = false;
        taken[center.site] = true;
      }
      budget_.check_in(placers_[thread].take_work());
    });
  }

 private:
  const Task& task_;
  Budget& budget_;
  std::deque<Placer> placers_;
};

/// The centers that may compete for one cluster's points, itself first.
std::vector<Index> neighbours_of(const Task& task, const PointBlock& centers, const Center& own, Index l) {
  const std::size_t wanted = std::min<std::size_t>(centers.dimension() <= 3 ? 24 : 128, centers.size());
  std::vector<double> distances(centers.padded_size());
  task.metric().distances(centers, view(own.position), distances.data());
  distances[l] = -1;
  std::vector<Index> order = indices_below(centers.size());
  std::ranges::partial_sort(order, order.begin() + static_cast<std::ptrdiff_t>(wanted), {}, [&](Index other) {
    return std::pair{distances[other], other};
  });
  order.resize(wanted);
  return order;
}

/// Each point keeps its own center as a choice, so the loads that fitted before still can.
std::vector<Choices> list_choices(const Task& task, const Plan& plan, const Fines& fines,
                                  const std::vector<double>& prices, Budget& budget) {
  std::vector<Choices> all(task.size());
  const std::vector<std::vector<Index>> members = members_of(plan);
  const PointBlock centers = block_of(positions_of(plan));
  parallel_for(members.size(), budget.threads(), [&](std::size_t l, std::size_t /*thread*/) {
    PointBlock block(centers.dimension());
    gather(task, members[l], block);
    std::vector<double> distances(block.padded_size());
    std::vector<double> worst(block.size(),
                              HUGE_VAL);  // Of each point's other choices, once it has them all.
    const std::vector<Index> neighbours = neighbours_of(task, centers, plan.centers[l], l);
    for (const Index center : neighbours) {
      task.metric().distances(block, view(plan.centers[center].position), distances.data());
      for (std::size_t place = 0; place < block.size(); ++place) {
        const Index i = members[l][place];
        const double load = task.loads[i];
        const double cost = fines.cost(i, distances[place]);
        if (cost + load * prices[center] >= worst[place]) continue;
        Choices& own = all[i];
        const auto value = [&](std::size_t c) { return own.rates[c] * load + load * prices[own.centers[c]]; };
        if (load == 0) {
          std::tie(own.centers[0], own.count, worst[place]) = std::tuple{center, 1, cost};
          continue;
        }
        std::size_t at = own.count < Choices::most ? own.count++ : Choices::most - 1;
        for (; at > 1 && value(at - 1) > cost + load * prices[center]; --at)
          std::tie(own.centers[at], own.rates[at]) = std::pair{own.centers[at - 1], own.rates[at - 1]};
        std::tie(own.centers[at], own.rates[at]) = std::pair{center, std::min(cost / load, 1e280)};
        if (own.count == Choices::most) worst[place] = value(Choices::most - 1);
      }
    }
    budget.check_in(work_of_distances(task.rules->space, block.size(), 4 * neighbours.size()) +
                    static_cast<double>(block.size() * (60 + 2 * neighbours.size()) + 4 * centers.size()));
  });
  return all;
}

/// Moves each point to its nearest center if both loads allow it. Returns whether any has moved.
bool shift_to_nearest(const Task& task, Plan& plan, Budget& budget) {
  const std::vector<Index> nearest = nearest_of(task, plan, budget);
  std::vector<double> loads(plan.centers.size());
  for (Index i = 0; i < task.size(); ++i) loads[plan.labels[i]] += task.loads[i];
  bool moved = false;
  for (Index i = 0; i < task.size(); ++i) {
    const Index from = plan.labels[i];
    const Index to = nearest[i];
    if (from == to) continue;
    if (task.rules->limits_loads && task.misfit(plan.centers[from].lot, loads[from] - task.loads[i]) +
                                            task.misfit(plan.centers[to].lot, loads[to] + task.loads[i]) >
                                        0)
      continue;
    loads[from] -= task.loads[i];
    loads[to] += task.loads[i];
    plan.labels[i] = to;
    moved = true;
  }
  return moved;
}

/// A center that is free of charge may have stayed open with no points.
void close_idle(const Task& task, Plan& plan) {
  const std::vector<std::vector<Index>> members = members_of(plan);
  std::size_t spare = plan.centers.size() - task.least;
  const std::vector<Center> centers = std::exchange(plan.centers, {});
  for (std::size_t l = 0; l < centers.size(); ++l) {
    if (members[l].empty() && centers[l].given == none && spare > 0) {
      --spare;
      continue;
    }
    for (const Index i : members[l]) plan.labels[i] = plan.centers.size();
    plan.centers.push_back(centers[l]);
  }
}

}  // namespace

std::vector<Index> nearest_of(const Task& task, const Plan& plan, Budget& budget) {
  budget.check_in(work_of_distances(task.rules->space, task.size(), plan.centers.size()));
  return nearest_centers(task.rules->space, task.points, positions_of(plan), budget.threads());
}

void seat_greedily(const Task& task, Plan& plan, Budget& budget) {
  plan.labels = nearest_of(task, plan, budget);
  if (!task.rules->limits_loads) return;
  std::vector<Index> order = indices_below(task.size());
  std::ranges::stable_sort(order, std::greater{}, [&](Index i) { return task.loads[i]; });
  std::vector<double> room;
  room.reserve(plan.centers.size());
  for (const Center& center : plan.centers) room.push_back(center.lot.capacity + task.leeway);
  const PointBlock centers = block_of(positions_of(plan));
  std::vector<double> distances(centers.padded_size());
  for (const Index i : order) {
    Index& label = plan.labels[i];
    if (room[label] < task.loads[i]) {
      task.metric().distances(centers, view(task.point(i)), distances.data());
      const auto rank = [&](Index l) {
        return std::pair{std::max(task.loads[i] - room[l], 0.0), distances[l]};
      };
      for (Index l = 0; l < centers.size(); ++l) label = rank(l) < rank(label) ? l : label;
    }
    room[label] -= task.loads[i];
  }
}

void alternate(const Task& task, Plan& plan, double tolerance, Budget& budget) {
  constexpr int most_alternations = 300;
  const Fines fines(task, plan);
  Placers placers(task, fines, budget);
  std::vector<double> prices(plan.centers.size() + 1);
  double best = HUGE_VAL;
  for (int turn = 0, idle = 0; turn < most_alternations && idle < 3; ++turn) {
    if (turn > 0) placers.place_all(plan, std::max(tolerance / 10, 1e-9));
    plan.labels = task.rules->limits_loads
                      ? transport(task, plan, list_choices(task, plan, fines, prices, budget), prices, budget)
                      : nearest_of(task, plan, budget);
    const double cost = score_of(task, plan).cost;
    idle = cost < best * (1 - tolerance) ? 0 : idle + 1;
    best = std::min(best, cost);
    if (budget.check_in(10 * static_cast<double>(task.size())) || (turn > 0 && budget.remaining() <= 0))
      break;
  }
}

void polish(const Task& task, Plan& plan, Budget& budget) {
  const Fines fines(task, plan);
  Placers placers(task, fines, budget);
  const double pass = work_of_distances(task.rules->space, task.size(), plan.centers.size() + 200);
  const int turns = budget.is_interrupted() ? 1 : static_cast<int>(std::clamp(2e8 / pass, 2.0, 100.0));
  shift_to_nearest(task, plan, budget);
  for (int turn = 0; turn < turns; ++turn) {
    placers.place_all(plan, CenterSolver::exact);
    if (!shift_to_nearest(task, plan, budget)) break;
  }
  close_idle(task, plan);
}

}  // namespace weber::plan
