// Degrees as people write them: 51.5 N, 51°30'26"N, S 33 52.1, -0:07:39, 北纬39度54分.
#pragma once

#include <optional>
#include <string_view>

#include "cells/roles.hpp"

namespace weber::datasets {

struct Hemisphere {
  Role axis;
  int sign;  ///< 0 for "O", which is east in German and Dutch, and west in the Romance languages.
};

struct Angle {
  double degrees = 0;         ///< Negative in the south and the west.
  Role axis = Role::unknown;  ///< As its hemisphere tells.
  bool marked = false;        ///< It can be nothing else, unlike the time 12:30 or the id N7.
  std::string_view fault{};   ///< Why `degrees` cannot be trusted, as the end of a sentence about the cell.

  /// Puts the angle in a hemisphere. A minus sign may repeat that, but not contradict it.
  void put_in(const Hemisphere& hemisphere);
};

[[nodiscard]] std::optional<Hemisphere> parse_hemisphere(std::string_view text);
/// A point and a comma are both decimal marks here, since no angle has thousands.
[[nodiscard]] std::optional<Angle> parse_angle(std::string_view cell);
[[nodiscard]] bool is_marked_angle(std::string_view cell);

}  // namespace weber::datasets
