#include "columns/derived.hpp"

#include <algorithm>

#include "base/refuse.hpp"
#include "cells/angles.hpp"
#include "cells/numbers.hpp"
#include "cells/positions.hpp"
#include "cells/reference_system.hpp"
#include "cells/words.hpp"
#include "columns/survey.hpp"
#include "table/widened.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

using NamePair = std::array<std::string, 2>;

void widen(Source& source, const NamePair& names, DerivedColumns derived, WidenedTable::Derive derive) {
  const std::size_t width = source.table->names.size();
  source.table = std::make_shared<WidenedTable>(source.table, names, std::move(derive));
  source.coordinates = {width, width + 1};
  source.derived = std::move(derived);
}

/// The columns of degrees, minutes and perhaps seconds, if those are all the columns of this role.
Indices angle_parts(const Survey& survey, Role role) {
  Indices columns = survey.with_role(role);
  const auto part = [&](std::size_t column) { return angle_part_of(survey.table.names[column]); };
  std::ranges::sort(columns, {}, part);
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (i > 2 || part(columns[i]) != static_cast<AnglePart>(i + 1)) return {};
  }
  return columns.size() > 1 ? columns : Indices{};
}

bool join_angle_parts(Source& source, const Survey& survey, Notes& notes) {
  const std::array parts{angle_parts(survey, Role::longitude), angle_parts(survey, Role::latitude)};
  if (parts[0].empty() || parts[1].empty()) return false;
  notes.push_back(fmt::format("the latitude is made of {}, and the longitude of {}",
                              listed(survey.table, parts[1]), listed(survey.table, parts[0])));
  Indices all_parts = parts[1];
  all_parts.insert(all_parts.end(), parts[0].begin(), parts[0].end());
  widen(source, {"longitude", "latitude"},
        {{parts[0][0], parts[1][0]}, "makes no angle with its minutes and seconds", all_parts},
        [parts](const Row& row) {
          WidenedTable::Values values;
          for (std::size_t j = 0; j < 2; ++j) {
            std::string text;
            for (const std::size_t column : parts[j]) (text += row.cells[column]) += ':';
            text.pop_back();
            if (const auto angle = parse_angle(text); angle && angle->fault.empty())
              values[j] = angle->degrees;
          }
          return values;
        });
  return true;
}

/// A column whose cells are whole positions.
struct PairColumn {
  std::size_t column;
  Position example;
  Role first_role;
  NamePair names;
  ReferenceSystem system;
};

/// `system` is what the format says of the column.
std::optional<PairColumn> as_pairs(const Survey& survey, std::size_t column, bool geo,
                                   ReferenceSystem system = {}) {
  const std::string name = column_name(survey.table, column);
  // "3,4" is a number, unless it has to be a place.
  const CellTest lenient = [](std::string_view cell) { return parse_position(cell).has_value(); };
  const bool must = geo && names_position(name) && words_of(name).size() == 1 && name.back() > '9';
  if (!holds(survey.sample, column, must ? lenient : is_position)) return std::nullopt;
  for (const SampleRow& row : survey.sample) {
    const auto example = parse_position(row.cells[column]);
    if (!example) continue;
    const Role first = example->first_role != Role::unknown ? example->first_role : first_in_position(name);
    if (example->srid != 0)
      system = system_named(fmt::format("EPSG:{}", example->srid),
                            is_on_the_globe(example->first, example->second));
    const NamePair names = first == Role::latitude  ? NamePair{"latitude", "longitude"}
                           : first == Role::unknown ? NamePair{name + "_1", name + "_2"}
                           : first == Role::longitude || geo || system.in_degrees
                               ? NamePair{"longitude", "latitude"}
                               : NamePair{"x", "y"};
    return PairColumn{column, *example, first, names, system};
  }
  return std::nullopt;
}

bool has_polygons(const Table& table, std::size_t column) {
  constexpr std::size_t shortest = 20;
  bool found = false;
  table.for_each_row([&](const Row& row) {
    const auto position =
        row.cells[column].size() >= shortest ? parse_position(row.cells[column]) : std::nullopt;
    found = position && position->is_centroid;
    return !found;
  });
  return found;
}

