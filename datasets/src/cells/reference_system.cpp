#include "cells/reference_system.hpp"

#include <fmt/format.h>

#include <cmath>

#include "cells/numbers.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {

ReferenceSystem system_named(std::string_view name, bool may_be_degrees) {
  if (name.ends_with("CRS84")) return {"EPSG:4326", true};
  const std::string_view digits = name.substr(name.find_last_not_of("0123456789") + 1);
  if (digits.empty() || lower(name).find("epsg") == std::string::npos) return {std::string{name}, false};
  const double code = parse_plain_number(digits).value_or(0);
  const bool is_usual = code == 4326 || code == 4269 || code == 4258;
  const bool is_projected = code < 4000 || code >= 20000;
  return {fmt::format("EPSG:{}", digits), is_usual || (!is_projected && may_be_degrees)};
}

bool is_on_the_globe(double longitude, double latitude) {
  return longitude >= -180 && longitude <= 360 && std::abs(latitude) <= 90;
}

}  // namespace weber::datasets
