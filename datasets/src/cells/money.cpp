#include "cells/money.hpp"

#include <algorithm>

#include "base/scan.hpp"
#include "cells/numbers.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

bool is_currency(std::string_view text) {
  constexpr std::string_view signs[] = {"$", "€", "£", "¥", "₹", "₩",  "₽", "₺",  "₴", "₪",
                                        "₫", "฿", "₦", "₱", "₸", "＄", "￥",  "￡", "￦"};
  constexpr std::string_view names =
      " USD EUR GBP JPY CNY RMB INR CHF CAD AUD NZD SEK NOK DKK PLN CZK HUF RON RUB UAH TRY BRL MXN ARS CLP "
      "COP ZAR KRW SGD HKD TWD THB IDR MYR PHP VND AED SAR ILS R Rs Rp RM Fr kr zł Kč Ft lei TL р руб грн 元 "
      "円 원 ";
  constexpr std::string_view capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
  const std::size_t country = std::min(text.find_first_not_of(capitals), text.size());  // As in R$ and US$.
  if (country <= 3 && std::ranges::count(signs, text.substr(country)) > 0) return true;
  if (text.ends_with('.')) text.remove_suffix(1);
  for (std::string_view rest = names; !rest.empty();) {
    if (take_word(rest) == text) return !text.empty();
  }
  return false;
}

bool eat_minus(std::string_view& text) {
  const bool found = eat(text, "-") || eat(text, "\u2212");
  text = trim(text);
  return found;
}

}  // namespace

std::optional<Money> split_money(std::string_view cell) {
  cell = trim(cell);
  const bool bracketed = cell.starts_with('(') && cell.ends_with(')');  // An accountant's minus.
  if (bracketed) cell = trim(cell.substr(1, cell.size() - 2));
  bool negative = eat_minus(cell) || bracketed;
  const std::size_t first = cell.find_first_of("0123456789");
  if (first == std::string_view::npos) {  // An accountant's zero is a dash.
    const bool dash_last = !negative && cell.ends_with('-');
    const std::string_view currency = trim(cell.substr(0, cell.size() - (dash_last ? 1 : 0)));
    if (!(dash_last || negative) || !is_currency(currency)) return std::nullopt;
    return Money{currency, "0", false};
  }
  const std::size_t end = cell.find_last_of("0123456789") + 1;
  std::string_view before = trim(cell.substr(0, first));
  const std::string_view after = trim(cell.substr(end));
  if (before.ends_with('-')) {
    negative = true;
    before = trim(before.substr(0, before.size() - 1));
  }
  // "$.50" has no digit before its decimal point, but "Rs.50" has no decimal point.
  const bool leading_point = before.ends_with("$.") || before.ends_with("£.") || before.ends_with("€.");
  if (leading_point) before.remove_suffix(1);
  const std::string_view amount = cell.substr(0, end).substr(first - (leading_point ? 1 : 0));
  const std::string_view currency = before.empty() ? after : before;
  if ((!before.empty() && !after.empty()) || !is_currency(currency) || !is_number(amount))
    return std::nullopt;
  return Money{currency, amount, negative};
}

}  // namespace weber::datasets