void split_pairs(Source& source, const PairColumn& pairs, bool geo, Notes& notes) {
  const std::string name = listed(*source.table, {pairs.column});
  if (pairs.example.has_height) notes.push_back(fmt::format("the heights in {} are left out", name));
  if (pairs.example.first_role == Role::x && has_polygons(*source.table, pairs.column))
    notes.push_back(fmt::format("each polygon in {} stands for its centroid", name));
  source.system = pairs.system;
  const unsigned srid = pairs.example.srid;
  if (srid != 0 && srid != 4326)
    source.crs = fmt::format(R"({{"type":"name","properties":{{"name":"urn:ogc:def:crs:EPSG::{}"}}}})", srid);
  const bool east_first = pairs.first_role == Role::x || pairs.first_role == Role::longitude;
  widen(source, pairs.names,
        {{pairs.column, pairs.column},
         "is not a single point or polygon, written as the others in its column are",
         {pairs.column}},
        [=, column = pairs.column, usual = pairs.example.first_role](const Row& row) -> WidenedTable::Values {
          const auto position = parse_position(row.cells[column]);
          if (!position || position->srid != srid) return {};
          // Hemispheres settle the order of their own cell. Any other change of notation leaves it in doubt.
          if (position->first_role != usual && position->first_role != Role::latitude) return {};
          if (position->first_role == Role::latitude && east_first)
            return {position->second, position->first};
          return {position->first, position->second};
        });
  // As for named columns, the plane has the longitude first.
  if (!geo && pairs.first_role == Role::latitude) std::swap(source.coordinates[0], source.coordinates[1]);
}

/// The columns of pairs that the user asks for, by their own name or by those of their halves.
std::vector<PairColumn> asked_pairs(const Survey& survey, const std::vector<std::string>& asked, bool geo) {
  const auto exists = [&](const std::string& name) { return !find_columns(survey.table, name).empty(); };
  const Indices whole = asked.size() == 1 ? find_columns(survey.table, asked[0]) : Indices{};
  if (whole.size() != 1 && std::ranges::all_of(asked, exists)) return {};
  std::vector<PairColumn> found;
  for (std::size_t column = 0; column < survey.roles.size(); ++column) {
    if (whole.size() == 1 && whole[0] != column) continue;
    const auto pairs = as_pairs(survey, column, geo);
    if (!pairs) continue;
    const auto is_half = [&](const std::string& name) {
      return std::ranges::count(pairs->names, name) > 0 || name == std::to_string(survey.roles.size() + 1);
    };
    if (whole.size() == 1 || std::ranges::any_of(asked, is_half)) found.push_back(*pairs);
  }
  return found;
}

/// Two numbers in a cell may be a range or a size, so beside other coordinates they need a name or a
/// notation.
std::vector<PairColumn> likely_pairs(const Survey& survey, bool geo) {
  const Indices nameless = survey.with_role(Role::unknown);
  const auto numeric =
      std::ranges::count_if(nameless, [&](auto j) { return holds_numbers(survey.sample, j); });
  std::vector<PairColumn> sure;
  std::vector<PairColumn> others;
  for (std::size_t column = 0; column < survey.roles.size(); ++column) {
    if (const auto pairs = as_pairs(survey, column, geo)) {
      const bool told = pairs->first_role != Role::unknown || names_position(survey.table.names[column]);
      if (told || geo || numeric < 2) (told ? sure : others).push_back(*pairs);
    }
  }
  return sure.empty() ? others : sure;
}

/// A declared geometry is the position, unless other columns are named for the kind that is wanted, and it is
/// of the other kind.
bool take_geometry(Source& source, std::size_t column, const Survey& survey, bool geo, Notes& notes) {
  const bool is_other_kind = !source.system.name.empty() && source.system.in_degrees != geo;
  const Indices named =
      geo ? survey.with_roles(Role::latitude, Role::longitude) : survey.with_roles(Role::x, Role::y);
  if (is_other_kind && !named.empty()) return false;
  const std::string name = listed(survey.table, {column});
  if (is_other_kind && geo)
    refuse("{} is in {}, not in degrees; such coordinates need no {}", name, printable(source.system.name),
           survey.wording("geo"));
  const auto pairs = as_pairs(survey, column, geo, source.system);
  if (!pairs) refuse("{} must hold points or polygons", name);
  split_pairs(source, *pairs, geo, notes);
  return true;
}

}  // namespace

void derive_position(Source& source, ReadOptions& options, Notes& notes) {
  const std::vector<std::string> asked =
      options.latitude.empty() ? options.columns : std::vector{options.latitude, options.longitude};
  if (asked.empty() && !source.coordinates.empty()) return;
  const Survey survey{source, options};
  const bool asks_for_geometry =
      asked.empty() || (asked.size() == 1 && source.geometry &&
                        find_columns(survey.table, asked[0]) == Indices{*source.geometry});
  if (source.geometry && asks_for_geometry &&
      take_geometry(source, *source.geometry, survey, options.geo, notes))
    return options.columns.clear();
  if (asked.empty() && (join_angle_parts(source, survey, notes) || survey.has_named_position())) return;

  const auto found =
      asked.empty() ? likely_pairs(survey, options.geo) : asked_pairs(survey, asked, options.geo);
  if (found.empty()) return;
  if (found.size() > 1) {
    Indices columns;
    for (const PairColumn& pairs : found) columns.push_back(pairs.column);
    refuse("each of {} could be the position; choose one with {}", listed(survey.table, columns),
           survey.wording("columns"));
  }
  if (asked.size() == 1 && !find_columns(survey.table, asked[0]).empty()) options.columns.clear();
  split_pairs(source, found[0], options.geo, notes);
}

}  // namespace weber::datasets
