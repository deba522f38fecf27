#include "distances/grid.hpp"

#include <set>

#include "base/refuse.hpp"
#include "cells/numbers.hpp"
#include "cells/roles.hpp"
#include "cells/words.hpp"
#include "columns/ids.hpp"
#include "distances/distances.hpp"
#include "distances/pair_columns.hpp"
#include "values/totals.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

struct GridLayout {
  std::vector<std::string> names;
  bool has_header_among_rows = false;
  std::optional<std::size_t> labels{};
  Indices destinations{};
};

bool has_names(const std::vector<std::string>& names) {
  return std::ranges::any_of(names, [](const std::string& name) { return !name.empty(); });
}

/// Postcodes and the like: the first row and the first column are far above all that lies between them.
bool has_codes_at_its_edges(const Sample& sample) {
  double lowest_code = HUGE_VAL;
  double longest = 0;
  for (const SampleRow& row : sample) {
    const bool is_first = &row == sample.data();
    for (std::size_t column = is_first ? 1 : 0; column < row.cells.size(); ++column) {
      const double value = parse_plain_number(row.cells[column]).value_or(0);
      if (is_first || column == 0) lowest_code = std::min(lowest_code, value);
      if (!is_first && column > 0) longest = std::max(longest, value);
    }
  }
  return longest > 0 && lowest_code > 10 * longest;
}

/// Ids that are numbers look like data to the search for a header, but the corner above the labels gives
/// them away.
bool begins_with_numeric_header(const Source& source, const Sample& sample, const ReadOptions& options) {
  const std::vector<std::string>& first = sample[0].cells;
  if (options.header || source.by_columns != nullptr || has_names(source.table->names) || sample.size() < 2)
    return false;
  if (is_number(first[0])) return first[0] == "0" && has_codes_at_its_edges(sample);
  const std::set<std::string_view> ids(first.begin() + 1, first.end());
  if (ids.size() + 1 != first.size() || std::ranges::any_of(ids, is_missing)) return false;
  if (first[0].empty()) return !sample[1].cells[0].empty();
  const auto has_decimals = [](std::string_view id) { return id.find_first_of(".,") != std::string::npos; };
  return !is_missing(first[0]) &&
         (std::ranges::none_of(ids, has_decimals) || !std::ranges::all_of(ids, is_number));
}

bool begins_with_labels(const GridLayout& layout, const Sample& sample) {
  static const WordList words = "zone tract area block place town municipality";
  if (layout.has_header_among_rows || holds_text(sample, 0)) return true;
  const std::string& corner = layout.names[0];
  if (layout.names.size() < 2 || !has_names(layout.names)) return false;
  if (corner == "0") return layout.names[1] != "1";  // pandas counts its columns from 0.
  const Words own = words_of(corner);
  const bool is_numbered_site =
      corner.find_first_of("0123456789") != std::string::npos && !corner.starts_with("Unnamed");
  return corner.empty() || (!is_number(corner) && is_number(layout.names[1])) ||
         (!is_numbered_site && (role_of(corner) == Role::label || names_origins(corner) ||
                                names_points(corner).has_value() || (own.size() == 1 && words.has(own[0]))));
}

/// A site may be called "North", so only a few plain headers stand for no site.
bool describes_origin(const std::vector<std::string>& names, std::size_t column) {
  const auto has = [&](std::string_view name) {
    return std::ranges::any_of(names, [&](const auto& own) { return lower(own) == name; });
  };
  static const WordList others = "lat lon lng latitude longitude min max minimum maximum nearest closest";
  const std::string name = lower(names[column]);
  return role_of(name) == Role::weight || others.has(name) ||
         ((name == "x" || name == "y") && has("x") && has("y") && !has("w") && !has("z"));
}

GridLayout grid_layout(const Source& source, const Sample& sample, const DistanceOptions& options,
                       DistanceData& out) {
  const Table& table = *source.table;
  GridLayout layout{table.names, begins_with_numeric_header(source, sample, options.reading)};
  if (layout.has_header_among_rows) {
    layout.names = sample[0].cells;
    // A blank corner may also be the first cell of a blank diagonal.
    if (!layout.names[0].empty() || (sample[1].cells.size() > 1 && is_missing(sample[1].cells[1])))
      out.notes.push_back(fmt::format("{} {} is taken as the ids of the columns{}", table.line_word,
                                      sample[0].line, options.reading.wording.see({"header"})));
  }
  if (options.ids.empty() && begins_with_labels(layout, sample)) layout.labels = 0;
  if (!options.ids.empty() && options.ids[0] != "none") layout.labels = look_up(table, options.ids[0])[0];
  Indices left_out;
  for (std::size_t column = 0; column < layout.names.size(); ++column) {
    const auto is_blank = [&](const SampleRow& row) { return row.cells[column].empty(); };
    const bool is_spare = column + 1 == layout.names.size() && layout.names[column].empty() &&
                          has_names(layout.names) && std::ranges::all_of(sample, is_blank);
    if (column == layout.labels || is_spare) continue;
    const auto has_number = [&](const SampleRow& row) { return is_number(row.cells[column]); };
    const bool is_text = holds_text(sample, column) && std::ranges::none_of(sample, has_number);
    if (is_text && !layout.labels && options.ids.empty()) {
      layout.labels = column;
      continue;
    }
    (is_text || describes_origin(layout.names, column) ? left_out : layout.destinations).push_back(column);
  }
  for (const std::size_t column : left_out) out.unused.push_back(column_name(table, column));
  if (!left_out.empty())
    out.notes.push_back(fmt::format("left out, as no distances: {}", listed(table, left_out)));
  if (layout.destinations.empty())
    refuse("there are no distances: no column holds plain numbers, such as minutes");
  return layout;
}

