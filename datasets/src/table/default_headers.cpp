#include "table/default_headers.hpp"

#include <algorithm>
#include <set>

#include "base/refuse.hpp"
#include "cells/numbers.hpp"
#include "cells/roles.hpp"

namespace weber::datasets {
namespace {

bool has_decimals(const std::string& cell) {
  return is_number(cell) && cell.find_first_of(".,") != std::string::npos;
}

/// How many of the cells are numbers, if those count up from `start`.
std::size_t counting_cells(const std::vector<std::string>& cells, std::size_t start) {
  std::size_t count = 0;
  for (const std::string& cell : cells) {
    if (is_number(cell) && cell != std::to_string(start + count++)) return 0;
  }
  return count;
}

}  // namespace

bool is_numbered_header(const Sample& sample, const Wording& wording, std::vector<std::string>& notes) {
  const std::vector<std::string>& cells = sample[0].cells;
  const auto first = std::find_if(cells.begin(), cells.end(), is_number);
  const double start = first == cells.end() ? -1 : parse_plain_number(*first).value_or(-1);
  if (start != 0 && !(start >= 1900 && start <= 2100)) return false;
  const std::size_t count = counting_cells(cells, static_cast<std::size_t>(start));
  if (count < 2 || sample.size() < 2) return false;
  if (cells[0].empty()) return true;
  const std::span<const SampleRow> rest = std::span{sample}.subspan(1);
  for (std::size_t column = 0; column < cells.size(); ++column) {
    if (start == 0 && !is_number(cells[column]) && !is_missing(cells[column]) && holds_numbers(rest, column))
      return true;
  }

  // Three numbers in order are no accident, so for them a decimal in any column will do.
  const bool all_decimals = std::all_of(rest.begin(), rest.end(), [&](const SampleRow& row) {
    return std::any_of(count > 2 ? row.cells.begin() : row.cells.end() - 1, row.cells.end(), has_decimals);
  });
  if ((rest.size() > 2 && all_decimals) || (start == 0 && count > 2 && count == cells.size())) {
    refuse("line {}: these numbers may be column names or a point; {}", sample[0].line,
           wording.has("header")
               ? fmt::format("settle it with {} or {}", wording("header", "yes"), wording("header", "no"))
               : "save the table under a header that names the coordinates");
  }
  if (start == 0 && (first == cells.begin() || role_of(cells[0]) == Role::label)) {
    notes.push_back(fmt::format("line {} is read as a point, but may be the header of pandas{}",
                                sample[0].line, wording.see({"header"})));
  }
  return false;
}

bool lacks_name_for_row_labels(std::span<const SampleRow> rows, const Spelling& spelling) {
  const std::vector<std::string>& names = rows[0].cells;
  rows = rows.subspan(1);
  if (rows.empty() || starts_comment(names[0]) || usual_width(rows) != names.size() + 1) return false;
  std::set<std::string_view> labels;
  const double start = parse_plain_number(rows[0].cells[0]).value_or(-1);
  bool counts = rows.size() >= 3 && (start == 0 || start == 1);
  bool last_filled = false;
  for (const SampleRow& row : rows) {
    counts = counts && parse_plain_number(row.cells[0]) == start + static_cast<double>(labels.size());
    last_filled = last_filled || !row.cells.back().empty();
    if (!labels.insert(row.cells[0]).second) return false;
  }
  if (!last_filled) return false;

  // If the first name suits the first field, the spare field may as well be a slip further right.
  const Role role = role_of(names[0]);
  const bool text_labels = !holds_numbers(rows, 0);
  if (text_labels && role != Role::label && role != Role::unknown) return true;
  if (text_labels && !holds_numbers(rows, 1)) return spelling.quoted_labels;
  if (spelling.commas && (text_labels || role == Role::label)) return false;
  return spelling.quoted_labels || (counts && role != Role::label && !(spelling.commas && names.size() == 1));
}

}  // namespace weber::datasets
