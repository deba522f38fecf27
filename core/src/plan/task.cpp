#include "plan/task.hpp"

#include "base/matrices.hpp"
#include "geometry/labelling.hpp"
#include "weber/evaluate.hpp"

namespace weber::plan {
namespace {

/// The other half is left for sums in another order.
constexpr double slack = limit_tolerance / 2;

}  // namespace

Rules::Rules(const Problem& problem, const Space& space_of_problem)
    : space(space_of_problem),
      cost_unit(space.unit() * problem.weights().max()),
      usual(lot_of({problem.terms().capacity, problem.terms().opening_cost})),
      min_load(problem.terms().min_load * (1 - slack)),
      has_sites(problem.has_sites()),
      limits_loads(problem.has_load_limits()),
      wants_fewest(problem.wants_fewest()) {
  for (std::size_t l = 0; l < problem.least_k(); ++l)
    regions.emplace_back(space, problem.sets(l), problem.fixed(l));
}

Lot Rules::lot_of(const Facility& facility) const {
  // Beyond this, distances count for nothing anyway, and fines would overflow.
  constexpr double dearest = 1e200;
  const double opening = facility.opening_cost.value_or(0);
  return {facility.capacity.value_or(HUGE_VAL) * (1 + slack),
          opening > 0 ? std::min(opening / cost_unit, dearest) : 0};
}

Place Task::point(Index i) const {
  Place place(points.dimension());
  points.read(i, view(place));
  return place;
}

Center Task::center_at(Index site) const {
  Center center{Place(sites.dimension()), lots[site], site};
  sites.read(site, view(center.position));
  return center;
}

void Task::take_point(const Task& other, Index i) {
  points.push(other.points, i);
  weights.push_back(other.weights[i]);
  loads.push_back(other.loads[i]);
  if (!other.reaches.empty()) reaches.push_back(other.reaches[i]);
}

void Task::take_site(const Task& other, Index site) {
  sites.push(other.sites, site);
  lots.push_back(other.lots[site]);
}

Task make_task(const Problem& problem, const Rules& rules) {
  const Terms& terms = problem.terms();
  Task task(rules);
  task.points = rules.space.to_working(problem.points(), indices_below(problem.size()));
  const double heaviest = problem.weights().max();
  for (const double weight : problem.weights()) task.weights.push_back(weight / heaviest);
  task.loads.assign(problem.loads().begin(), problem.loads().end());
  if (terms.max_distance)
    task.reaches.assign(problem.size(), *terms.max_distance / rules.space.unit() * (1 + slack));
  task.least = problem.least_k();
  task.most = problem.k();
  if (!rules.has_sites) return task;
  task.sites = rules.space.to_working(terms.sites, indices_below(terms.sites.n_rows));
  for (std::size_t site = 0; site < terms.sites.n_rows; ++site)
    task.lots.push_back(rules.lot_of(problem.facility_of_site(site)));
  task.most = std::min(task.most, problem.fixed_count() + task.lots.size());
  return task;
}

Score score_of(const Task& task, const Plan& plan) {
  Score score{.count = task.rules->wants_fewest ? plan.centers.size() : 0};
  const double typical_load = std::max(std::ranges::max(task.loads), 1e-300);
  const std::vector<std::vector<Index>> members = members_of(plan);
  PointBlock block(task.points.dimension());
  std::vector<double> distances;
  for (std::size_t l = 0; l < members.size(); ++l) {
    gather(task, members[l], block);
    distances.resize(block.padded_size());
    task.metric().distances(block, view(plan.centers[l].position), distances.data());
    double load = 0;
    for (std::size_t place = 0; place < block.size(); ++place) {
      const Index i = members[l][place];
      load += task.loads[i];
      score.cost += task.weights[i] * distances[place];
      if (!task.reaches.empty() && distances[place] > task.reaches[i])
        score.breach += 1 - task.reaches[i] / distances[place];
    }
    score.cost += plan.centers[l].lot.opening;
    score.breach += task.misfit(plan.centers[l].lot, load) / typical_load;
  }
  return score;
}

std::vector<std::vector<Index>> members_of(const Plan& plan) {
  std::vector<std::vector<Index>> members(plan.centers.size());
  for (Index i = 0; i < plan.labels.size(); ++i) members[plan.labels[i]].push_back(i);
  return members;
}

Rows positions_of(const Plan& plan) {
  Rows positions(plan.centers.size(), plan.centers[0].position.size());
  for (std::size_t l = 0; l < positions.size(); ++l) assign(positions[l], view(plan.centers[l].position));
  return positions;
}

PointBlock block_of(const Rows& positions) {
  PointBlock block(positions.dimension());
  block.reset(positions.size());
  for (std::size_t l = 0; l < positions.size(); ++l) block.write(l, positions[l], 1);
  return block;
}

void gather(const Task& task, Indices members, PointBlock& block) {
  block.reset(members.size());
  for (std::size_t place = 0; place < members.size(); ++place) block.copy(place, task.points, members[place]);
}

Solution to_solution(const Problem& problem, const Task& task, const Plan& plan) {
  const std::size_t k = plan.centers.size();
  const arma::mat positions = task.rules->space.to_user(positions_of(plan));
  Solution solution;
  solution.centers.set_size(k, problem.dimension());
  solution.sites.resize(problem.has_sites() ? k : 0);
  std::vector<Index> numbers;
  Index next = 0;
  for (const Center& center : plan.centers) {
    while (next < k && (problem.fixed(next) || !problem.sets(next).empty())) ++next;
    const Index l = center.given != none ? center.given : next++;
    const auto& fixed = problem.fixed(l);
    if (center.site != none) solution.sites[l] = center.site;
    // Sites and fixed centers come back exactly as they were given.
    solution.centers.row(l) = center.site != none ? arma::rowvec{problem.terms().sites.row(center.site)}
                              : fixed             ? arma::rowvec{fixed->t()}
                                                  : arma::rowvec{positions.row(numbers.size())};
    numbers.push_back(l);
  }
  solution.labels.set_size(plan.labels.size());
  for (std::size_t i = 0; i < plan.labels.size(); ++i) solution.labels[i] = numbers[plan.labels[i]];
  return solution;
}

}  // namespace weber::plan