/// Numbers in memory need no detour through text. Returns false if one of them needs a closer look.
bool copy_grid(const Source& source, const GridLayout& layout, DistanceData& out) {
  const ColumnTable* table = source.by_columns;
  if (table == nullptr || !std::ranges::all_of(layout.destinations,
                                               [&](std::size_t j) { return bool{table->column(j).numbers}; }))
    return false;
  constexpr std::size_t rows_at_a_time = 256;
  for (std::size_t first = 0; first < table->max_rows(); first += rows_at_a_time) {
    for (std::size_t j = 0; j < layout.destinations.size(); ++j) {
      const std::span<double> cells{out.grid.colptr(j) + first,
                                    std::min(rows_at_a_time, table->max_rows() - first)};
      table->column(layout.destinations[j]).numbers(first, cells);
      if (std::ranges::any_of(cells, [](double x) { return x < 0 || x > CellReader::max_value; }))
        return false;
    }
  }
  out.origins.resize(layout.labels ? table->max_rows() : 0);
  if (layout.labels) table->read_texts(*layout.labels, 0, out.origins);
  for (std::string& id : out.origins) id = std::string{id_text(source, id)};
  return true;
}

void parse_grid(const Source& source, const GridLayout& layout, const ReadOptions& options,
                DistanceData& out) {
  CellReader reader{source, layout.destinations, options, out.notes};
  std::size_t rows = 0;
  bool is_header = layout.has_header_among_rows;
  source.table->for_each_row([&](const Row& row) {
    if (std::exchange(is_header, false)) return true;
    if (layout.labels) out.origins.emplace_back(id_text(source, row.cells[*layout.labels]));
    for (std::size_t j = 0; j < layout.destinations.size(); ++j)
      out.grid.at(rows, j) = read_distance(reader, row, layout.destinations[j]);
    ++rows;
    return true;
  });
  out.grid.resize(rows, out.grid.n_cols);
}

void check_ids(const std::vector<std::string>& ids, const char* what, const Wording& wording) {
  static const WordList terms =
      "capacity capacities openingcost openingcosts fixedcost fixedcosts demand weight";
  if (ids.size() > 1 && is_total_label(ids.back()))
    refuse("the {} {} looks like a total; remove or rename it", what, in_quotes(ids.back()));
  std::set<std::string_view> seen;
  for (const std::string& id : ids) {
    if (terms.has(joined(words_of(id))))
      refuse("the {} {} holds no distances; move it to a table of the sites or of the points", what,
             in_quotes(id));
    if (id.empty()) refuse("{} {} of the distances has no id", what, seen.size() + 1);
    if (!seen.insert(id).second)
      refuse("two {}s have the id {}; if the table has a row for each pair, give {}", what, in_quotes(id),
             wording("distance_ids", "FROM,TO"));
  }
}

}  // namespace

void check_grid_size(std::size_t rows, std::size_t columns) {
  if (rows * columns * sizeof(double) > max_file_bytes)
    refuse("{} rows of {} distances are more than the limit of {} GiB", rows, columns, max_file_bytes >> 30);
}

void read_grid(const Source& source, const Sample& sample, const DistanceOptions& options,
               DistanceData& out) {
  const Wording& wording = options.reading.wording;
  if (!options.column.empty())
    refuse("{} has no effect, as this is read as a grid; if it has a row for each pair, give {}",
           wording("distance_column"), wording("distance_ids", "FROM,TO"));
  const GridLayout layout = grid_layout(source, sample, options, out);
  check_grid_size(source.table->max_rows(), layout.destinations.size());
  out.grid.set_size(source.table->max_rows(), layout.destinations.size());
  if (!copy_grid(source, layout, out)) parse_grid(source, layout, options.reading, out);
  std::tie(out.rows, out.columns) = std::pair{out.grid.n_rows, out.grid.n_cols};
  for (const std::size_t column : layout.destinations)
    out.destinations.emplace_back(trim(layout.names[column]));
  if (!has_names(out.destinations)) out.destinations.clear();
  check_ids(out.origins, "row", wording);
  check_ids(out.destinations, "column", wording);
  if (layout.labels) out.origins_are_points = names_points(layout.names[*layout.labels]);
}

}  // namespace weber::datasets
