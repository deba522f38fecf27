// Weka's attribute-relation format, with dense and sparse rows.
#include "base/refuse.hpp"
#include "cells/numbers.hpp"
#include "formats/formats.hpp"
#include "table/cell_table.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

/// Removes and returns a value, which is quoted or runs up to one of `ends`.
std::string take_arff_value(std::string_view& text, std::string_view ends, std::size_t line) {
  text = trim(text);
  std::string value;
  if (!text.starts_with('\'') && !text.starts_with('"')) {
    const std::string_view plain = text.substr(0, text.find_first_of(ends));
    text = trim(text.substr(plain.size()));
    return std::string{trim(plain)};
  }
  for (std::size_t i = 1; i < text.size(); ++i) {
    if (text[i] == text[0]) {
      text = trim(text.substr(i + 1));
      return value;
    }
    if (text[i] == '\\' && i + 1 < text.size()) ++i;
    value += text[i];
  }
  refuse("line {}: a quote opens here and never closes", line);
}

void read_dense_row(std::string_view text, std::size_t line, CellTable& table) {
  const std::string_view ends = text.find(',') == std::string_view::npos ? " \t%" : ",\t%";
  std::size_t count = 0;
  for (bool more = true; more;) {
    if (text.starts_with('{')) refuse("line {}: an instance weight; make the weights an attribute", line);
    table.set(count++, take_arff_value(text, ends, line));
    more = !text.empty() && !text.starts_with('%');
    if (text.starts_with(',')) text = trim(text.substr(1));
  }
  if (count != table.names.size()) {
    refuse("line {}: a ragged row, with {} values for {} attributes", line, count, table.names.size());
  }
}

/// {1 4.5, 7 2}: attributes count from 0, and those not listed are zero.
void read_sparse_row(std::string_view text, std::size_t line, CellTable& table) {
  std::size_t next = 0;
  const auto fill_to = [&](std::size_t column) {
    while (next < column) table.set(next++, "0");
  };
  for (text = trim(text.substr(1)); !text.starts_with('}');) {
    const double index = parse_plain_number(take_word(text)).value_or(-1);
    if (!(index >= next && index < table.names.size())) {
      refuse("line {}: a sparse row needs rising attribute numbers below {}, and a closing }}", line,
             table.names.size());
    }
    fill_to(static_cast<std::size_t>(index));
    table.set(next++, take_arff_value(text, ",}", line));
    if (text.starts_with(',')) text = trim(text.substr(1));
  }
  text = trim(text.substr(1));
  if (!text.empty() && !text.starts_with('%')) refuse("line {}: text after the closing }}", line);
  fill_to(table.names.size());
}

}  // namespace

Source read_arff(std::string_view text) {
  auto table = std::make_shared<CellTable>();
  Source source{table};
  bool in_data = false;
  for (std::size_t number = 1; !text.empty(); ++number) {
    std::string_view line = trim(take_until(text, "\n"));
    if (line.empty() || line.starts_with('%')) continue;
    if (in_data) {
      table->begin_row(number);
      (line.starts_with('{') ? read_sparse_row : read_dense_row)(line, number, *table);
      continue;
    }
    const std::string keyword = lower(take_word(line));
    if (keyword == "@attribute") {
      table->names.push_back(take_arff_value(line, " \t{", number));
      const std::string type = lower(take_until(line, " \t%["));
      if (type == "relational") refuse("line {}: weber does not read relational attributes", number);
      if (type != "numeric" && type != "real" && type != "integer") {
        source.labels.push_back(table->names.size() - 1);
      }
    } else if (keyword == "@data") {
      in_data = true;
    } else if (keyword != "@relation") {
      refuse("line {}: expected @attribute or @data, not {}", number, in_quotes(keyword));
    }
  }
  return source;
}

}  // namespace weber::datasets
