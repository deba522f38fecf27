#include "cells/angles.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "base/scan.hpp"
#include "cells/numbers.hpp"
#include "cells/words.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

constexpr std::string_view numerals = "0123456789";

/// Removes and returns the mark of degrees (0), minutes (1) or seconds (2).
std::string_view take_unit(std::string_view& text, std::size_t unit, std::string_view mark_before) {
  static const std::vector<std::string_view> marks[] = {
      {"°", "º", "˚", "⁰", "度", "도", "*", "degrees", "deg", "DEG", "d", "D"},
      {"'", "′", "’", "‘", "´", "`", "ʹ", "分", "분", "min", "m", "M"},
      {"\"", "″", "”", "“", "ʺ", "''", "′′", "’’", "´´", "秒", "초", "sec"}};
  for (const std::string_view mark : marks[unit]) {
    if (eat(text, mark)) return mark;
  }
  // Anywhere else, an s is the south.
  const std::string_view letter = mark_before == "m" ? "s" : mark_before == "M" ? "S" : "";
  return unit == 2 && !lower(text).starts_with("so") && eat(text, letter) ? letter : "";
}

/// Removes and returns digits, with decimals after a point if they have any.
std::string take_decimal(std::string_view& text) {
  std::size_t size = std::min(text.find_first_not_of(numerals), text.size());
  const bool decimals = size + 1 < text.size() && (text[size] == '.' || text[size] == ',') &&
                        numerals.find(text[size + 1]) != std::string_view::npos;
  if (decimals) size = std::min(text.find_first_not_of(numerals, size + 1), text.size());
  std::string number{text.substr(0, size)};
  text.remove_prefix(size);
  std::replace(number.begin(), number.end(), ',', '.');
  return number;
}

std::string_view take_gap(std::string_view& text) {
  const std::string_view gap = text.substr(0, text.find_first_of(numerals));
  text.remove_prefix(gap.size());
  return trim(gap);
}

/// Navigators run the parts together: 513026N, 00007.65W.
void split_compact(std::vector<std::string>& parts, Role axis) {
  const std::string number = parts[0];
  const std::size_t lead = axis == Role::latitude ? 2 : 3;
  const std::size_t whole = std::min(number.find('.'), number.size());
  if (whole == lead + 2) parts = {number.substr(0, lead), number.substr(lead)};
  if (whole == lead + 4) parts = {number.substr(0, lead), number.substr(lead, 2), number.substr(lead + 2)};
}

Angle add_up(const std::vector<std::string>& parts) {
  Angle angle;
  double per_degree = 1;
  for (const std::string& part : parts) {
    const double value = parse_plain_number(part).value_or(0);
    if (per_degree > 1 && value > 60) angle.fault = "has more than 60 minutes or seconds";
    angle.degrees += value / per_degree;
    per_degree *= 60;
  }
  return angle;
}

}  // namespace

void Angle::put_in(const Hemisphere& hemisphere) {
  if (hemisphere.sign > 0 && degrees < 0) fault = "is negative, but lies in the north or east";
  if (hemisphere.sign == 0)
    fault = "lies in the hemisphere O, which is east or west by language; write E or W";
  degrees = std::copysign(degrees, hemisphere.sign);
  axis = hemisphere.axis;
}

std::optional<Hemisphere> parse_hemisphere(std::string_view text) {
  static const std::pair<Hemisphere, WordList> names[] = {
      {{Role::latitude, 1}, "n north nord norte noord с сш 北 北纬 北緯 북위"},
      {{Role::latitude, -1}, "s south süd sur sul zuid ю юш 南 南纬 南緯 남위"},
      {{Role::longitude, 1}, "e east est este leste ost oost в вд 东 東 东经 東經 東経 동경"},
      {{Role::longitude, -1}, "w west ouest oeste ovest з зд 西 西经 西經 西経 서경"},
      {{Role::longitude, 0}, "o"}};
  if (text.size() > 16 || text.find_first_of("+-/,;<>=#?") != std::string_view::npos) return std::nullopt;
  const std::string word = joined(words_of(text, Brackets::read));
  for (const auto& [hemisphere, list] : names) {
    if (list.has(word)) return hemisphere;
  }
  return std::nullopt;
}

std::optional<Angle> parse_angle(std::string_view cell) {
  if (cell.size() > 64) return std::nullopt;
  std::string_view before = take_gap(cell);
  const bool negative = eat(before, "-") || eat(before, "\u2212");
  if (!negative) eat(before, "+");

  std::vector<std::string> parts;
  std::string_view after;
  std::string_view mark;
  bool has_symbol = false;
  while (!cell.empty()) {
    const bool separated = after.empty() || (mark.empty() && (after == ":" || after == "-"));
    if (!parts.empty() && (!separated || parts.size() == 3 || parts.back().find('.') != std::string::npos))
      return std::nullopt;
    parts.push_back(take_decimal(cell));
    after = take_gap(cell);
    mark = take_unit(after, parts.size() - 1, mark);
    after = trim(after);
    if (parts.size() == 1) has_symbol = mark.size() > 1 || (!mark.empty() && !cell.empty());
  }
  if (parts.empty() || (!before.empty() && !after.empty())) return std::nullopt;

  const std::string_view letters = before.empty() ? after : before;
  const auto hemisphere = letters.empty() ? std::nullopt : parse_hemisphere(letters);
  if (!letters.empty() && !hemisphere) return std::nullopt;
  if (hemisphere && parts.size() == 1 && mark.empty()) split_compact(parts, hemisphere->axis);
  Angle angle = add_up(parts);
  if (!hemisphere && angle.degrees > 360) return std::nullopt;  // A date, say.
  if (negative) angle.degrees = -angle.degrees;
  if (hemisphere) angle.put_in(*hemisphere);
  const bool detailed = parts.size() > 1 || parts[0].find('.') != std::string::npos;
  angle.marked = has_symbol || (hemisphere && detailed);
  return angle;
}

bool is_marked_angle(std::string_view cell) {
  const auto angle = parse_angle(cell);
  return angle && angle->marked;
}

}  // namespace weber::datasets
