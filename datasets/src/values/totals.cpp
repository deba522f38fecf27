#include "values/totals.hpp"

#include <algorithm>
#include <cmath>

#include "base/refuse.hpp"
#include "cells/numbers.hpp"
#include "cells/words.hpp"

namespace weber::datasets {
namespace {

bool is_total_word(const std::string& word) {
  static const WordList words =
      "total totals subtotal sum average mean summe gesamt gesamtsumme zwischensumme ergebnis gesamtergebnis "
      "insgesamt mittelwert durchschnitt totaal totale totales totalt totaux somme moyenne promedio razem "
      "celkem összesen yhteensä toplam jumlah tổngcộng итого итог всего сумма разом σύνολο المجموع الإجمالي "
      "कुल รวม 合计 总计 小计 合計 總計 総計 小計 集計 平均 平均值 합계 총계 소계 평균";
  return words.has(word);
}

/// Enough, where the numbers add up too. pandas labels its margins "All".
bool mentions_total(std::string_view label) {
  return label == "All" || is_total_label(label) || std::ranges::any_of(words_of(label), is_total_word);
}

bool is_near(double value, double wanted, double tolerance) {
  return wanted != 0 && std::abs(value - wanted) <= tolerance * std::abs(wanted);
}

/// Whether one row holds the sum of the others in each column. A coordinate may be their mean instead.
bool sums_up(const PointTable& table, std::size_t row, double tolerance, bool means_too) {
  const auto fits = [&](const auto& column, bool may_be_mean) {
    const double sum = arma::accu(column) - column(row);
    return is_near(column(row), sum, tolerance) ||
           (may_be_mean && is_near(column(row), sum / static_cast<double>(column.n_elem - 1), tolerance));
  };
  for (std::size_t j = 0; j < table.points.n_cols; ++j) {
    if (!fits(table.points.col(j), means_too || !table.weights.empty())) return false;
  }
  return table.weights.empty() || fits(table.weights, means_too);
}

constexpr double rounded = 1e-3;  // A saved total has the digits that its cell showed.

}  // namespace

bool is_total_label(std::string_view label) {
  static const WordList extras = "grand sub overall general generale geral genel общий";
  const Words words = words_of(label.substr(0, label.find(':')));
  const auto fits = [](const std::string& word) {
    return is_total_word(word) || extras.has(word) || is_number(word);
  };
  return is_total_word(joined(words)) ||
         (std::ranges::any_of(words, is_total_word) && std::ranges::all_of(words, fits));
}

TotalsWatch::TotalsWatch(const Table& table, const Indices& used)
    : table_{table}, ends_{used.front(), used.back()} {
  std::vector<bool> is_used(table.names.size());
  for (const std::size_t column : used) is_used[column] = true;
  for (std::size_t column = 0; column < is_used.size(); ++column) {
    if (!is_used[column]) others_.push_back(column);
  }
}

bool TotalsWatch::is_running_sum(std::size_t end, double value, double tolerance) const {
  return rows_ >= 2 && is_near(value, sums_[end], tolerance);
}

void TotalsWatch::see(const Row& row, std::span<const double> values) {
  const auto label = std::ranges::find_if(others_, [&](std::size_t j) { return !row.cells[j].empty(); });
  last_.line = row.line;
  last_.text = label == others_.end() ? std::string_view{} : row.cells[*label];
  if (rows_ == 0) first_ = last_;
  if ((is_running_sum(0, values.front()) || is_running_sum(1, values.back())) && mentions_total(last_.text))
    fail(row.line);
  if (is_running_sum(0, values.front() * static_cast<double>(rows_), rounded) && is_total_label(last_.text))
    fail(row.line);
  sums_[0] += values.front();
  sums_[1] += values.back();
  labelled_ += last_.text.empty() ? 0 : 1;
  ++rows_;
}

void TotalsWatch::explain(const Row& row) const {
  if (std::ranges::any_of(row.cells, is_total_label)) fail(row.line);
  const auto adds_up = [&](std::size_t end) {
    return std::ranges::any_of(std::array{'.', ','}, [&](char decimal) {
      return is_running_sum(end, parse_number(row.cells[ends_[end]], decimal).value_or(0));
    });
  };
  const bool unlabelled = std::ranges::all_of(others_, [&](std::size_t j) { return row.cells[j].empty(); });
  const bool set_apart = std::ranges::any_of(row.cells, mentions_total) || (unlabelled && labelled_ == rows_);
  if (set_apart && rows_ > 2 ? adds_up(0) || adds_up(1) : adds_up(0) && adds_up(1)) fail(row.line);
}

void TotalsWatch::finish(PointTable& points) const {
  if (is_total_label(last_.text)) fail(last_.line);
  if (rows_ < 3) return;
  if (mentions_total(first_.text) && sums_up(points, 0, rounded, true)) fail(first_.line);
  const bool set_apart = mentions_total(last_.text) || (last_.text.empty() && labelled_ + 1 == rows_);
  if (set_apart && sums_up(points, rows_ - 1, rounded, true)) fail(last_.line);
  if (rows_ > 4 && sums_up(points, rows_ - 1, 1e-9, rows_ > 5)) {
    points.notes.push_back(fmt::format("{} {} is read as a point, but looks like the total of the rows above",
                                       table_.line_word, last_.line));
  }
}

void TotalsWatch::fail(std::size_t line) const {
  refuse("{} {}: this row looks like a total; remove or rename it", table_.line_word, line);
}

}  // namespace weber::datasets
