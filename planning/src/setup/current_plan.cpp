#include "setup/current_plan.hpp"

#include <fmt/format.h>

#include "weber/datasets/text.hpp"
#include "weber/evaluate.hpp"

namespace weber::planning {
namespace {

/// The same points and distances, with these places as the centers.
Problem with_centers_at(const Problem& problem, const Places& places, const std::vector<std::uint32_t>& open,
                        std::size_t given) {
  std::optional<DistanceTable> table;
  if (problem.table() != nullptr) table = problem.table()->select_columns(open);
  Problem today = table && problem.dimension() == 0 ? Problem::from_table(*table, open.size(), open.size())
                  : problem.is_geographic()         ? Problem::geographic(problem.points(), 1)
                                                    : Problem{problem.points(), 1, problem.gauge()};
  today.raise_k(open.size()).set_weights(problem.weights());
  if (problem.radius() != earth_radius_km) today.scale_distances(problem.radius() / earth_radius_km);
  Terms terms = problem.terms();
  for (std::size_t l = 0; l < open.size(); ++l) {
    const std::size_t place = open[l];
    today.fix(l, places.positions.row(place).t());
    today.set_facility(l, place < given                        ? problem.facility_of_center(place)
                          : place - given < terms.sites.n_rows ? problem.facility_of_site(place - given)
                                                               : problem.common_facility());
  }
  terms.sites.set_size(0, problem.dimension());
  terms.facilities.clear();
  terms.assigned.clear();
  terms.least_k.reset();
  arma::mat& inbound = terms.suppliers.distances;
  if (!inbound.empty()) inbound = arma::mat{inbound.cols(arma::conv_to<arma::uvec>::from(open))};
  today.set_terms(std::move(terms));
  if (table) today.set_distances(*table);
  return today;
}

void leave_unserved_beyond(double limit, const Problem& problem, Solution& solution) {
  solution.labels(arma::find(audit(problem, solution).distances > limit)).fill(Solution::unserved);
}

}  // namespace

CurrentPlan current_plan(const Problem& problem, const Places& places, std::size_t given,
                         const References& references) {
  std::vector<bool> is_open(places.size());
  for (const auto& place : references) {
    if (place) is_open[*place] = true;
  }
  if (std::ranges::count(is_open, true) == 0)
    throw std::invalid_argument("the column of today's centers is blank");
  std::vector<std::uint32_t> open;
  std::vector<arma::uword> labels(places.size());
  for (std::size_t place = 0; place < places.size(); ++place) {
    if (place < given && is_open[place] && !problem.fixed(place))
      throw std::invalid_argument(
          fmt::format("center {} is not fixed, so it serves no point today", place + 1));
    labels[place] = open.size();
    if (is_open[place] || (place < given && problem.fixed(place) && !places.site_rows[place]))
      open.push_back(place);
  }

  CurrentPlan plan{with_centers_at(problem, places, open, given), {}};
  Solution& solution = plan.solution;
  solution.centers = places.positions.rows(arma::conv_to<arma::uvec>::from(open));
  solution.sites.resize(plan.problem.has_sites() ? open.size() : 0);
  solution.labels.set_size(references.size());
  std::ranges::transform(references, solution.labels.begin(),
                         [&](const auto& place) { return place ? labels[*place] : Solution::unserved; });
  const Terms& terms = problem.terms();
  std::vector<std::string> quoted;
  for (const std::size_t place : open) {
    const std::string& name =
        plan.names.emplace_back(places.names[place].empty() ? places.keys[place] : places.names[place]);
    quoted.push_back(name.empty() ? "" : datasets::in_quotes(name));
    plan.fixed.push_back(place < given ? std::optional{place} : std::nullopt);
    const bool is_site = place >= given && place - given < terms.sites.n_rows;
    plan.sites.push_back(is_site ? std::optional{place - given} : std::nullopt);
  }
  if (terms.objective == Terms::Objective::coverage)
    leave_unserved_beyond(terms.max_distance.value_or(0) * (1 + limit_tolerance), plan.problem, solution);
  plan.breaches = find_breaches(plan.problem, solution, audit(plan.problem, solution), quoted);
  leave_unserved_beyond(Problem::max_magnitude * Problem::max_magnitude, plan.problem,
                        solution);  // Absent pairs.
  Audit scored = audit(plan.problem, solution);
  solution.cost = scored.cost;
  solution.distances = std::move(scored.distances);
  return plan;
}

}  // namespace weber::planning
