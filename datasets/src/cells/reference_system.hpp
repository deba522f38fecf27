#pragma once

#include <string_view>

#include "weber/datasets/read_points.hpp"

namespace weber::datasets {

/// From a name such as "urn:ogc:def:crs:EPSG::25832". Most codes do not tell whether they stand for degrees,
/// and then the values do: `may_be_degrees` says that they lie within the range of a longitude and a
/// latitude.
[[nodiscard]] ReferenceSystem system_named(std::string_view name, bool may_be_degrees);
[[nodiscard]] bool is_on_the_globe(double longitude, double latitude);

}  // namespace weber::datasets
