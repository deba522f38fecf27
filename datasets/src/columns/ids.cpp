#include "columns/ids.hpp"

#include <set>

#include "base/refuse.hpp"
#include "cells/words.hpp"
#include "columns/extras.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {

std::string_view id_text(const Source& source, std::string_view cell) {
  cell = trim(cell);
  const bool is_whole = source.by_columns != nullptr && cell.ends_with(".0") &&
                        cell.find_first_not_of("-0123456789") == cell.size() - 2;
  return is_whole ? cell.substr(0, cell.size() - 2) : cell;
}

std::optional<std::size_t> choose_id(const Source& source, const Survey& survey, const ReadOptions& options,
                                     const Columns& chosen, Notes& notes) {
  const Table& table = survey.table;
  const std::string setting = options.wording(options.id_setting);
  if (options.id == "none") return std::nullopt;
  if (!options.id.empty()) return only_column(table, look_up(table, options.id), setting);

  using Rank = std::tuple<std::size_t, bool, bool, bool>;
  Rank best_rank{1, false, false, false};
  Indices best;
  for (const std::size_t column : without_a_role(table, chosen)) {
    std::set<std::string_view> distinct;
    std::size_t known = 0;
    for (const SampleRow& row : survey.sample) {
      known += options.is_known_id(id_text(source, row.cells[column])) ? 1 : 0;
      distinct.insert(row.cells[column]);
    }
    const Words words = words_of(table.names[column]);
    const bool names_nodes = std::ranges::count(words, "node") + std::ranges::count(words, "osmid") > 0;
    const bool looks_like_ids =
        names_nodes || survey.roles[column] == Role::label || !holds_numbers(survey.sample, column);
    // Small counts are easily among ids that are numbers.
    if (!looks_like_ids && (distinct.size() < survey.sample.size() || 2 * known <= survey.sample.size()))
      continue;
    const Rank rank{known, names_nodes, looks_like_ids, !table.names[column].empty()};
    if (rank > best_rank) best.clear();
    if (rank >= best_rank) best.push_back(column);
    best_rank = std::max(best_rank, rank);
  }
  const auto differs = [&](std::size_t column) {
    return std::ranges::any_of(survey.sample,
                               [&](const SampleRow& row) { return row.cells[column] != row.cells[best[0]]; });
  };
  if (std::ranges::any_of(best, differs))
    refuse("each of {} could hold the ids; choose with {}", listed(table, best), setting);
  if (!best.empty() && !std::get<2>(best_rank)) {
    notes.push_back(fmt::format(
        "{} is taken as the ids, since its numbers are among those of the distances; if it is not, give {}",
        listed(table, {best[0]}), options.wording(options.id_setting, "none")));
  }
  return best.empty() ? std::nullopt : std::optional{best[0]};
}

}  // namespace weber::datasets
