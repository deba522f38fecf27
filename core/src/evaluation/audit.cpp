#include <fmt/format.h>

#include <set>

#include "base/matrices.hpp"
#include "base/require.hpp"
#include "geometry/labelling.hpp"
#include "weber/evaluate.hpp"

namespace weber {
namespace {

/// Infinity for a pair that is absent.
arma::vec distances_in_table(const Problem& problem, const Solution& solution) {
  std::vector<std::size_t> columns;
  const std::size_t fixed = problem.fixed_count();
  for (std::size_t l = 0, next_fixed = 0; l < solution.sites.size(); ++l) {
    require(problem.fixed(l) || solution.sites[l], "center {} is at no site", l + 1);
    columns.push_back(problem.fixed(l) ? next_fixed++ : fixed + solution.sites[l].value_or(0));
  }
  arma::vec all(problem.size());
  for (std::size_t i = 0; i < problem.size(); ++i)
    all[i] = problem.table()->at(i, columns[solution.labels[i]]);
  return all;
}

arma::vec distances_to_own(const Problem& problem, const Solution& solution) {
  if (problem.table() != nullptr) return distances_in_table(problem, solution);
  const Space space(problem);
  const Rows centers = space.to_working(solution.centers);
  std::vector<std::vector<Index>> members(centers.size());
  for (Index i = 0; i < problem.size(); ++i) members[solution.labels[i]].push_back(i);
  arma::vec all(problem.size());
  for (std::size_t l = 0; l < centers.size(); ++l) {
    const PointBlock points = space.to_working(problem.points(), members[l]);
    std::vector<double> distances(points.padded_size());
    space.metric().distances(points, centers[l], distances.data());
    for (std::size_t place = 0; place < points.size(); ++place)
      all[members[l][place]] = distances[place] * space.unit();
  }
  return all;
}

std::string misplaced_center(const Problem& problem, const Solution& solution) {
  std::set<std::size_t> used;
  for (std::size_t l = 0; l < solution.centers.n_rows; ++l) {
    const auto is_at = [&](const arma::rowvec& place) {
      return place.empty() || arma::all(solution.centers.row(l) == place);
    };
    if (const auto& fixed = problem.fixed(l)) {
      if (!is_at(fixed->t())) return fmt::format("center {} is not where it is fixed", l + 1);
    } else if (problem.has_sites()) {
      const auto& site = solution.sites[l];
      if (!site || !is_at(problem.terms().sites.row(*site)))
        return fmt::format("center {} is not at its site", l + 1);
      if (!used.insert(*site).second) return fmt::format("site {} is used twice", *site + 1);
    }
  }
  return "";
}

std::string broken_limit(const Problem& problem, const Solution& solution, const Audit& scored) {
  const Terms& terms = problem.terms();
  for (std::size_t l = 0; l < scored.loads.size(); ++l) {
    const double load = scored.loads[l];
    const double capacity = facility_in(problem, solution, l).capacity.value_or(HUGE_VAL);
    if (load > capacity * (1 + limit_tolerance))
      return fmt::format("center {} has a load of {:.10g}, above its capacity of {:.10g}", l + 1, load,
                         capacity);
    if (load < terms.min_load * (1 - limit_tolerance))
      return fmt::format("center {} has a load of {:.10g}, below the minimum of {:.10g}", l + 1, load,
                         terms.min_load);
  }
  if (const std::size_t absent = std::ranges::count(scored.distances, HUGE_VAL); absent > 0)
    return fmt::format("the table has no distance from {} center",
                       absent == 1 ? "1 point to its" : fmt::format("{} points to their", absent));
  const double limit = terms.max_distance.value_or(HUGE_VAL);
  const std::size_t beyond = arma::accu(scored.distances > limit * (1 + limit_tolerance));
  if (beyond == 0) return "";
  return fmt::format("{} farther than {:.10g} from {} center, and up to {:.10g}",
                     beyond == 1 ? "1 point is" : fmt::format("{} points are", beyond), limit,
                     beyond == 1 ? "its" : "their", scored.distances.max());
}

}  // namespace

Facility facility_in(const Problem& problem, const Solution& solution, std::size_t center) {
  const std::optional<std::size_t> site =
      center < solution.sites.size() ? solution.sites[center] : std::nullopt;
  return site && !problem.fixed(center) ? problem.facility_of_site(*site)
                                        : problem.facility_of_center(center);
}

Audit audit(const Problem& problem, const Solution& solution) {
  problem.check_centers(solution.centers);
  const std::size_t k = solution.centers.n_rows;
  require(solution.labels.n_elem == problem.size() && solution.labels.max() < k,
          "the solution needs a label below {} for each of the {} points", k, problem.size());
  const std::size_t sites = problem.terms().sites.n_rows;
  require(solution.sites.size() == (problem.has_sites() ? k : 0) &&
              std::ranges::all_of(solution.sites, [&](const auto& site) { return !site || *site < sites; }),
          "the solution must tell each center's site, as a number below {}", sites);

  Audit scored{distances_to_own(problem, solution), {}, 0, 0, misplaced_center(problem, solution)};
  std::vector<KahanSum> loads(k);
  KahanSum cost;
  for (std::size_t i = 0; i < problem.size(); ++i) {
    loads[solution.labels[i]].add(problem.loads()[i]);
    const bool is_absent = problem.table() != nullptr && scored.distances[i] == HUGE_VAL;  // It is a breach.
    if (!is_absent) cost.add(problem.weights()[i] * scored.distances[i]);
  }
  for (std::size_t l = 0; l < k; ++l) {
    scored.loads.push_back(loads[l].value);
    scored.opening_cost += facility_in(problem, solution, l).opening_cost.value_or(0);
  }
  scored.cost = cost.value + scored.opening_cost;
  require(std::isfinite(scored.cost),
          "the cost is not finite: a center lies too far from the data, or the gauge is broken");
  if (scored.breach.empty()) scored.breach = broken_limit(problem, solution, scored);
  return scored;
}

}  // namespace weber
