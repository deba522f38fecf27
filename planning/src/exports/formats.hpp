#pragma once

#include <iosfwd>

#include "exports/sheets.hpp"

namespace weber::planning {

void write_csv(std::ostream& out, const Sheet& sheet);
void write_json(std::ostream& out, const Subject& subject, const Answer& answer);
void write_geojson(std::ostream& out, const Subject& subject, const Answer& answer);

inline constexpr std::size_t max_sheet_rows = 1'048'576;
inline constexpr std::size_t max_sheet_columns = 16'384;

/// The bytes of an xlsx file. Throws std::runtime_error with the cause alone.
[[nodiscard]] std::string make_workbook(const std::vector<Sheet>& sheets);

}  // namespace weber::planning
