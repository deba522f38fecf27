#include "local_search/location_allocation.hpp"

#include <cfloat>
#include <deque>

#include "base/parallel.hpp"
#include "local_search/relocation.hpp"
#include "local_search/transportation.hpp"

namespace weber::location {
namespace {

/// Lower is better: a pair that is allowed, then its cost, then its distance.
using Preference = std::tuple<bool, double, double>;

Preference preference(const Instance& instance, Index i, const Facility& terms, double distance) {
  const double way = terms.is_dummy ? DBL_MAX : distance;
  if (instance.allows(i, terms, distance)) return {false, instance.priced_cost(i, terms, distance), way};
  return {true, instance.is_assigned(i) && instance.assigned[i] == terms.number ? 0 : way, 0};
}

/// Sites go one after the other, as two centers may want the same.
class LocationStep {
 public:
  LocationStep(const Instance& instance, const Solution& solution, Budget& budget)
      : penalties(instance, solution), is_open_(instance.facilities.size()), budget_(budget) {
    const std::size_t threads = instance.has_sites() ? 1 : budget.threads();
    for (std::size_t thread = 0; thread < threads; ++thread) relocations_.emplace_back(instance, penalties);
    for (const Center& center : solution.centers) {
      if (!center.is_free()) is_open_[center.facility] = true;
    }
  }

  void run(Solution& solution, double tolerance) {
    const std::vector<std::vector<Index>> members = solution.members();
    parallel_for(members.size(), relocations_.size(), [&](std::size_t l, std::size_t thread) {
      Center& center = solution.centers[l];
      const Index before = center.facility;
      if (relocations_[thread].improve(center, members[l], is_open_, tolerance) && !center.is_free()) {
        is_open_[before] = false;
        is_open_[center.facility] = true;
      }
      budget_.charge(relocations_[thread].take_work());
    });
  }

  const Penalties penalties;

