#include "values/weights.hpp"

#include "base/refuse.hpp"
#include "cells/numbers.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {

double WeightReader::read(const Row& row) try {
  const std::string_view cell = trim(row.cells[column_]);
  if (what_ == "share" && cell.ends_with('%')) return read_percent(row, cell.substr(0, cell.size() - 1));
  const auto number = reader_.read_if_number(row, column_);
  const double weight = number ? *number : read_money(row);
  if (weight < 0) reader_.fail(row, column_, fmt::format("is a negative {}", what_));
  return weight;
} catch (const std::invalid_argument& error) {
  if (what_ == "weight" && options_.weights.empty())
    refuse("{} ({} solves without weights)", error.what(), options_.wording("weights", "none"));
  for (const auto& [what, setting] : {std::pair{"capacity", "capacity"},
                                      {"opening cost", "opening_cost"},
                                      {"minimum load", "min_load"},
                                      {"handling cost", "handling_cost"}}) {
    if (what_ == what)
      refuse("{} ({} solves without this column)", error.what(), options_.wording(setting, "none"));
  }
  throw;
}

double WeightReader::read_percent(const Row& row, std::string_view digits) const {
  const auto percent = parse_number(trim(digits), digits.find(',') == std::string_view::npos ? '.' : ',');
  if (!percent || !(*percent >= 0 && *percent <= 100))
    reader_.fail(row, column_, "is no percentage from 0 to 100");
  return *percent / 100;
}

double WeightReader::read_money(const Row& row) {
  const auto money = split_money(row.cells[column_]);
  if (!money) reader_.fail_as_text(row, column_, "a number");
  if (currency_.empty()) {
    currency_ = money->currency;
    decimal_ = options_.decimal ? *options_.decimal : decimal_of_amounts();
  }
  if (money->currency != currency_) {
    reader_.fail(row, column_,
                 fmt::format("is not in {}, as the {} above it are", in_quotes(currency_),
                             what_ == "weight" ? "weights" : "amounts"));
  }
  // With no amount to tell, a mark before three digits groups thousands, unless the file uses it for
  // decimals.
  const char decimal = decimal_ != 0 ? decimal_ : reader_.decimal() == ',' ? ',' : '.';
  if (decimal_ == 0 && money->amount.find(decimal) != std::string_view::npos)
    reader_.fail(row, column_, reader_.ambiguous());
  const auto amount = parse_number(money->amount, decimal);
  if (!amount)
    reader_.fail(row, column_,
                 "has another decimal mark than the other amounts" + options_.wording.see({"decimal"}));
  if (!(*amount <= CellReader::max_value)) reader_.fail(row, column_, "is beyond the limit of 1e100");
  return money->negative ? -*amount : *amount;
}

char WeightReader::decimal_of_amounts() const {
  char decimal = 0;
  reader_.table().for_each_row([&](const Row& row) {
    const auto money = split_money(row.cells[column_]);
    if (money && !parse_number(money->amount, ',')) decimal = '.';
    if (money && !parse_number(money->amount, '.')) decimal = ',';
    return decimal == 0;
  });
  return decimal;
}

}  // namespace weber::datasets
