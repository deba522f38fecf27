#include "columns/columns.hpp"

#include <charconv>

#include "base/refuse.hpp"
#include "cells/roles.hpp"
#include "columns/codes.hpp"
#include "table/sample.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

using Indices = std::vector<std::size_t>;

bool contains(const Indices& columns, std::size_t column) {
  return std::find(columns.begin(), columns.end(), column) != columns.end();
}

std::string listed(const Table& table, const Indices& columns) {
  std::string text;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (i == 8) return fmt::format("{} and {} more", text, columns.size() - i);
    const std::string& name = table.names[columns[i]];
    text += (i > 0 ? ", " : "") + (name.empty() ? column_name(table, columns[i]) : in_quotes(name));
  }
  return text;
}

std::optional<std::size_t> column_number(std::string_view text) {
  std::size_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc{} && end == text.data() + text.size() ? std::optional{number} : std::nullopt;
}

/// The columns that a name, a number or a range stands for.
Indices look_up(const Table& table, std::string_view wanted) {
  wanted = trim(wanted);
  for (const bool exact : {true, false}) {
    Indices found;
    for (std::size_t column = 0; column < table.names.size(); ++column) {
      const std::string_view name = trim(table.names[column]);
      if (!name.empty() && (exact ? name == wanted : lower(name) == lower(wanted))) found.push_back(column);
    }
    if (found.size() > 1) refuse("several columns are named {}; give a number instead", in_quotes(wanted));
    if (!found.empty()) return found;
  }
  const std::size_t dash = wanted.find('-');
  const auto first = column_number(wanted.substr(0, dash));
  const auto last = column_number(wanted.substr(dash + 1));
  if (first && last && *first >= 1 && *first <= *last && *last <= table.names.size()) {
    Indices range;
    for (std::size_t number = *first; number <= *last; ++number) range.push_back(number - 1);
    return range;
  }
  std::vector<std::string_view> names{table.names.begin(), table.names.end()};
  std::erase(names, "");
  refuse("there is no column {}; {}", in_quotes(wanted),
         first || names.empty() ? fmt::format("the columns are numbered 1 to {}", table.names.size())
                                : suggest(wanted, names));
}

class ColumnChooser {
 public:
  ColumnChooser(const Source& source, const ReadOptions& options, Notes& notes)
      : source_{source},
        table_{*source.table},
        options_{options},
        notes_{notes},
        sample_{take_sample(table_, 1000)} {
    if (sample_.empty() || table_.names.empty()) refuse("there are no points");
    for (const std::string& name : table_.names) roles_.push_back(role_of(name));
    for (const std::size_t column : source.labels) roles_[column] = Role::label;
  }

  Columns choose() {
    for (const std::string& wanted : options_.columns) {
      for (const std::size_t column : look_up(table_, wanted)) {
        if (contains(chosen_.coordinates, column)) refuse("{} is asked for twice", listed(table_, {column}));
        chosen_.coordinates.push_back(column);
      }
    }
    if (chosen_.coordinates.empty()) chosen_.coordinates = source_.coordinates;
    choose_weight();
    if (chosen_.coordinates.empty()) choose_by_name();
    if (chosen_.coordinates.empty()) choose_by_content();
    if (chosen_.weight && contains(chosen_.coordinates, *chosen_.weight)) {
      refuse("{} cannot be both a coordinate and the weight", listed(table_, {*chosen_.weight}));
    }
    if (options_.geo) {
      put_latitude_first();
      chosen_.latitude = 0;
    } else if (options_.columns.empty() && chosen_.coordinates.size() == 2 &&
               roles_[chosen_.coordinates[1]] == Role::latitude) {
      chosen_.latitude = 1;
    }
    return chosen_;
  }

 private:
  [[nodiscard]] Indices with_role(Role role) const {
    Indices columns;
    for (std::size_t column = 0; column < roles_.size(); ++column) {
      if (roles_[column] == role) columns.push_back(column);
    }
    return columns;
  }

  void choose_weight() {
    if (options_.weights == "none") return;
    Indices found = options_.weights.empty() ? with_role(Role::weight) : look_up(table_, options_.weights);
    if (options_.weights.empty()) {
      std::erase_if(found, [&](std::size_t column) { return contains(chosen_.coordinates, column); });
    }
    if (found.size() > 1) {
      refuse("each of {} could be the weight; choose with --weights COLUMN or --weights none",
             listed(table_, found));
    }
    if (!found.empty()) chosen_.weight = found[0];
  }

