#include "weber/planning/subject.hpp"

#include <fmt/format.h>

#include "setup/current_plan.hpp"
#include "setup/demand.hpp"
#include "setup/given_centers.hpp"
#include "setup/suppliers.hpp"
#include "setup/terms.hpp"
#include "weber/datasets/text.hpp"
#include "weber/planning/problem_file.hpp"
#include "weber/planning/rules.hpp"
#include "weber/solve.hpp"

namespace weber::planning {
namespace {

void note_reading(const Request& request, const datasets::PointTable& data, const OnNote& note) {
  for (const std::string& text : data.notes) note(text);
  if (!data.loads.column.empty() && data.loads.column == data.weight_column &&
      request.reading.weights.empty())
    note(fmt::format("{} is the weight as well as the load; with {} it is only the load",
                     datasets::in_quotes(data.weight_column), request.reading.wording("weights", "none")));
  if (request.reading.geo || !(data.lon_lat || data.lat_lon)) return;
  note(fmt::format(
      "the columns look like latitude and longitude, but are treated as the plane ({}); add "
      "{} for great-circle kilometres",
      data.lon_lat ? "longitude, latitude" : "latitude, longitude", request.reading.wording("geo")));
}

/// No rows, if the user leaves it to a table of distances to list them.
datasets::PointTable read_points_of(const TableSource& source, Request& request, Join* join, TableLog& log,
                                    const OnNote& note) {
  ask_for_terms(TableKind::points, request.terms, request.reading);
  request.reading.keep_lines =
      !request.terms.empty() || !request.fixed.empty() || !request.terms.current.empty();
  if (join != nullptr) request.reading.is_known_id = [join](std::string_view id) { return join->knows(id); };
  const bool has_table = join == nullptr || !request.points.empty();
  const datasets::ReadOptions reading =
      request.demand.table.empty() ? request.reading : reading_beside_demand(request.reading);
  datasets::PointTable data = has_table ? source(request.points, reading) : datasets::PointTable{};
  if (join != nullptr) take_as_geographic(data, request);
  note_reading(request, data, note);
  if (join != nullptr) join->take_points(data);
  if (has_table)
    log.add(TableKind::points, request.points_are_a_file ? request.points.string() : "",
            request.reading.sheet, data);
  return data;
}

/// A far row must not cost the other centers their decimals.
double extent_of(const arma::mat& points) {
  if (points.empty()) return 0;
  const double whole = arma::range(points).eval().max();
  const arma::mat sample =
      arma::sort(points.rows(arma::regspace<arma::uvec>(0, 1 + points.n_rows / 100, points.n_rows - 1)));
  const std::size_t quarter = sample.n_rows / 4;
  const double middle = (sample.row(sample.n_rows - 1 - quarter) - sample.row(quarter)).max();
  return middle > 0 && whole > 1000 * middle ? 2 * middle : whole;
}

/// The problem file's [[center]] tables describe the first centers, and `fixed` the next ones.
Problem make_problem(const Request& request, arma::mat points, arma::vec weights, std::size_t k,
                     const arma::mat& fixed, bool is_k_open, const DistanceTable* table) {
  const std::size_t described = center_tables(request).size();
  const std::size_t first_k = is_k_open ? std::min<std::size_t>(k, points.n_rows) : k;
  const bool has_coordinates = table == nullptr || points.n_cols > 0;
  Problem problem = !has_coordinates ? Problem::from_table(*table, k, std::min<std::size_t>(fixed.n_rows, k))
                    : request.reading.geo
                        ? Problem::geographic(std::move(points), first_k)
                        : Problem{std::move(points), first_k, request.gauge.value_or(Gauge::l2())};
  problem.raise_k(k);
  if (request.miles || request.road_factor)
    problem.scale_distances(request.road_factor.value_or(1) / (request.miles ? km_per_mile : 1));
  if (!weights.empty()) problem.set_weights(std::move(weights));
  if (request.file) read_centers(*request.file, problem, facility_keys());
  if (described + fixed.n_rows > k) {
    throw std::invalid_argument(fmt::format(
        "k counts all centers, the fixed ones and those that must open too: it must be at least {}, not {}",
        described + fixed.n_rows, k));
  }
  for (std::size_t i = 0; i < fixed.n_rows; ++i) problem.fix(described + i, fixed.row(i).t());
  return problem;
}

/// `rows` may leave out the fixed centers.
arma::mat complete_start(const arma::mat& rows, const Problem& problem) {
  std::size_t free = 0;
  for (std::size_t center = 0; center < problem.k(); ++center) free += problem.fixed(center) ? 0 : 1;
  if (rows.n_rows != free) {
    problem.check_centers(rows, "starting centers");
    return rows;
  }
  arma::mat start(problem.k(), problem.dimension());
  for (std::size_t center = 0, next = 0; center < problem.k(); ++center) {
    const std::optional<arma::vec>& position = problem.fixed(center);
    start.row(center) = position ? arma::rowvec{position->t()} : arma::rowvec{rows.row(next++)};
  }
  return start;
}

/// A start, such as the centers of an earlier run, may hold the sites that must open.
std::size_t open_sites_in(const arma::mat& start, const Places& given) {
  std::size_t count = 0;
  for (std::size_t center = 0; center < given.size() && !start.empty(); ++center) {
    if (given.must_open[center] &&
        arma::any(arma::all((start.each_row() - given.positions.row(center)) == 0, 1)))
      ++count;
  }
  return count;
}

/// The largest k is the one that may not fit, so a range is checked with it before any solve.
std::size_t largest_k(const Request& request, bool is_chosen, std::size_t points, std::size_t given,
                      std::size_t counted) {
  const std::size_t k = request.last_k.value_or(is_chosen ? std::min(points + given, Problem::max_centers)
                                                          : request.k.value_or(counted));
  if (k == 0) ask_for_k(request);
  return k;
}

/// A site that some point is assigned to must open.
void open_assigned_sites(const ReferenceReader& references, const Places& given, Places& sites) {
  if (!references.data.references.contains("assigned")) return;
  Places all = given;
  all.append(sites);
  for (const auto& place : references.read("assigned", all)) {
    if (place && *place >= given.size()) sites.must_open[*place - given.size()] = true;
  }
}

/// A problem without sites would take its other centers to be free.
void limit_k_to_given(Request& request, Terms& terms, std::size_t given, bool had_costs) {
  if (!request.k && had_costs && terms.objective == Terms::Objective::cost) terms.least_k = 1;
  if (const std::size_t least = terms.least_k.value_or(request.k.value_or(given)); least > given) {
    throw Infeasible(
        fmt::format(
            "the problem is proven infeasible: every site is open already, which makes {} centers, not {}",
            given, least),
        true);
  }
  if (request.last_k || terms.least_k) request.last_k = std::min(request.last_k.value_or(given), given);
}

}  // namespace

Problem Subject::with_k(std::size_t k) const {
  Problem other = make_problem(request, problem.points(), problem.weights(), k, fixed,
                               problem.terms().least_k.has_value(), problem.table());
  for (std::size_t center = 0; problem.has_terms() && center < std::min(k, problem.k()); ++center) {
    if (problem.fixed(center)) other.set_facility(center, problem.facility_of_center(center));
  }
  other.set_terms(problem.terms());
  if (problem.table() != nullptr) other.set_distances(*problem.table());
  return other;
}

std::string Subject::gauge_name() const {
  if (distances) return distances->is_network ? "network" : "table";
  if (!problem.is_geographic()) return problem.gauge().name();
  return fmt::format("great-circle {}{}", distance_unit(),
                     request.road_factor ? fmt::format(", times {} for roads", *request.road_factor) : "");
}

std::string Subject::distance_unit() const {
  return !problem.is_geographic() || distances ? "" : request.miles ? "miles" : "km";
}

Subject set_up_from(const TableSource& source, Request request, const OnNote& note) {
  return set_up_from(source, nullptr, std::move(request), note);
}

Subject set_up_from(const TableSource& source, const DistanceSource& distances, Request request,
                    const OnNote& note) {
  check_terms(request);
  const std::unique_ptr<Join> join = make_join(distances, {source, request, note});
  TableLog log{request, note};
  datasets::PointTable data = read_points_of(source, request, join.get(), log, note);
  const SwapCheck swaps{data, request.reading.geo, note};
  if (request.file) swaps.check_problem_file(*request.file);
  const PlaceReader reader{source, request, data, swaps, log, note, join.get()};
  Places sites = request.terms.sites             ? reader.read({*request.terms.sites}, TableKind::sites)
                 : request.terms.sites_at_points ? places_of(data, true)
                                                 : Places{};
  Places fixed = reader.read(request.fixed, TableKind::fixed);
  Places suppliers = reader.read(request.terms.suppliers, TableKind::suppliers);
  if (join) {
    join->suppliers = std::move(suppliers);
    join->match(data, sites, fixed);
    suppliers = join->suppliers;
  }
  if (!request.demand.table.empty()) join_demand(source, request, data, log, note);
  if (request.options.method != Method::search) drop_facilities(fixed, request.options.method, note);
  const arma::mat start = reader.read(request.start, TableKind::start).positions;
  std::vector<TableReport> tables = log.finish();

  // The first centers are those of the problem file, then the fixed ones, then the sites that must open.
  Places given = described_centers(request, data.points.n_cols);
  const std::size_t described = given.size();
  given.append(fixed);
  const bool had_costs =
      std::ranges::any_of(sites.facilities, [](auto& each) { return each.opening_cost.has_value(); });
  if (request.fixed_centers_take_sites && sites.size() > 0)
    merge_sites_into_fixed(sites, given, extent_of(data.points), note);
  const ReferenceReader references{request, data, join && join->has_ids};
  open_assigned_sites(references, given, sites);
  fix_sites_that_must_open(sites, given, request.terms.opening_cost);
  if (join) settle_coordinates(data, sites, given, request, note);
  Places facilities = given;
  facilities.append(sites);
  const References assigned = references.read("assigned", facilities);
  const References current = references.read("current", facilities, !request.terms.has_sites());

  if (data.points.n_cols == 0) suppliers.positions.set_size(suppliers.size(), 0);
  Suppliers supply = suppliers_of(request, suppliers, note);
  std::optional<DistanceTable> table;
  if (join) {
    const auto inbound = supply.size() > 0 ? std::optional{join->from_suppliers(facilities)} : std::nullopt;
    table = join->table(data, facilities, given.size());
    if (inbound) set_inbound_distances(*inbound, facilities, given.size(), supply, *table, note);
    request.reading.is_known_id = nullptr;
  }
  const arma::mat fixed_positions =
      given.size() > described ? arma::mat{given.positions.tail_rows(given.size() - described)} : arma::mat{};

  Terms terms = terms_of(request, data, sites);
  terms.suppliers = std::move(supply);
  terms.assigned = assigned;
  if (request.terms.has_sites() && sites.size() == 0)
    limit_k_to_given(request, terms, given.size(), had_costs);
  const bool chooses_k = terms.least_k.has_value();
  const std::size_t k = largest_k(request, chooses_k, data.points.n_rows, given.size(),
                                  start.n_rows + fixed_positions.n_rows - open_sites_in(start, given));
  if (chooses_k) request.last_k.reset();
  Problem problem = make_problem(request, std::move(data.points), std::move(data.weights), k, fixed_positions,
                                 chooses_k, table ? &*table : nullptr);
  set_facilities(request, given, problem);
  problem.set_terms(std::move(terms));
  if (table) problem.set_distances(*table);
  const double extent = extent_of(problem.points());
  if (!start.empty()) {
    request.options.start = complete_start(start, problem);
  } else if (const auto rows = request.file ? request.file->find("start") : std::nullopt) {
    request.options.start = rows->checked([&] { return complete_start(rows->matrix(), problem); });
  }
  std::optional<CurrentPlan> today;
  if (!current.empty()) today = current_plan(problem, facilities, given.size(), current);
  return {std::move(request),
          std::move(data),
          std::move(problem),
          fixed_positions,
          extent,
          std::move(sites.names),
          std::move(given.names),
          std::move(tables),
          std::move(sites.site_rows),
          std::move(given.site_rows),
          join ? std::optional{std::move(join->report)} : std::nullopt,
          join && join->has_ids ? std::move(facilities.keys) : std::vector<std::string>{},
          std::move(suppliers.names),
          std::move(today)};
}

}  // namespace weber::planning
