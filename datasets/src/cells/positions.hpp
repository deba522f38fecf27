// A whole position in one cell: "51.5,-0.12", (3 4), 51°30'N 0°07'W, SRID=4326;POINT (-0.12 51.5).
#pragma once

#include <optional>
#include <string_view>

#include "cells/geometry.hpp"

namespace weber::datasets {

[[nodiscard]] std::optional<Position> parse_position(std::string_view cell);
/// "51,5" is a number rather than a position.
[[nodiscard]] bool is_position(std::string_view cell);

/// A number, a position, or what can only be an angle.
[[nodiscard]] bool is_datum(std::string_view cell);
/// Also what is data only under the right name, as 51:30:26 is, and a formula that stands for data.
[[nodiscard]] bool may_be_datum(std::string_view cell);

}  // namespace weber::datasets