  void choose_by_name() {
    const auto pair = [&](Role first, Role second) {
      Indices columns = with_role(first);
      const Indices others = with_role(second);
      if (columns.empty() || others.empty()) return Indices{};
      columns.insert(columns.end(), others.begin(), others.end());
      return columns;
    };
    Indices found = pair(Role::longitude, Role::latitude);
    const Indices plane = options_.geo && !found.empty() ? Indices{} : pair(Role::x, Role::y);
    found.insert(found.end(), plane.begin(), plane.end());
    if (found.empty()) return;
    // Our own output adds center_x and center_y to the input's columns.
    const auto is_added = [&](std::size_t column) { return table_.names[column].starts_with("center_"); };
    if (found.size() == 4 && std::count_if(found.begin(), found.end(), is_added) == 2)
      std::erase_if(found, is_added);
    if (found.size() > 2)
      refuse("each of {} could be a coordinate; choose with --columns", listed(table_, found));
    const Indices z = with_role(Role::z);
    if (!plane.empty() && !options_.geo && z.size() == 1 && z[0] != chosen_.weight) found.push_back(z[0]);
    chosen_.coordinates = found;

    Indices unused;
    for (std::size_t column = 0; column < roles_.size(); ++column) {
      if (roles_[column] == Role::unknown && column != chosen_.weight && holds_numbers(sample_, column)) {
        unused.push_back(column);
      }
    }
    if (!unused.empty())
      notes_.push_back(fmt::format("not used: {} (see --weights and --columns)", listed(table_, unused)));
  }

  /// Without the usual names, every column of quantities is a coordinate.
  void choose_by_content() {
    Indices left_out;
    Indices& kept = chosen_.coordinates;
    for (std::size_t column = 0; column < roles_.size(); ++column) {
      if (column == chosen_.weight) continue;
      const bool empty = std::all_of(sample_.begin(), sample_.end(),
                                     [&](const SampleRow& row) { return row.cells[column].empty(); });
      // A delimiter at the end of each row is common, and worth no note.
      if (empty && table_.names[column].empty() && column + 1 == roles_.size() && kept.size() != 1) continue;
      (roles_[column] != Role::label && holds_numbers(sample_, column) ? kept : left_out).push_back(column);
    }
    const Indices codes = find_codes(table_, sample_, kept, notes_);
    std::erase_if(kept, [&](std::size_t column) { return contains(codes, column); });
    left_out.insert(left_out.end(), codes.begin(), codes.end());

    if (kept.empty()) refuse("no column holds coordinates, only text or ids; choose with --columns");
    const Role role = roles_[kept[0]];
    if (kept.size() == 1 && (role == Role::latitude || role == Role::longitude || role == Role::y)) {
      refuse("{} lacks its partner; for points on a line, name it with --columns", listed(table_, kept));
    }
    if (!left_out.empty()) {
      notes_.push_back(
          fmt::format("left out as ids, text or empty: {} (see --columns)", listed(table_, left_out)));
    }
    if (chosen_.weight && options_.weights.empty()) {
      notes_.push_back(fmt::format("{} is taken as the weight; with --weights none it is a coordinate",
                                   listed(table_, {*chosen_.weight})));
    }
  }

  void put_latitude_first() {
    Indices& pair = chosen_.coordinates;
    if (pair.size() != 2) {
      refuse(
          "--geo needs two coordinates, each in a column of its own, not {}; choose with --columns "
          "LATITUDE,LONGITUDE",
          listed(table_, pair));
    }
    const auto says = [&](std::size_t north, std::size_t east) {
      return roles_[north] == Role::latitude || roles_[north] == Role::y || roles_[east] == Role::longitude ||
             roles_[east] == Role::x;
    };
    if (says(pair[0], pair[1])) return;
    if (says(pair[1], pair[0])) return std::swap(pair[0], pair[1]);
    if (!options_.columns.empty()) return;
    if (beyond_the_poles(sample_, pair[0]) && !beyond_the_poles(sample_, pair[1]))
      std::swap(pair[0], pair[1]);
    notes_.push_back(
        fmt::format("{} is taken as latitude and {} as longitude; --columns LATITUDE,LONGITUDE sets that",
                    listed(table_, {pair[0]}), listed(table_, {pair[1]})));
  }

  const Source& source_;
  const Table& table_;
  const ReadOptions& options_;
  Notes& notes_;
  Sample sample_;
  std::vector<Role> roles_;
  Columns chosen_;
};

}  // namespace

Columns choose_columns(const Source& source, const ReadOptions& options, Notes& notes) {
  return ColumnChooser{source, options, notes}.choose();
}

std::string column_name(const Table& table, std::size_t column) {
  const std::string_view name = trim(table.names[column]);
  return name.empty() ? fmt::format("column {}", column + 1) : std::string{name};
}

}  // namespace weber::datasets
