#include "cells/positions.hpp"

#include <cmath>
#include <string>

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

std::optional<Position> parse_any_notation(std::string_view cell) {
  constexpr std::size_t longest_pair = 200;
  if (const std::size_t at = cell.find("\u00A0"); at != std::string_view::npos && cell.size() <= longest_pair)
    return parse_any_notation(std::string{cell}.replace(at, 2, " "));
  cell = trim(cell);
  bool enclosed = unwrap(cell);
  if (const auto geometry = parse_wkt(cell)) return geometry;
  if (const auto geometry = parse_wkb(cell)) return geometry;
  if (cell.size() > longest_pair) return std::nullopt;
  const bool from_r = cell.starts_with("c(") && eat(cell, "c");  // As sf writes a geometry.
  enclosed = unwrap(cell) || enclosed;
  std::optional<Position> position = parse_pair(cell);
  if (position) position->enclosed = enclosed;
  if (position && from_r) position->first_role = Role::x;
  return position;
}

}  // namespace

std::optional<Position> parse_position(std::string_view cell) {
  const std::optional<Position> position = parse_any_notation(cell);
  return position && std::isfinite(position->first) && std::isfinite(position->second) ? position
                                                                                       : std::nullopt;
}

bool is_position(std::string_view cell) {
  return is_number(cell) ? parse_wkb(cell).has_value() : parse_position(cell).has_value();
}

bool is_datum(std::string_view cell) {
  return is_number(cell) || is_marked_angle(cell) || parse_position(cell);
}

bool may_be_datum(std::string_view cell) {
  return is_datum(cell) || parse_angle(cell) || is_formula(cell);
}

}  // namespace weber::datasets
