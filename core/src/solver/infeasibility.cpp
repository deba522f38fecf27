#include "solver/infeasibility.hpp"

#include <fmt/format.h>

#include "gauges/norm_of.hpp"
#include "tables/table_distances.hpp"
#include "weber/solve.hpp"

namespace weber::location {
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

/// How many centers it takes to hold the total load. More than k if those are too few.
std::size_t centers_for_load(const Problem& problem) {
  if (problem.may_leave_unserved()) return problem.fixed_count();
  const std::vector<double> capacities = largest_capacities(problem);
  const double total = arma::accu(problem.loads());
  double held = 0;
  for (std::size_t count = 1; count <= capacities.size(); ++count) {
    held += capacities[count - 1];
    if (held * beyond_doubt >= total) return std::max(count, problem.fixed_count());
  }
  return problem.k() + 1;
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
    throw Infeasible(
        fmt::format("the total load, {:.10g}, is above the total capacity of {}, {:.10g}",
                    arma::accu(problem.loads()), counted(capacities.size(), "center"), sum_of(capacities)),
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
  double min_load = problem.has_free_centers() ? problem.terms().min_load : HUGE_VAL;
  for (std::size_t l = 0; l < problem.k(); ++l) {
    if (problem.fixed(l)) min_load = std::min(min_load, problem.facility_of_center(l).min_load.value_or(0));
  }
  for (std::size_t site = 0; site < problem.terms().sites.n_rows; ++site)
    min_load = std::min(min_load, problem.facility_of_site(site).min_load.value_or(0));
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

void refuse_uncovered(const Problem& problem, const Model& model, std::size_t threads) {
  const Instance& instance = model.instance;
  const bool all_fixed = problem.fixed_count() == problem.k();
  // With a site at each point there is nothing to find, and looking would take long.
  if (!all_fixed && model.space && problem.has_sites_at_points()) return;
  const std::vector<Center> all =
      instance.centers_at(indices_below(all_fixed ? problem.k() : instance.facilities.size()));
  const std::vector<double> distances =
      distances_in(instance, {all, instance.distances->nearest(all, threads)});
  const double absent = model.space ? HUGE_VAL : 2 * reach_of(*problem.table());
  const double farthest = std::ranges::max(distances);
  std::vector<std::size_t> uncovered;
  double lost = 0;
  for (Index i = 0; i < instance.size(); ++i) {
    if (!instance.reaches(i, distances[i] / beyond_doubt)) uncovered.push_back(i);
    lost += instance.uncovered(i, {}, distances[i] / beyond_doubt);
  }
  const char* place = all_fixed ? "fixed center" : "site";
  if (uncovered.empty() && lost > instance.coverage.most_uncovered + 1e-10) {
    throw Infeasible(
        fmt::format("only {:.6g}% of the weight has any {} within {:.10g}", 100 * std::max(1 - lost, 0.0),
                    place, problem.terms().max_distance.value_or(0)),
        true);
  }
  if (uncovered.empty()) return;
  const std::optional<double> limit = problem.reach();
  const std::string points = counted(uncovered.size(), "point");
  if (!limit) throw Infeasible(fmt::format("no {} can be reached from {}", place, points), true, uncovered);
  throw Infeasible(
      fmt::format("no {} is within {:.10g} of {}{}", place, *limit, points,
                  farthest == absent ? ""
                                     : fmt::format("; reaching them all takes a distance of {:.10g}",
                                                   farthest * model.length_unit)),
      true, uncovered);
}

void refuse_broken_assignments(const Model& model) {
  const Instance& instance = model.instance;
  AlignedVector distances;
  for (Index j = 0; !instance.assigned.empty() && j < instance.fixed_count() - model.dummies(); ++j) {
    const Facility& facility = instance.facilities[j];
    instance.distances->from_points(instance.center_at(j), distances);
    std::vector<std::size_t> far;
    double load = 0;
    for (Index i = 0; i < instance.size(); ++i) {
      if (instance.assigned[i] != facility.number) continue;
      load += instance.loads[i];
      if (!instance.reaches(i, distances[i] / beyond_doubt)) far.push_back(i);
    }
    if (!far.empty())
      throw Infeasible(fmt::format("center {} cannot reach {} that it must serve", facility.number + 1,
                                   counted(far.size(), "point")),
                       true, far);
    if (load > facility.capacity * beyond_doubt)
      throw Infeasible(
          fmt::format("the load that is assigned to center {}, {:.10g}, is above its capacity, {:.10g}",
                      facility.number + 1, load, facility.capacity),
          true);
  }
}

std::string limits_of(const Problem& problem) {
  const Terms& terms = problem.terms();
  std::vector<std::string> limits;
  if (problem.has_capacities()) limits.emplace_back("the capacities");
  if (problem.has_min_loads())
    limits.push_back(terms.min_load > 0 ? fmt::format("the minimum load of {:.10g}", terms.min_load)
                                        : "the minimum loads");
  if (!terms.assigned.empty()) limits.emplace_back("the assigned points");
  if (const auto reach = problem.reach())
    limits.push_back(fmt::format("the maximum distance of {:.10g}", *reach));
  if (terms.min_coverage)
    limits.push_back(fmt::format("{:.6g}% of the weight within {:.10g}", 100 * *terms.min_coverage,
                                 terms.max_distance.value_or(0)));
  if (const DistanceTable* table = problem.table();
      table != nullptr && !problem.reach() && table->pairs() < table->rows() * table->columns())
    limits.emplace_back("to the pairs that have a distance");
  std::string text = limits.empty() ? "the limits" : limits[0];
  for (std::size_t next = 1; next < limits.size(); ++next)
    text += (next + 1 < limits.size() ? ", " : " and ") + limits[next];
  return text;
}

std::vector<std::size_t> points_beyond_reach(const Problem& problem, const Model& model) {
  const Instance& instance = model.instance;
  return instance.limits_distances() ? points_apart(problem, model, instance.max_distances[0])
                                     : std::vector<std::size_t>{};
}

}  // namespace

std::vector<std::size_t> points_apart(const Problem& problem, const Model& model, double radius) {
  const Instance& instance = model.instance;
  if (!model.space || !(problem.is_geographic() || exponent_of(problem.gauge()))) return {};
  const double reach = radius * beyond_doubt * beyond_doubt + 1e-14;
  const auto at_point = [&](std::size_t i) { return Center{{}, none, place_in(model.source->points(), i)}; };
  AlignedVector distances;
  std::vector<bool> ruled_out(instance.size());
  const auto rule_out = [&](const Center& center, double within) {
    instance.distances->from_points(center, distances);
    for (Index i = 0; i < instance.size(); ++i) ruled_out[i] = ruled_out[i] || distances[i] <= within;
  };
  for (Index j = 0; j < problem.fixed_count(); ++j) rule_out(instance.center_at(j), reach);
  // A sweep from one end packs them closely.
  std::vector<Index> order = indices_below(instance.size());
  const auto distance_of = [&](Index i) { return distances[i]; };
  instance.distances->from_points(at_point(0), distances);
  instance.distances->from_points(at_point(std::ranges::max(order, {}, distance_of)), distances);
  std::ranges::stable_sort(order, {}, distance_of);
  std::vector<std::size_t> apart;
  for (const Index i : order) {
    if (!ruled_out[i] && apart.size() <= problem.k()) rule_out(at_point(apart.emplace_back(i)), 2 * reach);
  }
  return apart;
}

void refuse_infeasible(const Problem& problem, const Model& model, std::size_t threads) {
  if (model.instance.least > model.instance.most) {
    throw Infeasible(
        fmt::format("there are {} sites for {} centers that are not fixed; each site takes one center",
                    problem.terms().sites.n_rows, problem.least_k() - problem.fixed_count()),
        true);
  }
  if (!problem.may_leave_unserved()) refuse_too_much_load(problem);
  refuse_too_little_load(problem);
  refuse_broken_assignments(model);
  if (problem.may_leave_unserved() ||
      !(model.instance.limits_distances() || model.instance.has_min_coverage()))
    return;
  const std::size_t movable = problem.k() - problem.fixed_count();
  if (problem.has_sites() || movable == 0) refuse_uncovered(problem, model, threads);
  if (movable >= problem.size()) return;
  if (const std::vector<std::size_t> apart = points_beyond_reach(problem, model); apart.size() > movable) {
    throw Infeasible(
        fmt::format("{} are each more than twice {:.10g} from the others{}, so they need a center each, but "
                    "{} may be placed",
                    counted(apart.size(), "point"), problem.terms().max_distance.value_or(0),
                    movable < problem.k() ? " and out of reach of the fixed centers" : "", movable),
        true, apart);
  }
}

void refuse_closest(const Problem& problem, const Model& model, const std::string& breach, bool is_proven) {
  const std::size_t most = model.instance.most - model.dummies();
  const std::string count = problem.least_k() == most
                                ? fmt::format("k = {}", most)
                                : fmt::format("k from {} to {}", problem.least_k(), most);
  if (!is_proven)
    throw Infeasible(fmt::format("in the closest plan found with {}, {}", count, breach), false);
  throw Infeasible(
      fmt::format("no {}assignment with {} keeps {}; in the closest plan found, {}",
                  problem.has_sites() ? "choice of sites and " : "", count, limits_of(problem), breach),
      true);
}

Certificate::Count fewest_centers(const Problem& problem, const Model& model) {
  Certificate::Count count{.apart = points_beyond_reach(problem, model)};
  count.least =
      std::max({problem.least_k(), centers_for_load(problem), problem.fixed_count() + count.apart.size()});
  return count;
}

Model relaxed_model(const Problem& problem, std::size_t most) {
  Model relaxed(problem, CoordinateDistances::Use::bound);
  relaxed.instance.least =
      std::min(std::max(problem.least_k(), centers_for_load(problem)), most) + relaxed.dummies();
  relaxed.instance.most = most + relaxed.dummies();
  if (most == problem.fixed_count()) relaxed.instance.free_center.reset();
  return relaxed;
}

}  // namespace weber::location
