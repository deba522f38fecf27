#include "distances/pair_columns.hpp"

#include <set>

#include "base/refuse.hpp"
#include "cells/numbers.hpp"
#include "cells/positions.hpp"
#include "cells/roles.hpp"
#include "cells/words.hpp"
#include "columns/survey.hpp"

namespace weber::datasets {
namespace {

bool has_word(std::string_view name, const WordList& list) {
  return std::ranges::any_of(words_of(name), [&](const std::string& word) { return list.has(word); });
}

bool names_distance(std::string_view name) {
  static const WordList words =
      "distance distances dist length len time duration durations cost costs km m miles mi meters metres "
      "minutes min mins seconds sec secs hours impedance entfernung distanz länge zeit fahrzeit dauer kosten "
      "durée temps distancia tiempo duración";
  return has_word(name, words);
}

/// "DestinationRank" and "from_lon" are about one end, but are not its id.
bool names_property(std::string_view name) {
  static const WordList words = "rank x y z geometry demand weight population capacity";
  const Role role = role_of(name);
  return has_word(name, words) || names_distance(name) || role == Role::latitude || role == Role::longitude;
}

bool names_destinations(std::string_view name) {
  static const WordList words = "to toid tonode destination destinationid dest target dst end nach ziel";
  return has_word(name, words) && !names_property(name);
}

std::size_t distinct_cells(const Sample& sample, std::size_t column) {
  std::set<std::string_view> cells;
  for (const SampleRow& row : sample) cells.insert(row.cells[column]);
  return cells.size();
}

class PairColumnChooser {
 public:
  PairColumnChooser(const Table& table, const Sample& sample, const DistanceOptions& options,
                    DistanceData& out)
      : table_{table}, sample_{sample}, options_{options}, wording_{options.reading.wording}, out_{out} {
    // pandas and R put the numbers of the rows first, under no name.
    const bool has_row_numbers = table.names.size() > 3 && table.names[0].empty() &&
                                 !table.names[1].empty() && holds_only_digits(sample, 0) && !repeats(0);
    for (std::size_t column = has_row_numbers ? 1 : 0; column < table.names.size(); ++column)
      columns_.push_back(column);
  }

  std::optional<PairColumns> choose() {
    const Indices ends = options_.ids.empty() ? find_ends() : ends_as_asked();
    if (ends.size() != 2) {
      if (options_.is_network)
        refuse("no two columns look like the ends of an edge; name them with {}", ask_for_ends());
      return std::nullopt;
    }
    const PairColumns chosen{ends[0], ends[1], choose_distance(ends)};
    out_.origin_column = column_name(table_, ends[0]);
    out_.destination_column = column_name(table_, ends[1]);
    out_.distance_column = column_name(table_, chosen.distance);
    const std::optional<bool> first = names_points(table_.names[ends[0]]);
    const std::optional<bool> second = names_points(table_.names[ends[1]]);
    if (first != second) out_.origins_are_points = first ? *first : second == false;
    out_.has_one_way_marks =
        !those([](const std::string& name) { return joined(words_of(name)) == "oneway"; }).empty();
    return chosen;
  }

 private:
  template <class Test>
  [[nodiscard]] Indices those(const Test& test) const {
    Indices found = columns_;
    std::erase_if(found, [&](std::size_t column) { return !test(table_.names[column]); });
    return found;
  }

  [[nodiscard]] bool repeats(std::size_t column) const {
    return distinct_cells(sample_, column) < sample_.size();
  }
  [[nodiscard]] std::string ask_for_ends() const { return wording_("distance_ids", "FROM,TO"); }

  [[nodiscard]] Indices ends_as_asked() const {
    if (options_.ids.size() == 1) return {};
    Indices ends;
    for (const std::string& wanted : options_.ids)
      std::ranges::copy(look_up(table_, wanted), std::back_inserter(ends));
    if (ends.size() != 2 || ends[0] == ends[1])
      refuse("{} takes two columns for a list of pairs, or one for a grid", wording_("distance_ids"));
    return ends;
  }

