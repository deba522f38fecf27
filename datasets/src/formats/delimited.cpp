// CSV, TSV and columns of blanks: which delimiter does the text use?
#include <algorithm>
#include <optional>

#include "base/refuse.hpp"
#include "cells/numbers.hpp"
#include "cells/positions.hpp"
#include "cells/roles.hpp"
#include "formats/delimited_text.hpp"
#include "formats/formats.hpp"
#include "table/header.hpp"
#include "table/sample.hpp"

namespace weber::datasets {
namespace {

/// What the first rows look like under one delimiter.
struct Split {
  bool named = false;  ///< Some row names the coordinates.
  std::size_t rows = 0;
  std::size_t width = 0;
  bool even = true;
  std::size_t numbers = 0;
  std::size_t texts = 0;
  bool comma_in_text = false;
  std::size_t enclosed = 0;  ///< Rows that are one position in brackets.
};

bool names_position_below(const std::vector<std::string>& names, const std::vector<std::string>& cells) {
  for (std::size_t column = 0; names.size() > 1 && column < names.size(); ++column) {
    if (is_position(cells[column]) && names_position(names[column])) return true;
  }
  return false;
}

/// The semicolon in SRID=4326;POINT (1 2) is no delimiter.
bool ends_in_srid(std::string_view cell) {
  return cell.substr(0, cell.find_last_not_of("0123456789") + 1).ends_with("SRID=");
}

Split try_split(const DelimitedText& text) {
  Split split;
  Sample sample;
  try {
    sample = take_sample(text, 1000);
  } catch (const std::invalid_argument&) {
    return split;
  }
  const Sample data = likely_data(sample);
  for (std::size_t i = 0; i + 1 < sample.size() && i < 50 && !split.named; ++i) {
    const std::vector<std::string>& cells = sample[i].cells;
    split.named = cells.size() == sample[i + 1].cells.size() &&
                  (names_coordinates(cells) || names_position_below(cells, sample[i + 1].cells));
  }
  split.rows = data.size();
  split.width = usual_width(data);
  for (const SampleRow& row : data) {
    split.even = split.even && row.cells.size() == split.width;
    if (std::any_of(row.cells.begin(), row.cells.end(), ends_in_srid)) return {};
    const auto position = row.cells.size() == 1 ? parse_position(row.cells[0]) : std::nullopt;
    if (position && position->enclosed) ++split.enclosed;
    for (const std::string& cell : row.cells) {
      const bool number = is_number(cell);
      if (!cell.empty()) ++(number ? split.numbers : split.texts);
      split.comma_in_text = split.comma_in_text || (!number && cell.find(',') != std::string::npos);
    }
  }
  return split;
}

/// Whether blanks explain the rows better: tabs that only align, or commas that only stand inside numbers.
bool blanks_win(const Split& blanks, const Split& other, char delimiter) {
  if (blanks.rows == 0 || blanks.numbers < 2 * blanks.rows || blanks.numbers < other.numbers) return false;
  if (delimiter == '\t')
    return blanks.even && (!other.even || (blanks.texts == 0 && other.texts > 0 && !other.named));
  return delimiter == ',' && !blanks.comma_in_text && !other.named;
}

char detect_delimiter(const std::shared_ptr<const std::string>& text, std::size_t skip) {
  // Rarer characters first: where one of them splits the rows, commas belong to names and numbers.
  constexpr std::string_view delimiters = "\t;|,";
  const Split blanks = try_split({text, ' ', skip});
  std::vector<Split> splits;
  std::size_t most_rows = 0;
  for (const char delimiter : delimiters) {
    splits.push_back(try_split({text, delimiter, skip}));
    most_rows = std::max(most_rows, splits.back().rows);
  }
  for (const bool by_names : {true, false}) {
    if (!by_names && 2 * splits[0].enclosed > splits[0].rows) return delimiters[0];
    for (std::size_t i = 0; i < delimiters.size(); ++i) {
      const Split& split = splits[i];
      if (by_names ? !split.named : split.width < 2 || 2 * split.rows <= most_rows) continue;
      return blanks_win(blanks, split, delimiters[i]) ? ' ' : delimiters[i];
    }
  }
  if (blanks.rows > 0) return ' ';
  // Nothing gives numbers. The likeliest delimiter gives the best account of why.
  const auto count = [&](char c) { return std::count(text->begin(), text->end(), c); };
  const char likeliest = *std::ranges::max_element(delimiters, {}, count);
  return count(likeliest) > 0 ? likeliest : ' ';
}

Spelling spelling_of(std::string_view text, char delimiter, std::size_t skip) {
  for (; skip > 0 && !text.empty(); --skip) take_until(text, "\n");
  const bool header_quoted = take_until(text, "\n").starts_with('"');
  return {.quoted_labels = header_quoted && text.starts_with('"'), .commas = delimiter == ','};
}

/// Excel's first line "sep=;".
std::optional<char> declared_delimiter(std::string_view text) {
  std::string_view line = take_until(text, "\n");
  if (line.size() == 7 && line.starts_with('"')) line = line.substr(1, 5);
  if (line.size() != 5 || !line.starts_with("sep=")) return std::nullopt;
  return parse_delimiter(line.substr(4));
}

/// Blanks and commas then belong to the ids, as in "Store 1".
bool lists_only_ids(std::string_view text, const ReadOptions& options) {
  take_until(text, "\n");
  return options.is_known_id && options.is_known_id(trim(take_until(text, "\n")));
}

}  // namespace

Source read_delimited(std::string text, const ReadOptions& options, Notes& notes) {
  const std::optional<char> declared = declared_delimiter(text);
  const std::size_t skip = std::max<std::size_t>(options.skip, declared ? 1 : 0);
  const auto shared = std::make_shared<const std::string>(std::move(text));
  const char delimiter = options.delimiter                  ? *options.delimiter
                         : declared                         ? *declared
                         : lists_only_ids(*shared, options) ? '\t'
                                                            : detect_delimiter(shared, skip);
  // Spreadsheets turn to semicolons just where the comma is the decimal mark.
  const Dots dots = delimiter == ';' ? Dots::doubtful : delimiter == '\t' ? Dots::likely : Dots::usual;
  const auto grid = std::make_shared<DelimitedText>(shared, delimiter, skip);
  return {below_header(grid, options, notes, spelling_of(*shared, delimiter, skip)), dots};
}

}  // namespace weber::datasets
