#include "setup/agreement.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "weber/datasets/column_choice.hpp"
#include "weber/datasets/text.hpp"

namespace weber::planning {
namespace {

using datasets::PointTable;

bool is_beyond_degrees(const PointTable& table) {
  return std::max(table.points.max(), -table.points.min()) > 1000;
}

/// Columns that are named as a latitude and a longitude say that much, but no more.
datasets::ReferenceSystem system_of(const PointTable& table) {
  if (table.system.name.empty() && (table.lon_lat || table.lat_lon) && !is_beyond_degrees(table))
    return {"longitude and latitude", true};
  return {datasets::printable(table.system.name), table.system.in_degrees};
}

void check_systems(const PointTable& points, const PointTable& table, const std::string& name,
                   const OnNote& note) {
  datasets::ReferenceSystem ours = system_of(points);
  datasets::ReferenceSystem theirs = system_of(table);
  if (theirs.in_degrees && ours.name.empty() && is_beyond_degrees(points))
    ours.name = "units that cannot be degrees";
  if (ours.in_degrees && theirs.name.empty() && is_beyond_degrees(table))
    theirs.name = "units that cannot be degrees";
  if (ours.name.empty() || theirs.name.empty() || ours.name == theirs.name) return;
  const std::string both = fmt::format("{} is in {}, but the points are in {}", name, theirs.name, ours.name);
  if (!ours.in_degrees || !theirs.in_degrees) {
    throw std::invalid_argument(
        both + "; bring both into one coordinate system, as ogr2ogr -t_srs and GeoPandas' to_crs do");
  }
  if (!points.system.name.empty() && !table.system.name.empty())
    note(both + "; both are in degrees, and the shift between them is ignored");
}

std::string listed(const std::vector<std::string>& names) {
  const std::size_t shown = std::min<std::size_t>(names.size(), 8);
  std::vector<std::string> quoted(shown);
  std::transform(names.begin(), names.begin() + shown, quoted.begin(), datasets::in_quotes);
  return fmt::format("{}{}", fmt::join(quoted, ", "), shown < names.size() ? ", ..." : "");
}

}  // namespace

void check_agreement(const PointTable& points, const PointTable& table, const std::string& name,
                     bool is_paired_by_guess, const std::string& advice, const OnNote& note) {
  check_systems(points, table, name, note);
  if (!is_paired_by_guess || std::ranges::equal(points.columns, table.columns, datasets::may_name_one_axis))
    return;
  note(fmt::format(
      "{}: its columns {} are paired, in this order, with the points' {}. If they mean something else, "
      "the answer has no meaning{}",
      name, listed(table.columns), listed(points.columns), advice));
}

}  // namespace weber::planning
