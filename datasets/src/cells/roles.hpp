// What the name of a column says about it. term_names.hpp has the names of a site's terms.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace weber::datasets {

enum class Role { unknown, x, y, z, latitude, longitude, weight, label };

/// Case, accents, spacing and a unit in brackets do not matter. Ids, postcodes and classes are labels.
[[nodiscard]] Role role_of(std::string_view name);
/// What a name means only where the points are known to be places: "Breite" is also a width.
[[nodiscard]] Role role_on_the_globe(std::string_view name);
/// Whether the cells name x and y, or latitude and longitude.
[[nodiscard]] bool names_coordinates(std::span<const std::string> cells);

/// A name that says nothing about its column: none, "a", "V2", "column 3".
[[nodiscard]] bool is_placeholder(std::string_view name);
/// A name for a column of whole positions: "geometry", "location", "lat_lon".
[[nodiscard]] bool names_position(std::string_view name);
/// The role of the first number under such a name, if it tells: latitude, longitude or x.
[[nodiscard]] Role first_in_position(std::string_view name);
/// A name for a column of N and S, or of E and W.
[[nodiscard]] bool names_hemisphere(std::string_view name);

[[nodiscard]] bool names_radians(std::string_view unit);
/// A name for a column of names: "name", "Customer name", "Stadt".
[[nodiscard]] bool names_names(std::string_view name);

enum class AnglePart { none, degrees, minutes, seconds };

/// Of a name such as "lat_min".
[[nodiscard]] AnglePart angle_part_of(std::string_view name);

}  // namespace weber::datasets
