#include "cells/numbers.hpp"

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <limits>
#include <string>

#include "base/scan.hpp"
#include "cells/words.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

std::size_t move_digits(std::string_view& text, std::string& out) {
  std::size_t count = 0;
  for (; count < text.size() && text[count] >= '0' && text[count] <= '9'; ++count) out += text[count];
  text.remove_prefix(count);
  return count;
}

/// Moves the digits before the decimal mark. Groups have three digits; inner ones may have two, as in India.
bool move_whole_part(std::string_view& text, char decimal, std::string& out) {
  const bool zero_first = text.starts_with('0');
  std::size_t digits = move_digits(text, out);
  if (text.empty() || text[0] == decimal) return true;
  const std::string_view separators[] = {
      decimal == '.' ? "," : ".", " ", "'", "\u2019", "\u00A0", "\u202F", "\u2009"};
  for (const std::string_view separator : separators) {
    if (!text.starts_with(separator)) continue;
    if (zero_first || digits == 0 || digits > 3) return false;
    while (eat(text, separator)) {
      digits = move_digits(text, out);
      if (digits != 2 && digits != 3) return false;
    }
    return digits == 3;
  }
  return true;
}

}  // namespace

std::optional<double> parse_plain_number(std::string_view cell) {
  double value = 0;
  const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), value);
  if (error == std::errc::invalid_argument || end != cell.data() + cell.size()) return std::nullopt;
  if (error == std::errc{}) return value;
  const bool tiny = lower(cell).find("e-") != std::string::npos;
  return tiny ? 0.0 : std::numeric_limits<double>::infinity();
}

std::optional<double> parse_number(std::string_view cell, char decimal) {
  if (decimal == '.') {
    if (const auto value = parse_plain_number(cell)) return value;
  }
  thread_local std::string plain;  // Reused, so that a million cells cost no allocation.
  plain.clear();
  const auto may_be_blank = [](unsigned char c) { return c <= ' ' || c >= 0x80; };
  if (!cell.empty() && (may_be_blank(cell.front()) || may_be_blank(cell.back()))) cell = trim(cell);
  if (cell.ends_with("\u00B0")) cell.remove_suffix(2);
  if (eat(cell, "-") || eat(cell, "\u2212")) {
    plain += '-';
  } else {
    eat(cell, "+");
  }
  if (cell.starts_with('-') || !move_whole_part(cell, decimal, plain)) return std::nullopt;
  if (eat(cell, {&decimal, 1})) {
    plain += '.';
    if (move_digits(cell, plain) == 0 && decimal == ',') return std::nullopt;
  }
  if (cell.starts_with('.')) return std::nullopt;
  return parse_plain_number(plain += cell);
}

bool is_number(std::string_view cell) {
  return parse_number(cell, '.') || parse_number(cell, ',');
}

bool is_missing(std::string_view cell) {
  constexpr std::string_view marks[] = {
      "",     "?",    "-",   "--",   ".",       "\u2013",  "\u2014", "na",    "n/a",    "n.a.",   "nan",
      "null", "none", "\\n", "#n/a", "#value!", "#div/0!", "#ref!",  "#num!", "#name?", "#null!", "(fill)"};
  cell = trim(cell);
  return cell.size() < 8 && std::find(std::begin(marks), std::end(marks), lower(cell)) != std::end(marks);
}

std::optional<bool> parse_yes_or_no(std::string_view cell) {
  static const WordList yes = "yes y true t x ja j wahr oui vrai sí sim verdadero да истина 是 はい 예 ✓ ✔";
  static const WordList no = "no n false f nein nee falsch non faux não falso нет ложь 否 いいえ 아니오 ✗ ✘";
  for (const char decimal : {'.', ','}) {
    if (const auto number = parse_number(cell, decimal))
      return *number == 0 || *number == 1 ? std::optional{*number == 1} : std::nullopt;
  }
  const Words words = words_of(cell, Brackets::read);
  if (words.size() != 1 || !(yes.has(words[0]) || no.has(words[0]))) return std::nullopt;
  return yes.has(words[0]);
}

bool is_formula(std::string_view cell) {
  // ="01067" is how exports keep a postcode's zero.
  return cell.starts_with('=') && !cell.starts_with("=\"") && !cell.starts_with("==");
}

}  // namespace weber::datasets
