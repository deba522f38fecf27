#include "answer/table_facts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "answer/layout.hpp"
#include "weber/datasets/text.hpp"

namespace weber::planning {
namespace {

std::string column_list(const std::vector<std::string>& columns) {
  const std::size_t shown = std::min<std::size_t>(columns.size(), 40);
  std::string text = fmt::to_string(fmt::join(columns.begin(), columns.begin() + shown, ", "));
  if (shown < columns.size()) text += fmt::format(", ..., {} ({} in all)", columns.back(), columns.size());
  return datasets::printable(text);
}

std::string coordinates_text(const std::vector<std::string>& coordinates,
                             const std::vector<std::string>& origins) {
  if (coordinates.empty()) return "none";
  return column_list(coordinates) + (origins.empty() ? "" : " from " + column_list(origins));
}

std::string origin_text(std::size_t rows, const std::string& source, const std::string& sheet) {
  return datasets::printable(
      fmt::format("{}{}{}{}{}", readable(static_cast<double>(rows)), source.empty() ? "" : " from ",
                  source == "-" ? "standard input" : source, sheet.empty() ? "" : ", sheet ", sheet));
}

std::string role_text(std::string role, const std::string& column) {
  std::ranges::replace(role, '_', ' ');
  return fmt::format("; {}: {}", role, datasets::printable(column));
}

std::string match_text(const DistanceReport::Match& match, const char* things) {
  const std::string rows = readable(static_cast<double>(match.rows));
  if (match.by.empty() && match.matched == match.rows) return fmt::format("{} {}", rows, things);
  return fmt::format("{} of {} {}{}", readable(static_cast<double>(match.matched)), rows, things,
                     match.by.empty() ? "" : " by " + match.by);
}

}  // namespace

std::vector<Fact> distance_facts(const Subject& subject) {
  if (!subject.distances) return {};
  const DistanceReport& report = *subject.distances;
  const auto count = [](std::size_t number) { return readable(static_cast<double>(number)); };
  std::string text = report.is_network
                         ? fmt::format("shortest paths on {} {} edges between {} nodes", count(report.pairs),
                                       report.is_directed ? "directed" : "two-way", count(report.nodes))
                         : fmt::format("a table of {} pairs", count(report.pairs));
  if (!report.source.empty())
    text += " from " + (report.source == "-" ? "standard input" : datasets::printable(report.source));
  const char* first = report.is_network ? "from" : report.from_centers ? "sites" : "points";
  const char* second = report.is_network ? "to" : report.from_centers ? "points" : "sites";
  text += report.origin_column.empty()
              ? role_text(first, "rows") + role_text(second, "columns")
              : role_text(first, report.origin_column) + role_text(second, report.destination_column);
  if (!report.distance_column.empty()) text += role_text("distance", report.distance_column);
  if (report.is_directed)
    text += report.from_centers ? "; trips begin at the centers" : "; trips end at the centers";
  if (!report.not_used.empty()) text += "; not used: " + column_list(report.not_used);

  std::string matched = match_text(report.points, "points") + ", and " + match_text(report.sites, "sites");
  if (const auto move = report.longest_move)
    matched +=
        fmt::format("; up to {:.3g}{} from their nodes", *move, subject.problem.is_geographic() ? " km" : "");
  return {{"Distance", text}, {"Matched", matched}};
}

std::vector<Fact> point_facts(const Subject& subject) {
  const datasets::PointTable& data = subject.data;
  const Request& request = subject.request;
  std::vector<Fact> facts{
      {"Points", origin_text(subject.problem.size(), request.points_are_a_file ? request.points.string() : "",
                             request.points.empty() ? "" : request.reading.sheet)},
      {"Coordinates", coordinates_text(data.columns, data.position_columns)},
      {"Weights", data.weight_column.empty() ? "all 1" : datasets::printable(data.weight_column)}};
  if (!data.name_column.empty()) facts.push_back({"Names", datasets::printable(data.name_column)});
  if (!data.key_column.empty()) facts.push_back({"Ids", datasets::printable(data.key_column)});
  if (!data.unused.empty()) facts.push_back({"Not used", column_list(data.unused)});
  return facts;
}

std::vector<Fact> place_facts(const Subject& subject) {
  std::vector<Fact> facts;
  for (const TableReport& report : subject.tables) {
    const bool are_points = report.table == "points";
    if (are_points && !subject.request.terms.sites_at_points) continue;
    Fact& fact = facts.emplace_back(Fact{are_points ? "sites" : report.table, "the points"});
    fact.label[0] += 'A' - 'a';
    if (!are_points) fact.text = origin_text(report.rows, report.source, report.sheet);
    if (!are_points && report.table != "demand")
      fact.text += "; coordinates: " + coordinates_text(report.coordinates, report.position_columns);
    for (const auto& [role, column] : report.roles) {
      static const std::set<std::string> of_sites{"capacity", "opening_cost", "must_open", "min_load",
                                                  "handling_cost"};
      if (!are_points || of_sites.contains(role)) fact.text += role_text(role, column);
    }
    if (!are_points && !report.not_used.empty()) fact.text += "; not used: " + column_list(report.not_used);
  }
  return facts;
}

}  // namespace weber::planning
