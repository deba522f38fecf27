#include <cfloat>

#include "base/matrices.hpp"
#include "base/require.hpp"
#include "geometry/labelling.hpp"
#include "weber/evaluate.hpp"

namespace weber {
namespace {

/// Each center's column in the table.
std::vector<std::size_t> table_columns(const Problem& problem, const Solution& solution) {
  std::vector<std::size_t> columns;
  const std::size_t fixed = problem.fixed_count();
  for (std::size_t l = 0, next_fixed = 0; l < solution.sites.size(); ++l) {
    require(problem.fixed(l) || solution.sites[l], "center {} is at no site", l + 1);
    columns.push_back(problem.fixed(l) ? next_fixed++ : fixed + solution.sites[l].value_or(0));
  }
  return columns;
}

/// Infinity for a pair that is absent.
arma::vec distances_in_table(const Problem& problem, const Solution& solution) {
  const std::vector<std::size_t> columns = table_columns(problem, solution);
  arma::vec all(problem.size(), arma::fill::zeros);
  for (std::size_t i = 0; i < problem.size(); ++i) {
    if (solution.labels[i] != Solution::unserved)
      all[i] = problem.table()->at(i, columns[solution.labels[i]]);
  }
  return all;
}

arma::vec distances_to_own(const Problem& problem, const Solution& solution) {
  if (problem.table() != nullptr) return distances_in_table(problem, solution);
  const Space space(problem);
  const Rows centers = space.to_working(solution.centers);
  std::vector<std::vector<Index>> members(centers.size());
  for (Index i = 0; i < problem.size(); ++i) {
    if (solution.labels[i] != Solution::unserved) members[solution.labels[i]].push_back(i);
  }
  arma::vec all(problem.size(), arma::fill::zeros);
  for (std::size_t l = 0; l < centers.size(); ++l) {
    const PointBlock points = space.to_working(problem.points(), members[l]);
    std::vector<double> distances(points.padded_size());
    space.metric().distances(points, centers[l], distances.data());
    for (std::size_t place = 0; place < points.size(); ++place)
      all[members[l][place]] = distances[place] * space.unit();
  }
  return all;
}

/// How far a unit of each center's load has come.
arma::rowvec inbound_distances(const Problem& problem, const Solution& solution) {
  const Suppliers& suppliers = problem.terms().suppliers;
  if (suppliers.size() == 0) return arma::zeros<arma::rowvec>(solution.centers.n_rows);
  arma::mat all(suppliers.size(), solution.centers.n_rows);
  if (problem.table() != nullptr) {
    all = suppliers.distances.cols(arma::conv_to<arma::uvec>::from(table_columns(problem, solution)));
  } else {
    const Space space(problem);
    const Rows centers = space.to_working(solution.centers);
    const PointBlock block = space.to_working(suppliers.positions, indices_below(suppliers.size()));
    AlignedVector distances;
    for (std::size_t l = 0; l < centers.size(); ++l) {
      space.measure(block, centers[l], distances);
      for (std::size_t s = 0; s < suppliers.size(); ++s) all.at(s, l) = distances[s] * space.unit();
    }
  }
  if (suppliers.shares.empty()) return arma::min(all, 0);
  return arma::sum(all.each_col() % suppliers.shares, 0);
}

/// Fills in the loads, and all that the points cost.
void sum_over_points(const Problem& problem, const Solution& solution, Audit& scored) {
  const arma::vec weights = problem.transport_weights();
  const double radius = problem.terms().max_distance.value_or(DBL_MAX / 2) * (1 + limit_tolerance);
  std::vector<KahanSum> loads(solution.centers.n_rows);
  KahanSum transport;
  KahanSum unserved;
  KahanSum uncovered;
  scored.center_parts.resize(loads.size());
  for (std::size_t i = 0; i < problem.size(); ++i) {
    const std::size_t l = solution.labels[i];
    if (l == Solution::unserved || scored.distances[i] > radius) uncovered.add(problem.weights()[i]);
    if (l == Solution::unserved) {
      if (!problem.terms().unserved_costs.empty()) unserved.add(problem.unserved_cost(i));
      continue;
    }
    loads[l].add(problem.loads()[i]);
    if (problem.table() != nullptr && scored.distances[i] == HUGE_VAL) continue;  // It is a breach.
    transport.add(weights[i] * scored.distances[i]);
    scored.center_parts[l].transport += weights[i] * scored.distances[i];
  }
  for (const KahanSum& load : loads) scored.loads.push_back(load.value);
  scored.parts = {.transport = transport.value, .unserved = unserved.value};
  scored.uncovered_weight = uncovered.value;
}

void sum_over_centers(const Problem& problem, const Solution& solution, Audit& scored) {
  const arma::rowvec inbound = problem.terms().suppliers.rate * inbound_distances(problem, solution);
  for (std::size_t l = 0; l < scored.loads.size(); ++l) {
    const Facility facility = facility_in(problem, solution, l);
    CostParts& own = scored.center_parts[l];
    scored.parts.opening += own.opening = facility.opening_cost.value_or(0);
    scored.parts.handling += own.handling = scored.loads[l] * facility.handling_cost.value_or(0);
    scored.parts.inbound += own.inbound = scored.loads[l] * inbound[l];
    scored.unit_costs.push_back(facility.handling_cost.value_or(0) + inbound[l]);
  }
  scored.opening_cost = scored.parts.opening;
}

double objective_of(const Problem& problem, const Audit& scored) {
  if (problem.terms().objective == Terms::Objective::cost) return scored.parts.total();
  if (problem.terms().objective == Terms::Objective::coverage) return scored.uncovered_weight;
  double largest = 0;
  for (const double distance : scored.distances)
    largest = std::max(largest, distance < HUGE_VAL ? distance : 0);
  return largest;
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
  const auto is_label = [&](std::size_t l) { return l < k || l == Solution::unserved; };
  require(solution.labels.n_elem == problem.size() && std::ranges::all_of(solution.labels, is_label),
          "the solution needs a label below {} for each of the {} points", k, problem.size());
  const std::size_t sites = problem.terms().sites.n_rows;
  require(solution.sites.size() == (problem.has_sites() ? k : 0) &&
              std::ranges::all_of(solution.sites, [&](const auto& site) { return !site || *site < sites; }),
          "the solution must tell each center's site, as a number below {}", sites);

  Audit scored{distances_to_own(problem, solution), {}, 0, 0, ""};
  sum_over_points(problem, solution, scored);
  sum_over_centers(problem, solution, scored);
  require(std::isfinite(scored.parts.total()),
          "the cost is not finite: a center lies too far from the data, or the gauge is broken");
  scored.cost = objective_of(problem, scored);
  if (const auto breaches = find_breaches(problem, solution, scored); !breaches.empty())
    scored.breach = breaches[0];
  return scored;
}

}  // namespace weber
