#include <fmt/format.h>

#include <set>

#include "weber/evaluate.hpp"

namespace weber {
namespace {

using Breaches = std::vector<std::string>;

std::string points_are(std::size_t count) {
  return count == 1 ? "1 point is" : fmt::format("{} points are", count);
}

void add_misplaced_centers(const Problem& problem, const Solution& solution, Breaches& out) {
  std::set<std::size_t> used;
  for (std::size_t l = 0; l < solution.centers.n_rows; ++l) {
    const auto is_at = [&](const arma::rowvec& place) {
      return place.empty() || arma::all(solution.centers.row(l) == place);
    };
    if (const auto& fixed = problem.fixed(l)) {
      if (!is_at(fixed->t())) out.push_back(fmt::format("center {} is not where it is fixed", l + 1));
    } else if (problem.has_sites()) {
      const auto& site = solution.sites[l];
      if (!site || !is_at(problem.terms().sites.row(*site))) {
        out.push_back(fmt::format("center {} is not at its site", l + 1));
      } else if (!used.insert(*site).second) {
        out.push_back(fmt::format("site {} is used twice", *site + 1));
      }
    }
  }
}

void add_broken_loads(const Problem& problem, const Solution& solution, const Audit& scored,
                      const std::vector<std::string>& names, Breaches& out) {
  for (std::size_t l = 0; l < scored.loads.size(); ++l) {
    const std::string name =
        l < names.size() && !names[l].empty() ? names[l] : fmt::format("center {}", l + 1);
    const double load = scored.loads[l];
    const Facility facility = facility_in(problem, solution, l);
    if (const double most = facility.capacity.value_or(HUGE_VAL); load > most * (1 + limit_tolerance))
      out.push_back(fmt::format("{} has a load of {:.10g}, above its capacity of {:.10g}", name, load, most));
    if (const double least = facility.min_load.value_or(0); load < least * (1 - limit_tolerance))
      out.push_back(fmt::format("{} has a load of {:.10g}, below the minimum of {:.10g}", name, load, least));
  }
}

void add_broken_distances(const Problem& problem, const Audit& scored, Breaches& out) {
  const std::size_t absent = std::ranges::count(scored.distances, HUGE_VAL);
  if (absent > 0)
    out.push_back(fmt::format("the table has no distance from {} center",
                              absent == 1 ? "1 point to its" : fmt::format("{} points to their", absent)));
  const double limit = problem.reach().value_or(HUGE_VAL);
  const arma::vec known = scored.distances(arma::find_finite(scored.distances));
  if (const std::size_t beyond = arma::accu(known > limit * (1 + limit_tolerance)); beyond > 0)
    out.push_back(fmt::format("{} farther than {:.10g} from {} center, and up to {:.10g}", points_are(beyond),
                              limit, beyond == 1 ? "its" : "their", known.max()));
  const Terms& terms = problem.terms();
  const double covered = 1 - scored.uncovered_weight / arma::accu(problem.weights());
  if (terms.min_coverage && covered < *terms.min_coverage - limit_tolerance)
    out.push_back(
        fmt::format("{:.6g}% of the weight is within {:.10g}, which is below the minimum of {:.6g}%",
                    100 * covered, terms.max_distance.value_or(0), 100 * *terms.min_coverage));
}

void add_broken_assignments(const Problem& problem, const Solution& solution, Breaches& out) {
  const std::size_t unserved = std::ranges::count(solution.labels, Solution::unserved);
  if (unserved > 0 && !problem.may_leave_unserved()) out.push_back(points_are(unserved) + " unserved");
  const auto& assigned = problem.terms().assigned;
  std::size_t elsewhere = 0;
  for (std::size_t i = 0; i < assigned.size(); ++i)
    elsewhere += assigned[i] && assigned[i] != solution.labels[i] ? 1 : 0;
  if (elsewhere > 0)
    out.push_back(
        fmt::format("{} not at {} assigned center", points_are(elsewhere), elsewhere == 1 ? "its" : "their"));
}

}  // namespace

std::vector<std::string> find_breaches(const Problem& problem, const Solution& solution, const Audit& scored,
                                       const std::vector<std::string>& names) {
  Breaches breaches;
  add_misplaced_centers(problem, solution, breaches);
  add_broken_loads(problem, solution, scored, names, breaches);
  add_broken_distances(problem, scored, breaches);
  add_broken_assignments(problem, solution, breaches);
  return breaches;
}

}  // namespace weber
