#include <fmt/format.h>

#include <ostream>

#include "answer/json.hpp"
#include "exports/formats.hpp"
#include "weber/datasets/text.hpp"

namespace weber::planning {
namespace {

std::string number_text(double number, const char* blank) {
  return std::isnan(number) ? blank : fmt::to_string(number);
}

std::string json_record(const Fields& fields, std::size_t row, Cells cells) {
  std::string text = "{";
  for (const Field& field : fields) {
    text += dump(field.name) + ':' +
            (field.number ? number_text(field.number(row), "null") : dump(field.text_of(row, cells))) + ',';
  }
  text.back() = '}';
  return text;
}

}  // namespace

void write_csv(std::ostream& out, const Sheet& sheet) {
  std::string line;
  for (const Field& field : sheet.fields) line += datasets::csv_field(field.name) + ',';
  line.back() = '\n';
  out << line;
  sheet.for_each_row([&](std::size_t row, Cells cells) {
    line.clear();
    for (const Field& field : sheet.fields) {
      line +=
          field.number ? number_text(field.number(row), "") : datasets::csv_field(field.text_of(row, cells));
      line += ',';
    }
    line.back() = '\n';
    out << line;
  });
}

void write_json(std::ostream& out, const Subject& subject, const Answer& answer) {
  std::string head = dump(answer_object(subject, answer));
  head.back() = ',';
  out << head << "\"rows\":[";
  const Sheet points = point_sheet(subject, answer, false);
  points.for_each_row([&](std::size_t i, Cells cells) {
    out << (i > 0 ? ",\n" : "\n") << json_record(points.fields, i, cells);
  });
  out << "\n]}\n";
}

void write_geojson(std::ostream& out, const Subject& subject, const Answer& answer) {
  const Problem& problem = subject.problem;
  const std::size_t east = problem.is_geographic() || subject.data.lat_lon ? 1 : 0;
  const char* separator = "";
  const auto write_features = [&](const Sheet& sheet, const char* role, const arma::mat& places,
                                  std::span<const std::string> ids) {
    sheet.for_each_row([&](std::size_t row, Cells cells) {
      const double x =
          problem.is_geographic() && places(row, east) > 180 ? places(row, east) - 360 : places(row, east);
      const bool has_id = row < ids.size() && !ids[row].empty();
      out << std::exchange(separator, ",\n") << R"({"type":"Feature",)"
          << (has_id ? "\"id\":" + ids[row] + ',' : "")
          << fmt::format(R"("geometry":{{"type":"Point","coordinates":[{},{}]}},)", x, places(row, 1 - east))
          << fmt::format(R"("properties":{{"weber_role":"{}",{}}})", role,
                         json_record(sheet.fields, row, cells).substr(1));
    });
  };
  out << R"({"type":"FeatureCollection",)";
  if (!subject.data.crs.empty()) out << "\"crs\":" << subject.data.crs << ',';
  out << "\"cost\":" << fmt::to_string(answer.solution.cost) << ",\"features\":[\n";
  write_features(point_sheet(subject, answer, false), "point", problem.points(), subject.data.ids);
  write_features(center_sheet(subject, answer), "center", answer.solution.centers, {});
  out << "\n]}\n";
}

}  // namespace weber::planning
