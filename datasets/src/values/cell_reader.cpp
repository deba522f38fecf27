#include "values/cell_reader.hpp"

#include "base/refuse.hpp"
#include "cells/numbers.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {

CellReader::CellReader(const Source& source, Indices used, const ReadOptions& options, Notes& notes)
    : source_{source},
      wording_{options.wording},
      first_derived_{table().names.size() - (source.derived ? 2 : 0)},
      written_{std::move(used)},
      notes_{notes},
      decimal_{options.decimal.value_or(source.dots == Dots::certain ? '.' : '\0')},
      told_{options.decimal.has_value()} {
  std::erase_if(written_, [&](std::size_t column) { return column >= first_derived_; });
}

std::string CellReader::place(const Row& row, std::size_t column) const {
  const std::string& name = table().names[column];
  return fmt::format("{} {}, column {}", table().line_word, row.line,
                     name.empty() ? std::to_string(column + 1) : in_quotes(name));
}

std::string CellReader::describe(const Row& row, std::size_t column) const {
  return fmt::format("{}: {}", place(row, column), in_quotes(row.cells[column]));
}

std::string CellReader::ambiguous() const {
  return fmt::format(
      "is ambiguous: its mark may set off decimals or thousands; {}",
      wording_.has("decimal")
          ? fmt::format("settle it with {} or {}", wording_("decimal", "point"), wording_("decimal", "comma"))
          : "convert the column to numbers");
}

void CellReader::fail(const Row& row, std::size_t column, std::string_view cause) const {
  refuse("{} {}", describe(row, column), cause);
}

void CellReader::fail_as_text(const Row& row, std::size_t column, std::string_view expected) const {
  std::string cause = fmt::format("is not {}", expected);
  if (source_.derived && column >= first_derived_) {
    column = source_.derived->origins[column - first_derived_];
    cause = source_.derived->fault;
  }
  const std::string_view cell = row.cells[column];
  if (trim(cell).empty()) refuse("{}: the value is missing", place(row, column));
  if (is_missing(cell)) fail(row, column, "marks a missing value");
  if (is_formula(cell)) {
    cause = "is a formula that was never computed; open the file in a spreadsheet, recalculate and save it";
  }
  fail(row, column, cause);
}

std::optional<double> CellReader::read_formatted(const Row& row, std::size_t column) {
  const std::string_view cell = row.cells[column];
  if (decimal_ == 0 && cell.find_first_of(".,") != std::string_view::npos) settle_decimal();
  const char decimal = decimal_ == ',' && column < first_derived_ ? ',' : '.';
  const char other = decimal == ',' ? '.' : ',';
  const auto value = parse_number(cell, decimal);
  if (!value) {
    if (!is_number(cell)) return std::nullopt;
    fail(row, column,
         fmt::format("does not fit the decimal {}{}{}", decimal == ',' ? "comma" : "point", proof_,
                     wording_.see({"decimal"})));
  }
  if (!told_ && cell.find(other) != std::string_view::npos && parse_number(cell, other)) {
    if (source_.dots == Dots::certain) fail(row, column, ambiguous());
    notes_.push_back(fmt::format("{} is read as {}, and others like it{}", describe(row, column), *value,
                                 wording_.see({"decimal"})));
    told_ = true;
  }
  if (!(std::abs(*value) <= max_value)) {
    fail(row, column, std::isfinite(*value) ? "is beyond the limit of 1e100" : "is not a finite number");
  }
  return value;
}

// The first cell that is a number under only one of the marks decides.
void CellReader::settle_decimal() {
  std::string doubt;
  bool comma_in_doubt = false;
  table().for_each_row([&](const Row& row) {
    for (const std::size_t column : written_) {
      const auto by_point = parse_number(row.cells[column], '.');
      const auto by_comma = parse_number(row.cells[column], ',');
      if (by_point.has_value() != by_comma.has_value()) {
        decimal_ = by_point ? '.' : ',';
        proof_ = fmt::format(" of {} on {} {}", in_quotes(row.cells[column]), table().line_word, row.line);
        return false;
      }
      if (!by_point || !(std::abs(*by_point - *by_comma) > 0)) continue;
      const bool comma = row.cells[column].find(',') != std::string_view::npos;
      if (doubt.empty() || (comma && !comma_in_doubt)) doubt = describe(row, column);
      comma_in_doubt = comma_in_doubt || comma;
    }
    return true;
  });
  if (decimal_ != 0) return;
  decimal_ = '.';
  if (doubt.empty()) return;
  if (comma_in_doubt || source_.dots == Dots::doubtful) refuse("{} {}", doubt, ambiguous());
  if (source_.dots == Dots::likely)
    notes_.push_back(doubt + " is read with a decimal point" + wording_.see({"decimal"}));
}

}  // namespace weber::datasets
