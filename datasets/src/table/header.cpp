#include "table/header.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <optional>

#include "base/refuse.hpp"
#include "cells/numbers.hpp"
#include "cells/positions.hpp"
#include "cells/roles.hpp"
#include "table/data_rows.hpp"
#include "table/default_headers.hpp"
#include "table/sample.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

std::size_t filled_cells(const std::vector<std::string>& cells) {
  return cells.size() - std::count(cells.begin(), cells.end(), "");
}

/// "# x y", as NumPy writes a header, gives x, y.
std::vector<std::string> without_comment_mark(std::vector<std::string> cells, std::size_t width) {
  if (!starts_comment(cells[0]) || (cells[0] == "#" && cells.size() == width)) return cells;
  cells[0] = std::string{trim(cells[0].erase(0, cells[0].find_first_not_of("#%/")))};
  if (cells[0].empty()) cells.erase(cells.begin());
  return cells;
}

/// Words that make a comment a header, and that a sentence would hardly hold.
bool is_plain_role(const std::string& cell) {
  const std::string name = lower(cell);
  return name == "id" || name == "class" || name == "label" || name == "zip" || role_of(name) == Role::weight;
}

/// Looks at the rows above the data, given the columns in which the data has numbers.
class HeaderSearch {
 public:
  explicit HeaderSearch(const Sample& data) : width_{usual_width(data)} {
    for (const CellTest test : {is_number, is_datum, may_be_datum}) {
      is_value_ = test;
      for (std::size_t column = 0; column < width_; ++column) {
        if (holds(data, column, test)) numeric_.push_back(column);
      }
      if (!numeric_.empty()) break;
    }
  }

  [[nodiscard]] bool is_complete_data(const SampleRow& row) const {
    return !numeric_.empty() && count(row.cells, is_value_) == numeric_.size() && !is_remark(row) &&
           !names_coordinates(row.cells);
  }

  /// A row that may be faulty data is never passed over as a title.
  [[nodiscard]] bool may_be_data(const SampleRow& row) const {
    const auto is_mark = [](std::string_view cell) { return !cell.empty() && is_missing(cell); };
    const bool wordless = row.cells[0].find_first_not_of("0123456789+-.,;|\t ") == std::string::npos &&
                          row.cells[0].find_first_of("0123456789") != std::string::npos &&
                          role_of(row.cells[0]) != Role::label;
    return !is_remark(row) && (wordless || count(row.cells, is_value_) + count(row.cells, is_mark) > 0);
  }

  /// How much a row looks like the header; 0 for not at all.
  [[nodiscard]] int rank(const SampleRow& row, bool just_above_data) const {
    const auto cells = without_comment_mark(row.cells, width_);
    const bool fits = cells.size() == width_;
    const bool named = names_coordinates(cells);
    if (starts_comment(row.cells[0])) {
      return fits && (named || (width_ > 2 && std::any_of(cells.begin(), cells.end(), is_plain_role))) ? 3
                                                                                                       : 0;
    }
    if (named) return fits ? 5 : just_above_data ? 4 : 1;
    if (may_be_data(row)) return 0;
    if (count(cells, is_missing) <= 1 && fits && filled_cells(cells) > std::min<std::size_t>(width_ - 1, 1)) {
      return 2;
    }
    // A header of the wrong width must lead to an error, because its data may have been split wrongly.
    const bool usual_name = role_of(cells[0]) != Role::unknown && cells[0].find(' ') == std::string::npos;
    const bool narrow = cells.size() <= width_ && filled_cells(cells) > 1;
    return just_above_data && (narrow || (usual_name && cells.size() == 1)) ? 1 : 0;
  }

  [[nodiscard]] bool text_first() const { return numeric_.empty() || numeric_[0] != 0; }

 private:
  [[nodiscard]] bool is_remark(const SampleRow& row) const {
    return starts_comment(row.cells[0]) &&
           (!text_first() || row.cells[0] == "#" || row.cells.size() != width_);
  }

  [[nodiscard]] std::size_t count(const std::vector<std::string>& cells, CellTest test) const {
    return std::count_if(numeric_.begin(), numeric_.end(),
                         [&](std::size_t column) { return column < cells.size() && test(cells[column]); });
  }

  std::size_t width_;
  CellTest is_value_ = is_number;
  std::vector<std::size_t> numeric_;
};

