// A point or polygon in well-known text, or in well-known binary as hexadecimal digits, with what PostGIS
// adds to both. A polygon stands for its centroid.
#pragma once

#include <optional>
#include <string_view>

#include "cells/roles.hpp"

namespace weber::datasets {

struct Position {
  double first;
  double second;
  Role first_role = Role::unknown;  ///< x where the notation says so, latitude where hemispheres do.
  bool enclosed = false;            ///< In brackets.
  bool has_height = false;          ///< Which is left out.
  unsigned srid = 0;
  bool is_centroid = false;
};

[[nodiscard]] std::optional<Position> parse_wkt(std::string_view text);
[[nodiscard]] std::optional<Position> parse_wkb(std::string_view digits);

}  // namespace weber::datasets
