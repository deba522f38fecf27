// What the name of a column says about it.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace weber::datasets {

enum class Role { unknown, x, y, z, latitude, longitude, weight, label };

/// Case, spacing and a unit in brackets do not matter. Ids, postcodes and classes are labels.
[[nodiscard]] Role role_of(std::string_view name);
/// Whether the cells name x and y, or latitude and longitude.
[[nodiscard]] bool names_coordinates(std::span<const std::string> cells);

}  // namespace weber::datasets