Sample::const_iterator find_header(const Sample& sample, const HeaderSearch& search,
                                   const ReadOptions& options, std::vector<std::string>& notes) {
  if (options.header == false) return sample.end();
  if (!options.header && is_numbered_header(sample, options.wording, notes)) return sample.begin();
  const auto data = std::find_if(sample.begin(), sample.end(),
                                 [&](const SampleRow& row) { return search.is_complete_data(row); });
  auto header = sample.end();
  int best = 1;
  for (auto row = sample.begin(); row != data; ++row) {
    // Of two equal rows the first wins: the second is then refused as data, and not lost.
    const int rank = search.rank(*row, row + 1 == data);
    if (rank > best || (rank == best && header == sample.end())) {
      best = rank;
      header = row;
    }
  }
  if (header != sample.end() || !options.header) return header;
  return std::find_if(sample.begin(), sample.end(),
                      [](const auto& row) { return !starts_comment(row.cells[0]); });
}

/// A list of ids needs no number. Its first row is the header, unless it has a known id.
std::shared_ptr<Table> table_of_texts(std::shared_ptr<const Table> grid, const SampleRow& first,
                                      const ReadOptions& options) {
  const bool has_header = options.header.value_or(std::ranges::none_of(first.cells, options.is_known_id));
  const std::size_t width = first.cells.size();
  auto table =
      std::make_shared<DataRows>(std::move(grid), Layout{.first_line = first.line + (has_header ? 1 : 0),
                                                         .usual_width = width,
                                                         .needed_width = width,
                                                         .text_first = true});
  table->names = has_header ? first.cells : std::vector<std::string>(width);
  return table;
}

}  // namespace

std::shared_ptr<Table> below_header(std::shared_ptr<const Table> grid, const ReadOptions& options,
                                    std::vector<std::string>& notes, const Spelling& spelling) {
  const Sample sample = take_sample(*grid, 1000);
  const Sample data = likely_data(sample);
  if (data.empty()) {
    grid->for_each_row([](const Row&) { return true; });  // A fault that cut the sample short comes first.
    if (sample.empty()) refuse("there are no points: the table is empty");
    if (options.is_known_id) return table_of_texts(std::move(grid), sample[0], options);
    refuse("there are no points: no field is a number, up to {} {}, which begins {}{}", grid->line_word,
           sample.back().line, in_quotes(sample.back().cells[0]), options.wording.see({"delimiter"}));
  }
  const HeaderSearch search{data};
  const auto header = find_header(sample, search, options, notes);
  const auto top =
      header != sample.end() ? header : std::find_if(sample.begin(), sample.end(), [&](const auto& row) {
        return search.may_be_data(row) || (options.header == false && !starts_comment(row.cells[0]));
      });
  for (auto row = sample.begin(); row != top && notes.size() < 5; ++row) {
    if (starts_comment(row->cells[0])) continue;
    notes.push_back(fmt::format("{} {} is taken as a title: {}", grid->line_word, row->line,
                                in_quotes(trim(fmt::to_string(fmt::join(row->cells, " "))))));
  }

  Layout layout{.usual_width = usual_width(data), .text_first = search.text_first()};
  std::vector<std::string> names(layout.usual_width);
  if (header != sample.end()) names = without_comment_mark(header->cells, layout.usual_width);
  if (header != sample.end() && lacks_name_for_row_labels({header, sample.end()}, spelling)) {
    names.insert(names.begin(), "");
    notes.emplace_back("the header is one name short, so the first field of each row is taken as its label");
  }
  layout.id_first = !names.empty() && role_of(names[0]) == Role::label;
  layout.first_line = header != sample.end() ? header->line + 1 : top != sample.end() ? top->line : 0;
  const auto rows_filled = [&](std::size_t column) -> std::size_t {
    return std::count_if(data.begin(), data.end(), [&](const SampleRow& row) {
      return column < row.cells.size() && !row.cells[column].empty();
    });
  };
  std::size_t& needed = layout.needed_width = names.size();
  while (needed > 1 && names[needed - 1].empty() && rows_filled(needed - 1) == 0) --needed;
  layout.last_column_filled = rows_filled(needed - 1) == data.size();

  const auto struck = std::find_if(sample.begin(), sample.end(), [&](const SampleRow& row) {
    return row.line >= layout.first_line && !layout.text_first && starts_comment(row.cells[0]) &&
           row.cells.size() == names.size() && is_number(row.cells.back());
  });
  if (struck != sample.end()) {
    notes.push_back(
        fmt::format("{} {} looks like data, but is passed over as a comment, as are any others like it",
                    grid->line_word, struck->line));
  }

  layout.advice = options.wording.see({"delimiter", "skip"});
  auto table = std::make_shared<DataRows>(std::move(grid), layout);
  table->names = std::move(names);
  return table;
}

}  // namespace weber::datasets
