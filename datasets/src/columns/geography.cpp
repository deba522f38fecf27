#include "columns/geography.hpp"

#include <algorithm>
#include <map>

#include "base/refuse.hpp"
#include "cells/angles.hpp"
#include "cells/numbers.hpp"
#include "cells/words.hpp"
#include "columns/codes.hpp"

namespace weber::datasets {
namespace {

template <Role axis>
bool is_hemisphere_of(std::string_view cell) {
  const auto hemisphere = parse_hemisphere(cell);
  return hemisphere && hemisphere->axis == axis;
}

/// A column with the letters of both axes is a sales region or a wind, and belongs to neither.
Role axis_of_letters(const Survey& survey, std::size_t column) {
  const auto has = [&](CellTest test) {
    return std::ranges::any_of(survey.sample, [&](const SampleRow& row) { return test(row.cells[column]); });
  };
  constexpr CellTest north = is_hemisphere_of<Role::latitude>;
  constexpr CellTest east = is_hemisphere_of<Role::longitude>;
  if (holds(survey.sample, column, north)) return has(east) ? Role::unknown : Role::latitude;
  return holds(survey.sample, column, east) && !has(north) ? Role::longitude : Role::unknown;
}

void find_hemispheres(std::vector<DegreeColumn>& pair, const Survey& survey, Notes& notes) {
  std::map<Role, Indices> letters;
  for (std::size_t column = 0; column < survey.roles.size(); ++column)
    letters[axis_of_letters(survey, column)].push_back(column);
  // Letters under another name may be a size or a region, unless both coordinates have them.
  const bool paired = !letters[Role::latitude].empty() && !letters[Role::longitude].empty();

  for (DegreeColumn& degrees : pair) {
    const Indices& all = letters[degrees.axis];
    const auto beside = [&](std::size_t j) { return j + 1 == degrees.column || j == degrees.column + 1; };
    Indices found = all;
    std::erase_if(found, [&](std::size_t column) {
      const std::string& name = survey.table.names[column];
      return !names_hemisphere(name) && role_of(name) != degrees.axis &&
             !(beside(column) && is_placeholder(name));
    });
    if (found.empty() && paired) found = all;
    if (contains(found, degrees.column + 1)) found = {degrees.column + 1};
    const std::string name = listed(survey.table, {degrees.column});
    if (found.size() > 1) {
      refuse("each of {} could give the hemisphere of {}; put its own right after it",
             listed(survey.table, found), name);
    }
    if (!found.empty()) {
      degrees.hemispheres = found[0];
      notes.push_back(fmt::format("{} gives the hemisphere of {}", listed(survey.table, found), name));
    } else if (!all.empty()) {
      notes.push_back(fmt::format("{} is not used; name it \"hemisphere\" if it gives that of {}",
                                  listed(survey.table, {all[0]}), name));
    }
  }
}

/// As in "Longitude (°W)". "Latitude (N/S)" names none.
std::optional<Hemisphere> hemisphere_in_name(std::string_view name) {
  std::optional<Hemisphere> found;
  for (const std::string& word : words_of(name, Brackets::read)) {
    const auto hemisphere = parse_hemisphere(word);
    if (hemisphere && found) return std::nullopt;
    if (hemisphere) found = hemisphere;
  }
  return found;
}

void find_reversals(std::vector<DegreeColumn>& pair, const Survey& survey, Notes& notes) {
  const auto named = [&](const DegreeColumn& each) {
    return hemisphere_in_name(survey.table.names[each.column]);
  };
  // In lat_s, lon_s the letter means something else.
  for (const DegreeColumn& degrees : pair) {
    if (const auto hemisphere = named(degrees); hemisphere && hemisphere->axis != degrees.axis) return;
  }
  for (DegreeColumn& degrees : pair) {
    const auto hemisphere = named(degrees);
    if (!hemisphere || hemisphere->sign >= 0 || degrees.hemispheres) continue;
    degrees.reversed = std::ranges::none_of(survey.sample, [&](const SampleRow& row) {
      const auto angle = parse_angle(row.cells[degrees.column]);
      return angle && angle->degrees < 0;
    });
    notes.push_back(fmt::format(
        degrees.reversed ? fmt::runtime("{} is counted {}, as its name says")
                         : fmt::runtime("{} has minus signs, which are taken to point {}"),
        listed(survey.table, {degrees.column}), degrees.axis == Role::latitude ? "southward" : "westward"));
  }
}

}  // namespace

void refuse_other_names(const Indices& columns, const Survey& survey) {
  Indices others = columns;
  std::erase_if(others, [&](std::size_t column) {
    return survey.roles[column] != Role::unknown || is_placeholder(survey.table.names[column]);
  });
  if (others.empty()) return;
  refuse("{} needs a latitude and a longitude, and {} {} named as one; say which they are with {}",
         survey.wording("geo"), listed(survey.table, others), others.size() == 1 ? "is not" : "are not",
         survey.wording.of({{"lat"}, {"lon"}}));
}

void put_latitude_first(Indices& pair, const Survey& survey, Chosen chosen, Notes& notes) {
  const Table& table = survey.table;
  if (pair.size() != 2) {
    refuse("{} needs two coordinates, not {}; choose with {}", survey.wording("geo"), listed(table, pair),
           survey.wording.of({{"lat"}, {"lon"}}));
  }
  const auto says = [&](std::size_t north, std::size_t east, Role north_role, Role east_role) {
    return survey.roles[north] == north_role || survey.roles[east] == east_role;
  };
  const auto lettered = [&](std::size_t column) {
    return column + 1 < table.names.size() ? axis_of_letters(survey, column + 1) : Role::unknown;
  };
  const Indices given = pair;
  bool sure = true;
  if (says(pair[0], pair[1], Role::latitude, Role::longitude)) return;
  if (says(pair[1], pair[0], Role::latitude, Role::longitude)) {
    std::swap(pair[0], pair[1]);
  } else if (says(pair[0], pair[1], Role::y, Role::x) || says(pair[1], pair[0], Role::y, Role::x)) {
    if (!says(pair[0], pair[1], Role::y, Role::x)) std::swap(pair[0], pair[1]);
    sure = chosen == Chosen::by_format;
  } else if (chosen != Chosen::by_user) {
    if ((lettered(pair[0]) == Role::longitude && lettered(pair[1]) == Role::latitude) ||
        (beyond_the_poles(survey.sample, pair[0]) && !beyond_the_poles(survey.sample, pair[1]))) {
      std::swap(pair[0], pair[1]);
    }
    sure = false;
  }
  if (chosen == Chosen::by_user ? pair == given : sure) return;
  notes.push_back(fmt::format("{} is taken as latitude and {} as longitude{}; {} sets the other order",
                              listed(table, {pair[0]}), listed(table, {pair[1]}),
                              chosen == Chosen::by_user ? ", by their names" : "",
                              survey.wording.of(position_settings(table, pair[1], pair[0]))));
}

bool holds_hemispheres(const Survey& survey, std::size_t column) {
  return axis_of_letters(survey, column) != Role::unknown;
}

std::vector<DegreeColumn> degree_columns(const Indices& coordinates, const Survey& survey, bool geo,
                                         Notes& notes) {
  if (coordinates.size() != 2) return {};
  std::vector<DegreeColumn> pair{{coordinates[0], geo ? Role::latitude : survey.roles[coordinates[0]]},
                                 {coordinates[1], geo ? Role::longitude : survey.roles[coordinates[1]]}};
  if (!std::ranges::is_permutation(std::array{pair[0].axis, pair[1].axis},
                                   std::array{Role::latitude, Role::longitude})) {
    return {};
  }
  find_hemispheres(pair, survey, notes);
  find_reversals(pair, survey, notes);
  return pair;
}

void find_radians(std::vector<DegreeColumn>& pair, const Source& source, Notes& notes) {
  for (DegreeColumn& angles : pair) {
    const Words words = words_of(source.table->names[angles.column], Brackets::read);
    angles.in_radians = contains(source.radians, angles.column) || std::ranges::any_of(words, names_radians);
    if (angles.in_radians)
      notes.push_back(
          fmt::format("{} is turned from radians into degrees", listed(*source.table, {angles.column})));
  }
}

}  // namespace weber::datasets
