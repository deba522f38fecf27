#include "columns/survey.hpp"

#include <algorithm>

#include "base/refuse.hpp"
#include "cells/angles.hpp"
#include "cells/numbers.hpp"
#include "cells/positions.hpp"

namespace weber::datasets {
namespace {

template <Role axis>
bool has_letter_of(std::string_view cell) {
  const auto angle = is_number(cell) ? std::nullopt : parse_angle(cell);
  return angle && angle->marked && angle->axis == axis;
}

bool is_coordinate(std::string_view cell) {
  return may_be_datum(cell) && !(is_position(cell) && !parse_angle(cell));
}

/// Gives the nameless columns the roles that `guess` finds, if those make one position.
template <class Guess>
void try_roles(Survey& survey, const Guess& guess) {
  if (survey.has_named_position()) return;
  const std::vector<Role> before = survey.roles;
  for (std::size_t column = 0; column < before.size(); ++column) {
    if (before[column] == Role::unknown) survey.roles[column] = guess(column);
  }
  const std::size_t found = survey.with_roles(Role::latitude, Role::longitude).size();
  if (found != 2 && (found != 0 || survey.with_roles(Role::x, Role::y).size() != 2)) survey.roles = before;
}

/// R and pandas write their row labels first, and leave the header above them empty.
void mark_row_labels(Survey& survey) {
  const std::vector<std::string>& names = survey.table.names;
  const auto named = std::find_if(names.begin(), names.end(), [](auto& name) { return !name.empty(); });
  if (named == names.end() || named == names.begin()) return;
  // R calls the labels of an earlier file X when it reads them, and writes them again.
  const bool twice = *named == "X" && survey.with_role(Role::y).empty();
  std::fill_n(survey.roles.begin(), named - names.begin() + (twice ? 1 : 0), Role::label);
}

}  // namespace

Survey::Survey(const Source& source, const ReadOptions& options)
    : table{*source.table}, wording{options.wording}, sample{take_sample(table, rows_in_a_survey)} {
  if (sample.empty() || table.names.empty()) refuse("there are no points");
  for (const std::string& name : table.names) roles.push_back(role_of(name));
  for (const std::size_t column : source.labels) roles[column] = Role::label;
  if (source.may_have_row_labels) mark_row_labels(*this);

  // Beside "lat", neither "lat_lon" nor "lat_dir" nor "long_name" is a rival.
  for (const Role role : {Role::latitude, Role::longitude}) {
    const Indices rivals = with_role(role);
    const auto fits = [&](std::size_t column) { return holds(sample, column, is_coordinate); };
    if (std::none_of(rivals.begin(), rivals.end(), fits)) continue;
    for (const std::size_t column : rivals) roles[column] = fits(column) ? role : Role::unknown;
  }
  try_roles(*this, [&](std::size_t column) {
    return holds(sample, column, has_letter_of<Role::latitude>)    ? Role::latitude
           : holds(sample, column, has_letter_of<Role::longitude>) ? Role::longitude
                                                                   : Role::unknown;
  });
  if (!options.geo) return;
  try_roles(*this, [&](std::size_t column) {
    return holds(sample, column, is_coordinate) ? role_on_the_globe(table.names[column]) : Role::unknown;
  });
}

Indices Survey::with_role(Role role) const {
  Indices columns;
  for (std::size_t column = 0; column < roles.size(); ++column) {
    if (roles[column] == role) columns.push_back(column);
  }
  return columns;
}

Indices Survey::with_roles(Role first, Role second) const {
  Indices columns = with_role(first);
  const Indices others = with_role(second);
  if (columns.empty() || others.empty()) return {};
  columns.insert(columns.end(), others.begin(), others.end());
  return columns;
}

bool Survey::has_named_position() const {
  return !with_roles(Role::latitude, Role::longitude).empty() || !with_roles(Role::x, Role::y).empty();
}

bool Survey::is_empty(std::size_t column) const {
  return std::all_of(sample.begin(), sample.end(),
                     [&](const auto& row) { return row.cells[column].empty(); });
}

}  // namespace weber::datasets
