#include "cells/positions.hpp"

#include <bit>
#include <charconv>
#include <cmath>
#include <string>
#include <vector>

#include "base/scan.hpp"
#include "cells/angles.hpp"
#include "cells/numbers.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

bool unwrap(std::string_view& text) {
  for (const std::string_view pair : {"()", "[]", "{}", "<>"}) {
    if (text.size() < 2 || text.front() != pair[0] || text.back() != pair[1]) continue;
    text = trim(text.substr(1, text.size() - 2));
    return true;
  }
  return false;
}

/// Removes a keyword, whatever its case.
bool eat_keyword(std::string_view& text, std::string_view keyword) {
  if (lower(text.substr(0, keyword.size())) != keyword) return false;
  text = trim(text.substr(keyword.size()));
  return true;
}

/// What follows POINT in well-known text.
std::optional<Position> parse_wkt_point(std::string_view text) {
  const bool says_height = eat_keyword(text, "z");
  const bool says_measure = eat_keyword(text, "m");
  if (!unwrap(text)) return std::nullopt;
  unwrap(text);  // A MULTIPOINT of one point.
  std::vector<double> numbers;
  while (!text.empty()) {
    const auto number = parse_plain_number(take_word(text));
    if (!number) return std::nullopt;
    numbers.push_back(*number);
  }
  if (numbers.size() < 2 || numbers.size() > 4) return std::nullopt;
  return Position{numbers[0], numbers[1], Role::x, true,
                  numbers.size() > 2 && (says_height || !says_measure)};
}

/// The bytes of a point in hexadecimal, as PostGIS exports it.
std::optional<Position> parse_wkb_point(std::string_view text) {
  const bool has_srid = text.size() == 50 && eat(text, "0101000020");
  if (!has_srid && !(text.size() == 42 && eat(text, "0101000000"))) return std::nullopt;
  if (text.find_first_not_of("0123456789ABCDEFabcdef") != std::string_view::npos) return std::nullopt;
  const auto take = [&](std::size_t bytes) {
    std::uint64_t value = 0;
    for (std::size_t i = 0; i < bytes; ++i, text.remove_prefix(2)) {
      std::uint64_t byte = 0;
      std::from_chars(text.data(), text.data() + 2, byte, 16);
      value |= byte << 8 * i;
    }
    return value;
  };
  const auto srid = static_cast<unsigned>(take(has_srid ? 4 : 0));
  const auto x = std::bit_cast<double>(take(8));
  return Position{.first = x, .second = std::bit_cast<double>(take(8)), .first_role = Role::x, .srid = srid};
}

std::optional<Angle> parse_half(std::string_view text) {
  text = trim(text);
  if (text.size() > 2 && text.front() == '\'' && text.back() == '\'') text = text.substr(1, text.size() - 2);
  if (const auto number = parse_plain_number(text)) return Angle{*number};
  if (text.find_first_not_of("0123456789+-,") == std::string_view::npos) {
    const auto number = parse_number(text, ',');
    return number ? std::optional{Angle{*number}} : std::nullopt;
  }
  const auto angle = parse_angle(text);
  return angle && angle->fault.empty() && (angle->marked || angle->axis != Role::unknown) ? angle
                                                                                          : std::nullopt;
}

std::optional<Position> parse_halves(std::string_view left, std::string_view right) {
  const auto a = parse_half(left);
  const auto b = a ? parse_half(right) : std::nullopt;
  if (!a || !b || (a->axis == Role::unknown) != (b->axis == Role::unknown)) return std::nullopt;
  if (a->axis == Role::unknown) return Position{a->degrees, b->degrees};
  if (a->axis == b->axis) return std::nullopt;
  return a->axis == Role::latitude ? Position{a->degrees, b->degrees, Role::latitude}
                                   : Position{b->degrees, a->degrees, Role::latitude};
}

/// The first separator that splits the text into two halves, in just one way, decides.
std::optional<Position> parse_pair(std::string_view text) {
  for (const std::string_view separator : {";", ", ", ",", "，", "|", " / ", " "}) {
    std::optional<Position> found;
    for (std::size_t at = text.find(separator); at != std::string_view::npos;
         at = text.find(separator, at + 1)) {
      const auto position = parse_halves(text.substr(0, at), text.substr(at + separator.size()));
      if (found && position && (found->first != position->first || found->second != position->second))
        return std::nullopt;
      if (position) found = position;
    }
    if (found) return found;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Position> parse_position(std::string_view cell) {
  if (cell.size() > 200) return std::nullopt;
  if (const std::size_t at = cell.find("\u00A0"); at != std::string_view::npos)
    return parse_position(std::string{cell}.replace(at, 2, " "));
  cell = trim(cell);
  const double srid =
      eat_keyword(cell, "srid=") ? parse_plain_number(trim(take_until(cell, ";"))).value_or(-1) : 0;
  if (!(srid >= 0 && srid < 1e9)) return std::nullopt;
  cell = trim(cell);
  bool enclosed = unwrap(cell);
  std::optional<Position> position = parse_wkb_point(cell);
  if (eat_keyword(cell, "point") || eat_keyword(cell, "multipoint")) {
    position = parse_wkt_point(cell);
  } else if (!position) {
    const bool from_r = cell.starts_with("c(") && eat(cell, "c");  // As sf writes a geometry.
    enclosed = unwrap(cell) || enclosed;
    position = parse_pair(cell);
    if (position) position->enclosed = enclosed;
    if (position && from_r) position->first_role = Role::x;
  }
  if (!position || !std::isfinite(position->first) || !std::isfinite(position->second)) return std::nullopt;
  if (srid > 0) position->srid = static_cast<unsigned>(srid);
  return position;
}

bool is_position(std::string_view cell) {
  return is_number(cell) ? parse_wkb_point(cell).has_value() : parse_position(cell).has_value();
}

bool is_datum(std::string_view cell) {
  return is_number(cell) || is_marked_angle(cell) || parse_position(cell);
}

bool may_be_datum(std::string_view cell) {
  return is_datum(cell) || parse_angle(cell) || is_formula(cell);
}

}  // namespace weber::datasets