  /// Of "from_id" and "from_name", the first.
  [[nodiscard]] Indices preferring_ids(const Indices& found) const {
    static const WordList words = "id oid fromid toid originid destinationid";
    Indices ids = found;
    std::erase_if(ids, [&](std::size_t column) { return !has_word(table_.names[column], words); });
    return ids.empty() ? found : ids;
  }

  Indices find_ends() {
    if (columns_.size() < 3) return {};
    const Indices from = preferring_ids(those(names_origins));
    const Indices to = preferring_ids(those(names_destinations));
    if (from.size() == 1 && to.size() == 1 && from != to &&
        (repeats(from[0]) || repeats(to[0]) || holds_text(sample_, to[0]) || options_.is_network ||
         columns_.size() == 3))
      return {from[0], to[0]};
    const std::string first_two =
        joined(words_of(table_.names[columns_[0]])) + ',' + joined(words_of(table_.names[columns_[1]]));
    const auto is_filled = [&](const SampleRow& row) {
      return !is_missing(row.cells[columns_[0]]) && !is_missing(row.cells[columns_[1]]);
    };
    if ((first_two == "u,v" || first_two == "i,j") && std::ranges::all_of(sample_, is_filled))
      return {columns_[0], columns_[1]};

    Indices ends = likely_ids();
    if (ends.size() < 2 && columns_.size() == 3) ends = first_two_as_ids();
    if (ends.size() < 2 ||
        (!options_.is_network && std::ranges::none_of(ends, [&](std::size_t j) { return repeats(j); })))
      return {};
    if (ends.size() > 2)
      refuse("each of {} could hold the ids of a pair; choose with {}", listed(table_, ends), ask_for_ends());
    out_.names_direction =
        contains(from, ends[0]) || contains(from, ends[1]) || contains(to, ends[0]) || contains(to, ends[1]);
    if (contains(to, ends[0]) || contains(from, ends[1])) std::swap(ends[0], ends[1]);
    return ends;
  }

  /// They come before all columns of a grid, so a wide table has them only at its left.
  [[nodiscard]] Indices likely_ids() const {
    constexpr std::size_t widest_list = 30;
    Indices ids;
    for (const std::size_t column : columns_) {
      const std::string& name = table_.names[column];
      if (column >= widest_list) break;
      const bool is_text = holds_text(sample_, column) && !holds_yes_or_no(sample_, column) &&
                           !holds(sample_, column, is_position) && !names_distance(name);
      const bool may_name_ids = role_of(name) == Role::label ||
                                (names_points(name) && name.find_first_of("0123456789") == std::string::npos);
      if (is_text || names_origins(name) || names_destinations(name) ||
          (may_name_ids && !names_property(name) && holds_only_digits(sample_, column) && ids.size() < 2))
        ids.push_back(column);
    }
    // Beside the labels of a grid's rows, "Depot" is the name of a site, and a column of text is a remark.
    const bool is_whole = sample_.size() < rows_in_a_survey;
    const auto labels_rows = [&](std::size_t which) {
      return !repeats(ids[which]) && (is_whole || !holds_text(sample_, ids[1 - which]));
    };
    const bool is_grid = ids.size() == 2 && columns_.size() > 3 && !options_.is_network &&
                         (labels_rows(0) || (is_whole && labels_rows(1)));
    return is_grid ? Indices{} : ids;
  }

