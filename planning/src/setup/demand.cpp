#include "setup/demand.hpp"

#include <fmt/format.h>

#include "setup/join.hpp"
#include "weber/datasets/text.hpp"

namespace weber::planning {
namespace {

using datasets::in_quotes;
using datasets::PointTable;

PointTable read_demand(const TableSource& source, const Request& request) {
  const auto words = [wording = request.reading.wording](std::vector<datasets::Setting> settings) {
    std::erase_if(settings, [](const auto& one) {
      return one.name != "weights" && one.name != "load" && one.name != "sheet" && one.name != "id";
    });
    for (datasets::Setting& setting : settings) {
      if (setting.name == "sheet" || setting.name == "id") setting.name = "demand_" + setting.name;
    }
    return wording.of(settings);
  };
  datasets::ReadOptions options{.weights = request.reading.weights,
                                .decimal = request.reading.decimal,
                                .sheet = request.demand.sheet,
                                .loads = request.reading.loads,
                                .keep_lines = true,
                                .wording = datasets::Wording{words},
                                .is_known_id = [](std::string_view) { return false; },
                                .id = "none",
                                .keep_texts = true};
  if (!request.demand.id.empty()) options.further.push_back({"id", request.demand.id, true});
  return source(request.demand.table, options);
}

std::vector<PointTable::Texts> id_columns(const PointTable& table, bool keys_are_asked_for) {
  if (table.references.contains("id")) return {table.references.at("id")};
  std::vector<PointTable::Texts> columns =
      keys_are_asked_for ? std::vector<PointTable::Texts>{} : table.texts;
  if (!table.keys.empty()) columns.push_back({table.key_column, table.keys});
  return columns;
}

/// The second point that has an id, if there is one.
std::optional<std::size_t> repeated_id(const PointTable::Texts& ids) {
  const std::vector<std::uint32_t> first = IdIndex{ids.cells}.find_all(ids.cells);
  for (std::size_t i = 0; i < first.size(); ++i) {
    if (first[i] != i && !ids.cells[i].empty()) return i;
  }
  return std::nullopt;
}

/// One way to join the rows to the points.
struct Pairing {
  const PointTable::Texts* own;
  const PointTable::Texts* theirs;
  std::vector<std::uint32_t> points;
  std::size_t unknown;
  std::optional<std::size_t> repeated;

