#include "values/values.hpp"

#include <charconv>
#include <cmath>
#include <numeric>

#include "base/refuse.hpp"
#include "base/scan.hpp"
#include "cells/numbers.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

constexpr double max_value = 1e100;

/// The path that nearly every cell takes.
template <class Number>
bool converts(std::string_view cell, Number& value) {
  const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), value);
  return error == std::errc{} && end == cell.data() + cell.size();
}

/// Reads the cells of the used columns under one decimal mark, which it settles at the first cell with a
/// mark.
class CellReader {
 public:
  CellReader(const Source& source, std::vector<std::size_t> used, const ReadOptions& options, Notes& notes)
      : table_{*source.table}, used_{std::move(used)}, dots_{source.dots}, notes_{notes} {
    if (dots_ == Dots::certain) decimal_ = '.';
    if (options.decimal) decimal_ = *options.decimal;
    told_ = options.decimal.has_value();
  }

  double read(const Row& row, std::size_t column) {
    const std::string_view cell = row.cells[column];
    if (decimal_ == '.') {
      if (double value = 0; converts(cell, value) && std::abs(value) <= max_value) return value;
    } else if (int whole = 0; converts(cell, whole)) {
      return whole;
    }
    if (decimal_ == 0 && cell.find_first_of(".,") != std::string_view::npos) settle_decimal();
    const double value = read_formatted(row, column);
    if (!(std::abs(value) <= max_value)) {
      fail(row, column, std::isfinite(value) ? "is beyond the limit of 1e100" : "is not a finite number");
    }
    return value;
  }

  [[noreturn]] void fail(const Row& row, std::size_t column, std::string_view cause) const {
    refuse("{} {}", describe(row, column), cause);
  }

 private:
  [[nodiscard]] std::string place(const Row& row, std::size_t column) const {
    const std::string& name = table_.names[column];
    return fmt::format("{} {}, column {}", table_.line_word, row.line,
                       name.empty() ? std::to_string(column + 1) : in_quotes(name));
  }

  [[nodiscard]] std::string describe(const Row& row, std::size_t column) const {
    return fmt::format("{}: {}", place(row, column), in_quotes(row.cells[column]));
  }

  double read_formatted(const Row& row, std::size_t column) {
    const std::string_view cell = row.cells[column];
    const char other = decimal_ == ',' ? '.' : ',';
    const auto value = parse_number(cell, decimal_ == ',' ? ',' : '.');
    if (!value) {
      if (trim(cell).empty()) refuse("{}: the value is missing", place(row, column));
      if (is_missing(cell)) fail(row, column, "marks a missing value");
      if (!is_number(cell)) fail(row, column, "is not a number");
      fail(row, column,
           fmt::format("does not fit the decimal {} {}(see --decimal)", decimal_ == ',' ? "comma" : "point",
                       proof_));
    }
    if (!told_ && cell.find(other) != std::string_view::npos && parse_number(cell, other)) {
      if (dots_ == Dots::certain) fail(row, column, ambiguous);
      notes_.push_back(
          fmt::format("{} is read as {}, and others like it (see --decimal)", describe(row, column), *value));
      told_ = true;
    }
    return *value;
  }

  /// The first cell that is a number under only one of the marks decides.
  void settle_decimal() {
    std::string doubt;
    bool comma_in_doubt = false;
    table_.for_each_row([&](const Row& row) {
      for (const std::size_t column : used_) {
        const auto by_point = parse_number(row.cells[column], '.');
        const auto by_comma = parse_number(row.cells[column], ',');
        if (by_point.has_value() != by_comma.has_value()) {
          decimal_ = by_point ? '.' : ',';
          proof_ = fmt::format("of {} on {} {} ", in_quotes(row.cells[column]), table_.line_word, row.line);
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
    if (comma_in_doubt || dots_ == Dots::doubtful) refuse("{} {}", doubt, ambiguous);
    if (dots_ == Dots::likely) notes_.push_back(doubt + " is read with a decimal point (see --decimal)");
  }

  static constexpr std::string_view ambiguous =
      "is ambiguous: its mark may set off decimals or thousands; settle it with --decimal point or --decimal "
      "comma";

  const Table& table_;
  std::vector<std::size_t> used_;
  Dots dots_;
  Notes& notes_;
  char decimal_ = 0;
  std::string proof_;
  bool told_ = false;  ///< The user chose the mark, or has had a note on it.
};

double read_weight(CellReader& reader, const Row& row, std::size_t column, const ReadOptions& options) try {
  const double weight = reader.read(row, column);
  if (weight < 0) reader.fail(row, column, "is a negative weight");
  return weight;
} catch (const std::invalid_argument& error) {
  refuse("{}{}", error.what(), options.weights.empty() ? " (--weights none solves without weights)" : "");
}

/// A sum under a spreadsheet's columns would pass for one more point.
bool names_a_total(std::string_view label) {
  constexpr std::string_view words[] = {"total", "totals", "grand total", "sum",
                                        "summe", "gesamt", "average"};
  return std::find(std::begin(words), std::end(words), lower(trim(take_until(label, ":")))) !=
         std::end(words);
}

}  // namespace

void read_values(const Source& source, const Columns& columns, const ReadOptions& options, PointTable& out) {
  const Table& table = *source.table;
  std::vector<std::size_t>& used = out.used = columns.coordinates;
  if (columns.weight) used.push_back(*columns.weight);
  CellReader reader{source, used, options, out.notes};

  const std::size_t room = table.max_rows();
  if (1.0 * room * used.size() * sizeof(double) > 2.0 * max_file_bytes) {
    refuse("{} rows of {} numbers are more than the limit of {} GiB", room, used.size(),
           max_file_bytes >> 29);
  }
  out.points.set_size(room, columns.coordinates.size());
  out.weights.set_size(columns.weight ? room : 0);
  std::size_t rows = 0;
  std::vector<std::size_t> others(table.names.size());
  std::iota(others.begin(), others.end(), 0);
  for (const std::size_t column : used) others[column] = SIZE_MAX;
  std::erase(others, SIZE_MAX);
  std::size_t last_line = 0;
  std::string last_label;
  table.for_each_row([&](const Row& row) {
    for (std::size_t j = 0; j < columns.coordinates.size(); ++j) {
      const double value = out.points(rows, j) = reader.read(row, used[j]);
      if (j == columns.latitude && std::abs(value) > 90) {
        reader.fail(row, used[j],
                    options.geo ? "is out of range for a latitude (-90 to 90)"
                                : "is out of range for a latitude; --columns takes it as it is");
      }
      if (options.geo && (value < -180 || value > 360)) {
        reader.fail(row, used[j], "is out of range for a longitude (-180 to 360)");
      }
    }
    if (columns.weight) out.weights(rows) = read_weight(reader, row, *columns.weight, options);
    last_line = row.line;
    const auto label =
        std::find_if(others.begin(), others.end(), [&](auto j) { return !row.cells[j].empty(); });
    if (!others.empty()) last_label = label == others.end() ? "" : row.cells[*label];
    ++rows;
    return true;
  });
  if (names_a_total(last_label)) {
    refuse("{} {}: the last row looks like a total; remove or rename it", table.line_word, last_line);
  }
  out.points.resize(rows, out.points.n_cols);
  if (!columns.weight) return;
  out.weights.resize(rows);
  if (out.weights.max() == 0)
    refuse("every weight in {} is zero", in_quotes(column_name(table, *columns.weight)));
}

}  // namespace weber::datasets
