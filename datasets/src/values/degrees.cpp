#include "values/degrees.hpp"

#include <numbers>

#include "base/refuse.hpp"
#include "cells/angles.hpp"
#include "cells/numbers.hpp"

namespace weber::datasets {
namespace {

Angle read_angle(CellReader& reader, const Row& row, const DegreeColumn& degrees) {
  const auto number = reader.read_if_number(row, degrees.column);
  const auto parsed = number ? Angle{*number} : parse_angle(row.cells[degrees.column]);
  if (!parsed) reader.fail_as_text(row, degrees.column, "a number or an angle");
  Angle angle = *parsed;
  if (degrees.in_radians && number) angle.degrees *= 180 / std::numbers::pi;
  if (degrees.reversed && angle.axis == Role::unknown) angle.degrees = -angle.degrees;
  if (degrees.hemispheres) {
    const auto hemisphere = parse_hemisphere(row.cells[*degrees.hemispheres]);
    if (hemisphere && hemisphere->axis == degrees.axis) {
      angle.put_in(*hemisphere);
    } else if (angle.degrees != 0) {
      reader.fail_as_text(row, *degrees.hemispheres, degrees.axis == Role::latitude ? "N or S" : "E or W");
    }
  }
  if (!angle.fault.empty()) reader.fail(row, degrees.column, angle.fault);
  return angle;
}

/// Whether every row would be on the globe the other way round, and too many are off it now to be slips.
bool columns_look_swapped(const Table& table, std::size_t latitudes, std::size_t longitudes) {
  std::size_t rows = 0;
  std::size_t off = 0;
  bool fits = true;
  table.for_each_row([&](const Row& row) {
    const auto beyond_the_poles = [&](std::size_t column) {
      return std::abs(parse_angle(row.cells[column]).value_or(Angle{}).degrees) > 90;
    };
    ++rows;
    off += beyond_the_poles(latitudes) ? 1 : 0;
    return fits = !beyond_the_poles(longitudes);
  });
  return fits && (off > 1 || rows < 10);
}

std::string swap_advice(const Table& table, const DegreeColumn& north, const DegreeColumn& east,
                        const Wording& wording) {
  return fmt::format("{} and {} look swapped, which {} puts right", listed(table, {north.column}),
                     listed(table, {east.column}),
                     wording.of(position_settings(table, east.column, north.column)));
}

}  // namespace

void read_degrees(CellReader& reader, const Row& row, std::span<const DegreeColumn> pair,
                  const ReadOptions& options, std::span<double> out) {
  const Table& table = reader.table();
  const std::size_t north = pair[0].axis == Role::latitude ? 0 : 1;
  const std::size_t east = 1 - north;
  for (std::size_t j = 0; j < 2; ++j) {
    const Angle angle = read_angle(reader, row, pair[j]);
    if (angle.axis != Role::unknown && angle.axis != pair[j].axis) {
      reader.fail(row, pair[j].column,
                  fmt::format("is a {}; {}", j == north ? "longitude" : "latitude",
                              swap_advice(table, pair[north], pair[east], options.wording)));
    }
    out[j] = angle.degrees;
  }

  const auto is_longitude = [](double value) { return value >= -180 && value <= 360; };
  if (std::abs(out[north]) > 90 && (options.geo || options.columns.empty())) {
    std::string advice;
    if (!is_longitude(out[north]) && !is_longitude(out[east]) && std::abs(out[north]) < 1e8 && options.geo) {
      advice = "; projected coordinates, such as metres, need no " + options.wording("geo");
    } else if (is_longitude(out[north]) && std::abs(out[east]) <= 90) {
      advice = columns_look_swapped(table, pair[north].column, pair[east].column)
                   ? "; " + swap_advice(table, pair[north], pair[east], options.wording)
                   : "; the two may be swapped in this row";
    }
    reader.fail(row, pair[north].column,
                fmt::format("is out of range for a latitude (-90 to 90){}{}", advice,
                            options.geo ? "" : "; " + options.wording("columns") + " takes it as it is"));
  }
  if (options.geo && !is_longitude(out[east]))
    reader.fail(row, pair[east].column, "is out of range for a longitude (-180 to 360)");
}

}  // namespace weber::datasets
