#include <fmt/format.h>

#include "exports/formats.hpp"
#include "weber/datasets/files.hpp"
#include "weber/datasets/text.hpp"
#include "weber/planning/exports.hpp"

namespace weber::planning {
namespace {

std::string extension_of(const std::filesystem::path& path) {
  return datasets::lower(path.extension().string());
}

void write_csv_file(const std::filesystem::path& path, const Sheet& sheet) {
  datasets::write_file(path, [&](std::ostream& out) { write_csv(out, sheet); });
}

void write_workbook(const std::filesystem::path& path, const std::vector<Sheet>& sheets) {
  std::string bytes;
  try {
    bytes = make_workbook(sheets);
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(fmt::format("cannot write {}: {}", path.string(), error.what()));
  }
  datasets::write_file(path, bytes);
}

/// Adds the sheets on money and on today's plan, where they apply.
void write_plan_workbook(const std::filesystem::path& path, const Subject& subject, const Answer& answer,
                         std::vector<Sheet> sheets) {
  const std::optional<Answer> today =
      subject.current ? std::optional{current_answer(*subject.current)} : std::nullopt;
  if (subject.problem.has_prices() || today)
    sheets.push_back(cost_sheet(subject, answer.costs, today ? std::optional{today->costs} : std::nullopt));
  if (today) sheets.emplace_back(center_sheet(subject, *today)).name = "today";
  write_workbook(path, sheets);
}

void check_workbook(const Subject& subject) {
  constexpr std::size_t added_columns = 6;
  const std::size_t columns = subject.data.rows ? subject.data.rows->names.size() : 0;
  if (subject.problem.size() < max_sheet_rows && columns + added_columns <= max_sheet_columns) return;
  throw std::invalid_argument(
      fmt::format("an xlsx sheet holds {} points of {} columns, not {} of {}; use .csv or .json",
                  max_sheet_rows - 1, max_sheet_columns - added_columns, subject.problem.size(), columns));
}

}  // namespace

std::vector<std::filesystem::path> output_files(const std::filesystem::path& path, bool range) {
  const std::string extension = extension_of(path);
  if (extension == ".csv" && !range)
    return {path, std::filesystem::path{path}.replace_extension(".centers.csv")};
  if (extension == ".csv" || extension == ".json" || extension == ".xlsx" ||
      (extension == ".geojson" && !range))
    return {path};
  throw std::invalid_argument(
      fmt::format("--out {}: the name must end in {}", path.string(),
                  range ? ".csv, .xlsx or .json for a range of k" : ".csv, .xlsx, .json or .geojson"));
}

void check_export(const std::filesystem::path& path, const Subject& subject, const OnNote& note) {
  if (extension_of(path) == ".xlsx" && !subject.request.last_k) check_workbook(subject);
  if (extension_of(path) != ".geojson") return;
  if (subject.problem.dimension() == 0)
    throw std::invalid_argument(
        "GeoJSON needs the coordinates of the points and the sites; use .csv or .json");
  if (subject.problem.dimension() != 2) {
    throw std::invalid_argument(
        fmt::format("GeoJSON needs 2 coordinates, not {}; use .csv or .json", subject.problem.dimension()));
  }
  if (!subject.problem.is_geographic() && !subject.data.lon_lat && !subject.data.lat_lon &&
      subject.data.crs.empty())
    note("maps will take the two coordinates in the GeoJSON file as longitude and latitude");
}

void write_answer(const std::filesystem::path& path, const Subject& subject, const Answer& answer) {
  const std::string extension = extension_of(path);
  if (extension != ".csv" && extension != ".xlsx") {
    const auto write = extension == ".json" ? write_json : write_geojson;
    return datasets::write_file(path, [&](std::ostream& out) { write(out, subject, answer); });
  }
  const Sheet points = point_sheet(subject, answer, subject.problem.dimension() <= 3);
  const Sheet centers = center_sheet(subject, answer);
  if (extension == ".xlsx") return write_plan_workbook(path, subject, answer, {centers, points});
  write_csv_file(path, points);
  write_csv_file(output_files(path, false)[1], centers);
}

void write_range(const std::filesystem::path& path, const Subject& subject,
                 const std::vector<Answer>& answers) {
  if (extension_of(path) == ".json") return datasets::write_file(path, range_json(subject, answers));
  if (extension_of(path) == ".xlsx") return write_workbook(path, {range_sheet(answers)});
  write_csv_file(path, range_sheet(answers));
}

}  // namespace weber::planning
