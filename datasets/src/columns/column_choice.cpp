#include "weber/datasets/column_choice.hpp"

#include "cells/words.hpp"
#include "columns/columns.hpp"
#include "table/cell_table.hpp"

namespace weber::datasets {

static bool differ_in_unit(const std::string& first, const std::string& second) {
  static const WordList units = "m km mi ft";
  const Words a = words_of(first, Brackets::read);
  const Words b = words_of(second, Brackets::read);
  return !a.empty() && !b.empty() && units.has(a.back()) && units.has(b.back()) && a.back() != b.back();
}

bool may_name_one_axis(const std::string& first, const std::string& second) {
  const auto role = [](const std::string& name) {
    return role_of(name.substr(0, name.find_last_not_of("0123456789") + 1));
  };
  const auto says_nothing = [&](const std::string& name) {
    const bool is_numbered = words_of(name).empty() || name.find_first_of("0123456789") != std::string::npos;
    return is_placeholder(name) && is_numbered && role(name) == Role::unknown;
  };
  return words_of(first, Brackets::read) == words_of(second, Brackets::read) || says_nothing(first) ||
         says_nothing(second) ||
         (role(first) == role(second) && role(first) != Role::unknown && !differ_in_unit(first, second));
}

std::size_t rows_to_choose_by(std::size_t columns) {
  return std::clamp(cells_in_a_sample / std::max<std::size_t>(columns, 1) + 1, fewest_sample_rows,
                    rows_in_a_survey);
}

ColumnChoice choose_columns(std::vector<std::string> names,
                            const std::vector<std::vector<std::string>>& samples,
                            const ReadOptions& options) {
  const auto table = std::make_shared<CellTable>();
  table->names = std::move(names);
  for (std::size_t row = 0; !samples.empty() && row < samples[0].size(); ++row) {
    table->begin_row(row + 1);
    for (std::size_t column = 0; column < table->names.size(); ++column)
      table->set(column, samples.at(column).at(row));
  }
  Notes notes;
  const Columns chosen = choose_columns(Source{table}, options, notes);
  for (const DegreeColumn& degrees : chosen.degrees) {
    if (degrees.hemispheres || degrees.reversed || degrees.in_radians) {
      refuse("{} must hold signed degrees north or east, with no hemisphere beside it or in its name",
             listed(*table, {degrees.column}));
    }
  }
  const bool in_the_plane = !options.geo && !chosen.degrees.empty();
  const bool north_first = in_the_plane && chosen.degrees[0].axis == Role::latitude;
  return {chosen.coordinates,
          chosen.weight,
          chosen.load,
          chosen.capacity.column,
          chosen.opening_cost.column,
          chosen.name,
          in_the_plane && !north_first,
          north_first,
          std::move(notes)};
}

}  // namespace weber::datasets