 private:
  std::vector<bool> is_open_;
  Budget& budget_;
  std::deque<Relocation> relocations_;
};

/// Each point's cheapest few centers at these prices. Its own comes first, so loads that fitted still can.
std::vector<Choices> list_choices(const Instance& instance, const Solution& solution,
                                  const Penalties& penalties, const std::vector<double>& prices,
                                  Budget& budget) {
  std::vector<Choices> all(instance.size());
  const std::vector<std::vector<Index>> members = solution.members();
  const auto open = instance.distances->with_facilities(solution.centers);
  parallel_for(members.size(), budget.threads(), [&](std::size_t l, std::size_t /*thread*/) {
    AlignedVector separations;
    open->separations(l, separations);
    for (Index other = 0; instance.has_dummy() && other < members.size(); ++other)
      separations[other] = solution.centers[other].terms.is_dummy ? 0 : separations[other];
    separations[l] = -1;
    const std::vector<Index> neighbours =
        lowest_few({separations.data(), members.size()},
                   solution.centers[l].terms.is_dummy ? members.size() : open->neighbour_count());
    const std::unique_ptr<Cluster> cluster = instance.distances->make_cluster();
    cluster->select(members[l]);
    std::vector<double> worst(members[l].size(), HUGE_VAL);  // Of each point's choices, once it has them all.
    for (const Index center : neighbours) {
      const ConstSpan distances = cluster->distances_to(solution.centers[center]);
      for (std::size_t member = 0; member < worst.size(); ++member) {
        const Index i = members[l][member];
        const double load = instance.loads[i];
        const double cost = penalties.cost(i, solution.centers[center].terms, distances[member]);
        if (cost + load * prices[center] >= worst[member]) continue;
        Choices& own = all[i];
        const auto value = [&](std::size_t c) { return own.rates[c] * load + load * prices[own.centers[c]]; };
        if (load == 0) {
          std::tie(own.centers[0], own.count, worst[member]) = std::tuple{center, 1, cost};
          continue;
        }
        std::size_t at = own.count < Choices::most ? own.count++ : Choices::most - 1;
        for (; at > 1 && value(at - 1) > cost + load * prices[center]; --at)
          std::tie(own.centers[at], own.rates[at]) = std::pair{own.centers[at - 1], own.rates[at - 1]};
        std::tie(own.centers[at], own.rates[at]) = std::pair{center, std::min(cost / load, 1e280)};
        if (own.count == Choices::most) worst[member] = value(Choices::most - 1);
      }
    }
    budget.charge(open->work(worst.size(), 4 * neighbours.size()) +
                  static_cast<double>(worst.size() * (60 + 2 * neighbours.size()) + 4 * members.size()));
  });
  return all;
}

/// Moves each point to its cheapest center if both loads allow it. Returns whether any has moved.
bool move_to_cheapest(const Instance& instance, Solution& solution, Budget& budget) {
  const std::vector<Index> cheapest = cheapest_labels(instance, solution, budget);
  std::vector<double> loads = solution.loads(instance);
  const auto fits = [&](Index l, double change) {
    return !instance.limits_loads || instance.violation(solution.centers[l].terms, loads[l] + change) == 0;
  };
  bool moved = false;
  for (Index i = 0; i < instance.size(); ++i) {
    Index& label = solution.labels[i];
    if (label == cheapest[i] || !fits(label, -instance.loads[i]) || !fits(cheapest[i], instance.loads[i]))
      continue;
    loads[label] -= instance.loads[i];
    label = cheapest[i];
    loads[label] += instance.loads[i];
    moved = true;
  }
  return moved;
}

void alternate_within_limits(const Instance& instance, Solution& solution, Budget& budget) {
  LocationStep step(instance, solution, budget);
  const double pass = instance.distances->work(instance.size(), solution.centers.size() + 200);
  const int most = budget.is_interrupted() ? 1 : static_cast<int>(std::clamp(2e8 / pass, 2.0, 100.0));
  move_to_cheapest(instance, solution, budget);
  for (int done = 0; done < most; ++done) {
    step.run(solution, 0);
    if (!move_to_cheapest(instance, solution, budget)) break;
  }
}

/// A center that costs nothing may have stayed open with no points.
void close_idle(const Instance& instance, Solution& solution) {
  const std::vector<std::vector<Index>> members = solution.members();
  std::size_t spare = solution.centers.size() - instance.least;
  const std::vector<Center> centers = std::exchange(solution.centers, {});
  for (std::size_t l = 0; l < centers.size(); ++l) {
    if (members[l].empty() && !centers[l].stays_open() && spare > 0) {
      --spare;
      continue;
    }
    for (const Index i : members[l]) solution.labels[i] = solution.centers.size();
    solution.centers.push_back(centers[l]);
  }
}

}  // namespace

std::vector<Index> cheapest_labels(const Instance& instance, const Solution& solution, Budget& budget) {
  budget.charge(instance.distances->work(instance.size(), solution.centers.size()));
  if (instance.nearest_is_cheapest) return instance.distances->nearest(solution.centers, budget.threads());
  budget.charge(3 * static_cast<double>(instance.size() * solution.centers.size()));
  std::vector<Index> labels(instance.size());
  std::vector<Preference> best(instance.size(), {true, HUGE_VAL, HUGE_VAL});
  AlignedVector distances;
  for (Index l = 0; l < solution.centers.size(); ++l) {
    instance.distances->from_points(solution.centers[l], distances);
    for (Index i = 0; i < instance.size(); ++i) {
      if (const Preference own = preference(instance, i, solution.centers[l].terms, distances[i]);
          own < best[i])
        std::tie(best[i], labels[i]) = std::tie(own, l);
    }
  }
  return labels;
}

void assign_greedily(const Instance& instance, Solution& solution, Budget& budget) {
  solution.labels = cheapest_labels(instance, solution, budget);
  if (!instance.limits_loads) return;
  std::vector<Index> order = indices_below(instance.size());
  std::ranges::stable_sort(order, std::greater{}, [&](Index i) {
    return std::pair{instance.is_assigned(i), instance.loads[i]};
  });
  std::vector<double> room;
  room.reserve(solution.centers.size());
  for (const Center& center : solution.centers)
    room.push_back(center.terms.capacity + instance.load_tolerance);
  const auto open = instance.distances->with_facilities(solution.centers);
  AlignedVector distances;
  for (const Index i : order) {
    Index& label = solution.labels[i];
    if (room[label] < instance.loads[i] && !instance.is_assigned(i)) {
      open->to_facilities(i, distances);
      const auto rank = [&](Index l) {
        return std::pair{std::max(instance.loads[i] - room[l], 0.0),
                         preference(instance, i, solution.centers[l].terms, distances[l])};
      };
      for (Index l = 0; l < room.size(); ++l) label = rank(l) < rank(label) ? l : label;
    }
    room[label] -= instance.loads[i];
  }
}

void alternate(const Instance& instance, Solution& solution, double tolerance, Budget& budget) {
  constexpr int most_alternations = 300;
  LocationStep step(instance, solution, budget);
  std::vector<double> prices(solution.centers.size() + 1);
  double best = HUGE_VAL;
  for (int done = 0, idle = 0; done < most_alternations && idle < 3; ++done) {
    if (done > 0) step.run(solution, std::max(tolerance / 10, 1e-9));
    solution.labels =
        instance.limits_loads
            ? transport(instance, solution, list_choices(instance, solution, step.penalties, prices, budget),
                        prices, budget)
            : cheapest_labels(instance, solution, budget);
    const Score score = score_of(instance, solution);
    const double cost = score.unserved + score.cost;
    idle = cost < best * (1 - tolerance) ? 0 : idle + 1;
    best = std::min(best, cost);
    budget.charge(10 * static_cast<double>(instance.size()));
    if (done > 0 ? budget.is_over() : budget.is_out_of_time()) break;
  }
}

void polish(const Instance& instance, Solution& solution, Budget& budget) {
  if (!instance.has_min_coverage()) {
    alternate_within_limits(instance, solution, budget);
  } else {
    // No step knows the minimum coverage but by its price, so each result is checked.
    Instance priced = instance;
    for (const double factor : {1e6, 1.0, 0.0}) {
      priced.coverage.price = factor * instance.coverage.price;
      Solution other = solution;
      alternate_within_limits(priced, other, budget);
      if (score_of(instance, other) < score_of(instance, solution)) solution = std::move(other);
    }
  }
  close_idle(instance, solution);
}

}  // namespace weber::location