  /// Both have one header, and that is not just "id", which each table may have for itself.
  [[nodiscard]] bool is_natural() const {
    const std::string header = datasets::lower(own->column);
    return header == datasets::lower(theirs->column) && header != "id" && !repeated;
  }
};

/// Those under which any row has its point, the best first.
std::vector<Pairing> pairings_of(const std::vector<PointTable::Texts>& of_rows,
                                 const std::vector<PointTable::Texts>& of_points) {
  std::vector<Pairing> all;
  for (const PointTable::Texts& theirs : of_points) {
    const IdIndex index{theirs.cells};
    const std::optional<std::size_t> repeated = repeated_id(theirs);
    for (const PointTable::Texts& own : of_rows) {
      std::vector<std::uint32_t> points = index.find_all(own.cells);
      for (std::size_t row = 0; row < points.size(); ++row)
        points[row] = own.cells[row].empty() ? DistanceTable::no_column : points[row];
      const std::size_t unknown = std::ranges::count(points, DistanceTable::no_column);
      if (unknown < points.size()) all.push_back({&own, &theirs, std::move(points), unknown, repeated});
    }
  }
  std::ranges::stable_sort(all, {}, [](const Pairing& one) {
    return std::tuple{!one.is_natural(), one.unknown, one.repeated.has_value()};
  });
  return all;
}

/// A column of counts may fit small ids by chance, and better than the true one does if that has a slip.
bool are_rivals(const Pairing& best, const Pairing& other) {
  return other.points != best.points && !other.repeated && other.is_natural() == best.is_natural() &&
         2 * other.unknown <= other.points.size();
}

void check_pairings(const std::vector<Pairing>& pairings, const Request& request, const PointTable& rows,
                    const PointTable& points, const std::string& name) {
  const std::string advice = request.reading.wording.see({"demand_id", "id"});
  if (pairings.empty())
    throw std::invalid_argument(
        fmt::format("{}: no column has the ids or names of the points{}", name, advice));
  const Pairing& best = pairings[0];
  if (const auto i = best.repeated)
    throw std::invalid_argument(fmt::format("{} cannot join the points by {}: {} is there again at {}{}",
                                            name, in_quotes(best.theirs->column),
                                            in_quotes(best.theirs->cells[*i]), row_name(points, *i), advice));
  for (const Pairing& other : pairings) {
    if (are_rivals(best, other))
      throw std::invalid_argument(fmt::format("{} could join the points by {} and {}, or by {} and {}{}",
                                              name, in_quotes(best.own->column),
                                              in_quotes(best.theirs->column), in_quotes(other.own->column),
                                              in_quotes(other.theirs->column), advice));
  }
  if (best.unknown > 0) {
    const std::size_t row = std::ranges::find(best.points, DistanceTable::no_column) - best.points.begin();
    throw std::invalid_argument(fmt::format(
        "{}: {}, column {}: no point has {} in {}{}", name, row_name(rows, row), in_quotes(best.own->column),
        in_quotes(best.own->cells[row]), in_quotes(best.theirs->column),
        best.unknown > 1 ? fmt::format("; {} more rows have no point", best.unknown - 1) : ""));
  }
}

void sum_rows(const PointTable& rows, const std::vector<std::uint32_t>& point_of, PointTable& points) {
  if (!points.weight_column.empty()) points.unused.push_back(points.weight_column);
  points.used.resize(std::min<std::size_t>(points.used.size(), points.points.n_cols));
  points.weight_column = rows.weights.empty() ? "rows" : rows.weight_column;
  points.weights.zeros(points.points.n_rows);
  points.loads = {rows.loads.column, {}};
  points.loads.values.resize(rows.loads.values.empty() ? 0 : points.points.n_rows, 0.0);
  for (std::size_t row = 0; row < point_of.size(); ++row) {
    points.weights[point_of[row]] += rows.weights.empty() ? 1 : rows.weights[row];
    if (rows.loads.values.empty()) continue;
    std::optional<double>& load = points.loads.values[point_of[row]];
    load = load.value_or(0) + rows.loads.values[row].value_or(0);
  }
}

}  // namespace

datasets::ReadOptions reading_beside_demand(datasets::ReadOptions reading) {
  reading.weights.clear();
  reading.loads.clear();
  reading.keep_texts = reading.keep_lines = true;
  if (!reading.id.empty() && !reading.is_known_id) reading.further.push_back({"id", reading.id, true});
  return reading;
}

void join_demand(const TableSource& source, const Request& request, PointTable& points, TableLog& log,
                 const OnNote& note) {
  const std::string name = datasets::printable(request.demand.table.string());
  const PointTable rows = read_demand(source, request);
  for (const std::string& text : rows.notes) note(text);
  if (rows.weights.empty() && request.reading.weights != "none")
    throw std::invalid_argument(fmt::format(
        "{}: no column is named weight or demand; choose with {}, or count the rows with {}", name,
        request.reading.wording("weights", "COLUMN"), request.reading.wording("weights", "none")));
  const std::vector<PointTable::Texts> of_rows = id_columns(rows, false);
  const std::vector<PointTable::Texts> of_points =
      id_columns(points, !request.reading.id.empty() && !points.keys.empty());
  const std::vector<Pairing> pairings = pairings_of(of_rows, of_points);
  check_pairings(pairings, request, rows, points, name);
  const Pairing& best = pairings[0];
  if (!points.weight_column.empty())
    note(fmt::format("the points' {} is not used, as the weights come from {}",
                     in_quotes(points.weight_column), name));
  sum_rows(rows, best.points, points);
  log.add(TableKind::demand, request.points_are_a_file ? request.demand.table.string() : "",
          request.demand.sheet, rows);
  log.add_role(TableKind::demand, "id", best.own->column);
  log.add_role(TableKind::points, "id", best.theirs->column);
  std::erase(points.unused, best.theirs->column);
  if (points.key_column.empty()) points.key_column = best.theirs->column;

  const std::vector<std::string> idle = IdIndex{best.own->cells}.unknown_among(best.theirs->cells);
  if (!idle.empty())
    note(fmt::format("{} has no row for {}, whose weight is then 0: {}", name, count_of(idle.size(), "point"),
                     some_of(idle)));
  points.texts.clear();
}

}  // namespace weber::planning
