#include "columns/extras.hpp"

#include <set>

#include "base/refuse.hpp"
#include "cells/positions.hpp"

namespace weber::datasets {
namespace {

std::optional<std::size_t> only_column(const Table& table, const Indices& found, std::string_view what) {
  if (found.size() > 1) refuse("each of {} could be the {}; keep one of them", listed(table, found), what);
  return found.empty() ? std::nullopt : std::optional{found[0]};
}

bool is_mostly_distinct(const Sample& sample, std::size_t column) {
  std::set<std::string_view> cells;
  for (const SampleRow& row : sample) cells.insert(row.cells[column]);
  cells.erase("");
  return 2 * cells.size() > sample.size();
}

}  // namespace

void choose_amounts(const Survey& survey, const ReadOptions& options, Columns& chosen) {
  const Table& table = survey.table;
  if (!options.loads.empty()) chosen.load = only_column(table, look_up(table, options.loads), "load");
  if (!options.facilities) return;
  const auto named = [&](bool (*fits)(std::string_view)) {
    Indices found;
    for (std::size_t column = 0; column < table.names.size(); ++column) {
      if (fits(table.names[column]) && !is_amount(chosen, column) && !contains(chosen.coordinates, column))
        found.push_back(column);
    }
    return found;
  };
  chosen.capacity = only_column(table, named(names_capacity), "capacity");
  chosen.opening_cost = only_column(table, named(names_opening_cost), "opening cost");
}

bool is_amount(const Columns& chosen, std::size_t column) {
  return column == chosen.weight || column == chosen.load || column == chosen.capacity ||
         column == chosen.opening_cost;
}

std::optional<std::size_t> choose_name(const Survey& survey, const ReadOptions& options,
                                       const Columns& chosen) {
  const Table& table = survey.table;
  if (options.names == "none") return std::nullopt;
  if (!options.names.empty()) return only_column(table, look_up(table, options.names), "name");
  std::optional<std::size_t> best;
  int best_rank = 0;
  for (std::size_t column = 0; column < table.names.size(); ++column) {
    if (is_amount(chosen, column) || contains(chosen.coordinates, column) || survey.is_empty(column))
      continue;
    const bool is_text = !holds_numbers(survey.sample, column) && !holds(survey.sample, column, is_position);
    const bool is_named = is_text && names_names(table.names[column]);
    const bool is_distinct = is_mostly_distinct(survey.sample, column);
    const bool is_id = survey.roles[column] == Role::label;
    const int rank = (is_named ? 4 : 0) + (!is_distinct ? 0 : is_text ? 2 : is_id ? 1 : 0);
    if (rank <= best_rank) continue;
    best = column;
    best_rank = rank;
  }
  return best;
}

}  // namespace weber::datasets