  Indices first_two_as_ids() {
    const auto may_be_id = [&](std::size_t column) {
      return holds_text(sample_, column) || holds_only_digits(sample_, column);
    };
    Indices ends{columns_[0], columns_[1]};
    if (!std::ranges::all_of(ends, may_be_id) || (!options_.is_network && !repeats(ends[0]))) return {};
    if (options_.is_network || holds_text(sample_, ends[0]) || names_distance(table_.names[columns_[2]]))
      return ends;
    if (columns_[0] > 0) return {};  // What looked like the numbers of the rows are the ids of a grid.
    std::set<std::pair<std::string_view, std::string_view>> pairs;
    for (const SampleRow& row : sample_) {
      if (!pairs.emplace(row.cells[ends[0]], row.cells[ends[1]]).second) return {};
    }
    if (sample_.size() < 6 ||
        2 * sample_.size() < distinct_cells(sample_, ends[0]) * distinct_cells(sample_, ends[1])) {
      refuse("its three columns may be a list of pairs, or a grid with three sites; settle it with {} or {}",
             wording_("distance_ids", "1,2"), wording_("distance_ids", "none"));
    }
    out_.notes.push_back("its first two columns are taken as the ids of a pair" +
                         wording_.see({"distance_ids"}));
    return ends;
  }

  std::size_t choose_distance(const Indices& ends) {
    Indices numeric = columns_;
    std::erase_if(numeric, [&](std::size_t column) {
      const auto is_blank = [&](const SampleRow& row) { return is_missing(row.cells[column]); };
      return contains(ends, column) || holds_text(sample_, column) ||
             (std::ranges::all_of(sample_, is_blank) && !names_distance(table_.names[column]));
    });
    const Indices found =
        options_.column.empty() ? likely_distances(numeric) : look_up(table_, options_.column);
    if (found.empty()) refuse("no column beside {} holds distances as plain numbers", listed(table_, ends));
    if (found.size() > 1)
      refuse("each of {} could be the distance; choose with {}", listed(table_, found),
             wording_("distance_column", "NAME"));
    if (contains(ends, found[0])) refuse("{} cannot be both an id and the distance", listed(table_, found));
    for (const std::size_t column : numeric) {
      if (column != found[0]) out_.unused.push_back(column_name(table_, column));
    }
    return found[0];
  }

  [[nodiscard]] Indices likely_distances(const Indices& numeric) const {
    Indices named = numeric;
    std::erase_if(named, [&](std::size_t column) { return !names_distance(table_.names[column]); });
    if (named.empty()) return numeric;
    // Such as "total_cost" beside "entry_cost", "network_cost" and "exit_cost".
    Indices totals = named;
    std::erase_if(totals, [&](std::size_t column) { return words_of(table_.names[column])[0] != "total"; });
    const auto is_part = [&](std::size_t column) {
      return words_of(table_.names[column]).back() == words_of(table_.names[totals[0]]).back();
    };
    return totals.size() == 1 && std::ranges::all_of(named, is_part) ? totals : named;
  }

  const Table& table_;
  const Sample& sample_;
  const DistanceOptions& options_;
  const Wording& wording_;
  DistanceData& out_;
  Indices columns_;
};

}  // namespace

bool names_origins(std::string_view name) {
  static const WordList words = "from fromid fromnode origin originid source src orig start von quelle";
  return has_word(name, words) && !names_property(name);
}

std::optional<bool> names_points(std::string_view name) {
  static const WordList points = "customer customers client clients point points patient household kunde";
  static const WordList sites =
      "site sites facility facilities depot depots warehouse warehouses candidate center centre hub dc plant "
      "standort lager";
  return has_word(name, points) != has_word(name, sites) ? std::optional{has_word(name, points)}
                                                         : std::nullopt;
}

bool holds_text(const Sample& sample, std::size_t column) {
  return !holds_numbers(sample, column) &&
         !std::ranges::all_of(sample, [&](const SampleRow& row) { return is_missing(row.cells[column]); });
}

bool holds_only_digits(const Sample& sample, std::size_t column) {
  return std::ranges::all_of(sample, [&](const SampleRow& row) {
    std::string_view cell = row.cells[column];
    if (cell.ends_with(".0")) cell.remove_suffix(2);
    return !cell.empty() && cell.find_first_not_of("0123456789") == std::string_view::npos;
  });
}

std::optional<PairColumns> choose_pair_columns(const Table& table, const Sample& sample,
                                               const DistanceOptions& options, DistanceData& out) {
  return PairColumnChooser{table, sample, options, out}.choose();
}

}  // namespace weber::datasets
