#include "columns/extras.hpp"

#include <set>

#include "base/refuse.hpp"
#include "cells/positions.hpp"
#include "cells/term_names.hpp"
#include "columns/terms.hpp"

namespace weber::datasets {
namespace {

Indices with_word(const Table& table, const std::string& word) {
  Indices found;
  for (std::size_t column = 0; column < table.names.size(); ++column) {
    const Words words = words_of(table.names[column]);
    if (std::ranges::count(words, word) + std::ranges::count(words, word + 's') > 0) found.push_back(column);
  }
  return found;
}

bool is_mostly_distinct(const Sample& sample, std::size_t column) {
  std::set<std::string_view> cells;
  for (const SampleRow& row : sample) cells.insert(row.cells[column]);
  cells.erase("");
  return 2 * cells.size() > sample.size();
}

}  // namespace

std::optional<std::size_t> only_column(const Table& table, const Indices& found, const std::string& option) {
  if (found.size() > 1) refuse("{} takes one column, not {}", option, listed(table, found));
  return found.empty() ? std::nullopt : std::optional{found[0]};
}

void choose_amounts(const Survey& survey, const ReadOptions& options, Columns& chosen, Notes& notes) {
  const Table& table = survey.table;
  if (!options.loads.empty())
    chosen.load = only_column(table, look_up(table, options.loads), options.wording("load"));
  for (const ReadOptions::Further& asked : options.further) {
    const Indices found = asked.is_guessed ? with_word(table, asked.column) : look_up(table, asked.column);
    chosen.further.push_back(only_column(table, found, options.wording(asked.setting)));
  }
  if (options.facilities) choose_terms(survey, options, chosen, notes);
}

bool is_amount(const Columns& chosen, std::size_t column) {
  return column == chosen.weight || column == chosen.load || column == chosen.capacity.column ||
         column == chosen.opening_cost.column || column == chosen.must_open.column ||
         column == chosen.min_load.column || column == chosen.handling_cost.column ||
         std::ranges::count(chosen.further, column) > 0;
}

Indices without_a_role(const Table& table, const Columns& chosen) {
  std::vector<bool> is_position(table.names.size());
  for (const Indices* columns : {&chosen.coordinates, &chosen.position_parts}) {
    for (const std::size_t column : *columns) is_position[column] = true;
  }
  for (const DegreeColumn& degrees : chosen.degrees)
    is_position[degrees.hemispheres.value_or(degrees.column)] = true;
  Indices left;
  for (std::size_t column = 0; column < is_position.size(); ++column) {
    if (!is_position[column] && !is_amount(chosen, column) && column != chosen.name) left.push_back(column);
  }
  return left;
}

std::optional<std::size_t> choose_name(const Survey& survey, const ReadOptions& options,
                                       const Columns& chosen) {
  const Table& table = survey.table;
  if (options.names == "none") return std::nullopt;
  if (!options.names.empty())
    return only_column(table, look_up(table, options.names), options.wording("names"));
  std::optional<std::size_t> best;
  int best_rank = 0;
  for (const std::size_t column : without_a_role(table, chosen)) {
    if (survey.is_empty(column)) continue;
    if (holds_yes_or_no(survey.sample, column) && !names_names(table.names[column]) &&
        role_of(table.names[column]) != Role::label)
      continue;
    const bool is_text =
        !holds_quantities(survey.sample, column) && !holds(survey.sample, column, is_position);
    const bool is_named = is_text && names_names(table.names[column]);
    const bool is_distinct = is_mostly_distinct(survey.sample, column);
    if (chosen.id && !is_distinct) continue;  // The ids are then the better names.
    const bool is_id = survey.roles[column] == Role::label && term_of(table.names[column]).term == Term::none;
    const int rank = (is_named ? 4 : 0) + (!is_distinct ? 0 : is_text ? 2 : is_id ? 1 : 0);
    if (rank <= best_rank) continue;
    best = column;
    best_rank = rank;
  }
  return best;
}

Indices find_unused(const Survey& survey, const Columns& chosen) {
  Indices unused = without_a_role(survey.table, chosen);
  std::erase(unused, chosen.id);
  std::erase_if(unused, [&](std::size_t column) {
    const bool may_fill_later = survey.sample.size() == rows_in_a_survey && survey.is_empty(column) &&
                                !survey.table.names[column].empty();
    return !may_fill_later && !holds_quantities(survey.sample, column) &&
           !holds_yes_or_no(survey.sample, column);
  });
  return unused;
}

}  // namespace weber::datasets
