#include "plan/obstacles.hpp"

#include <fmt/format.h>

#include <numeric>

#include "gauges/norm_of.hpp"
#include "geometry/labelling.hpp"
#include "weber/solve.hpp"

namespace weber::plan {
namespace {

/// A reason must hold beyond all rounding.
constexpr double beyond_doubt = 1 + 1e-10;

std::string counted(std::size_t count, std::string_view thing) {
  return fmt::format("{} {}{}", count, thing, count == 1 ? "" : "s");
}

/// Of the k centers that hold most: the fixed ones, and then the others from the largest down.
std::vector<double> largest_capacities(const Problem& problem) {
  std::vector<double> others;
  others.reserve(problem.terms().sites.n_rows);
  for (std::size_t site = 0; site < problem.terms().sites.n_rows; ++site)
    others.push_back(problem.facility_of_site(site).capacity.value_or(HUGE_VAL));
  if (!problem.has_sites()) others.assign(problem.k(), problem.terms().capacity.value_or(HUGE_VAL));
  std::ranges::sort(others, std::greater{});
  std::vector<double> capacities;
  for (std::size_t l = 0; l < problem.k(); ++l) {
    if (problem.fixed(l)) capacities.push_back(problem.facility_of_center(l).capacity.value_or(HUGE_VAL));
  }
  others.resize(std::min(others.size(), problem.k() - capacities.size()));
  capacities.insert(capacities.end(), others.begin(), others.end());
  return capacities;
}

void refuse_too_much_load(const Problem& problem) {
  const std::vector<double> capacities = largest_capacities(problem);
  const double largest = std::ranges::max(capacities);
  const arma::uvec heavy = arma::find(problem.loads() > largest * beyond_doubt);
  if (!heavy.empty()) {
    throw Infeasible(fmt::format("{} nowhere: the largest load is {:.10g}, and the largest capacity {:.10g}",
                                 heavy.size() == 1 ? "1 point fits" : counted(heavy.size(), "point") + " fit",
                                 problem.loads().max(), largest),
                     true, {heavy.begin(), heavy.end()});
  }
  if (centers_for_load(problem) > capacities.size()) {
    throw Infeasible(fmt::format("the total load, {:.10g}, is above the total capacity of {}, {:.10g}",
                                 arma::accu(problem.loads()), counted(capacities.size(), "center"),
                                 std::accumulate(capacities.begin(), capacities.end(), 0.0)),
                     true);
  }
  // Of the j k + 1 largest loads, some center takes j + 1.
  const arma::vec loads = arma::sort(problem.loads(), "descend");
  for (std::size_t j = 1, k = capacities.size(); j * k < loads.size(); ++j) {
    const double least = arma::accu(loads.subvec(j * k - j, j * k));
    if (least <= largest * beyond_doubt) continue;
    throw Infeasible(fmt::format("one of {} must take {} of the {} largest loads, which come to at least "
                                 "{:.10g}, but the largest capacity is {:.10g}",
                                 counted(k, "center"), j + 1, j * k + 1, least, largest),
                     true);
  }
}

void refuse_too_little_load(const Problem& problem) {
  const double min_load = problem.terms().min_load;
  const double total = arma::accu(problem.loads());
  const std::size_t needed = std::max(problem.least_k(), centers_for_load(problem));
  if (static_cast<double>(needed) * min_load > total * beyond_doubt) {
    throw Infeasible(fmt::format("the total load, {:.10g}, is below the minimum load of {}, {:.10g}{}", total,
                                 counted(needed, "center"), static_cast<double>(needed) * min_load,
                                 needed > problem.least_k() ? ", and fewer centers cannot hold it" : ""),
                     true);
  }
  const std::vector<double> capacities = largest_capacities(problem);
  const double smallest =
      *std::min_element(capacities.begin(), capacities.begin() + static_cast<std::ptrdiff_t>(needed));
  if (min_load > smallest * beyond_doubt) {
    throw Infeasible(
        fmt::format("the minimum load, {:.10g}, is above the capacity of a center that is needed, {:.10g}",
                    min_load, smallest),
        true);
  }
}

/// The fixed centers, and the sites too if they are asked for.
std::vector<Center> known_places(const Problem& problem, const Task& task, bool with_sites) {
  std::vector<Center> places;
  for (std::size_t l = 0; l < problem.k(); ++l) {
    if (!problem.fixed(l)) continue;
    Center& center = places.emplace_back(
        Center{Place(task.points.dimension()), task.rules->lot_of(problem.facility_of_center(l))});
    task.rules->regions[l].restore(view(center.position));
  }
  for (Index site = 0; with_sites && site < task.sites.size(); ++site) places.push_back(task.center_at(site));
  return places;
}

void refuse_unreached(const Problem& problem, const Task& task, std::size_t threads) {
  const bool all_fixed = problem.fixed_count() == problem.k();
  const Plan places{known_places(problem, task, !all_fixed), {}};
  // With a site at each point there is nothing to find, and looking would take long.
  if (!all_fixed && problem.has_sites_at_points()) return;
  const std::vector<double> nearest =
      nearest_distances(task.rules->space, task.points, positions_of(places), threads).each;
  std::vector<std::size_t> unreached;
  for (Index i = 0; i < task.size(); ++i) {
    if (nearest[i] > task.reaches[i] * beyond_doubt) unreached.push_back(i);
  }
  if (unreached.empty()) return;
  throw Infeasible(
      fmt::format("no {} is within {:.10g} of {}; reaching them all takes a distance of {:.10g}",
                  all_fixed ? "fixed center" : "site", problem.terms().max_distance.value_or(0),
                  counted(unreached.size(), "point"), std::ranges::max(nearest) * task.rules->space.unit()),
      true, unreached);
}

}  // namespace

std::size_t centers_for_load(const Problem& problem) {
  const std::vector<double> capacities = largest_capacities(problem);
  const double total = arma::accu(problem.loads());
  double held = 0;
  for (std::size_t count = 1; count <= capacities.size(); ++count) {
    held += capacities[count - 1];
    if (held * beyond_doubt >= total) return std::max(count, problem.fixed_count());
  }
  return problem.k() + 1;
}

std::vector<std::size_t> points_apart(const Problem& problem, const Task& task) {
  if (task.reaches.empty() || !(problem.is_geographic() || exponent_of(problem.gauge()))) return {};
  const double reach = task.reaches[0] * beyond_doubt * beyond_doubt + 1e-14;
  std::vector<double> distances(task.points.padded_size());
  std::vector<bool> ruled_out(task.size());
  const auto rule_out = [&](const Place& x, double within) {
    task.metric().distances(task.points, view(x), distances.data());
    for (Index i = 0; i < task.size(); ++i) ruled_out[i] = ruled_out[i] || distances[i] <= within;
  };
  for (const Center& center : known_places(problem, task, false)) rule_out(center.position, reach);
  // A sweep from one end packs them closely.
  task.metric().distances(task.points, view(task.point(0)), distances.data());
  const auto end =
      std::max_element(distances.begin(), distances.begin() + static_cast<std::ptrdiff_t>(task.size()));
  task.metric().distances(task.points, view(task.point(end - distances.begin())), distances.data());
  std::vector<Index> order = indices_below(task.size());
  std::ranges::stable_sort(order, {}, [&](Index i) { return distances[i]; });
  std::vector<std::size_t> apart;
  for (const Index i : order) {
    if (ruled_out[i] || apart.size() > problem.k()) continue;
    apart.push_back(i);
    rule_out(task.point(i), 2 * reach);
  }
  return apart;
}

void refuse_impossible(const Problem& problem, const Task& task, std::size_t threads) {
  refuse_too_much_load(problem);
  refuse_too_little_load(problem);
  if (task.reaches.empty()) return;
  const std::size_t movable = problem.k() - problem.fixed_count();
  if (problem.has_sites() || movable == 0) refuse_unreached(problem, task, threads);
  if (movable >= task.size()) return;
  if (const std::vector<std::size_t> apart = points_apart(problem, task); apart.size() > movable) {
    throw Infeasible(
        fmt::format("{} are each more than twice {:.10g} from the others{}, so they need a center each, but "
                    "{} may be placed",
                    counted(apart.size(), "point"), problem.terms().max_distance.value_or(0),
                    movable < problem.k() ? " and out of reach of the fixed centers" : "", movable),
        true, apart);
  }
}

}  // namespace weber::plan
