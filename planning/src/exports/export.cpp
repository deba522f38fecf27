// The input's rows with their center and distance, and the centers. Rows are streamed, never collected.
#include <fmt/format.h>

#include <ostream>
#include <set>

#include "answer/json.hpp"
#include "weber/datasets/files.hpp"
#include "weber/datasets/text.hpp"
#include "weber/planning/exports.hpp"

namespace weber::planning {
namespace {

std::string extension_of(const std::filesystem::path& path) {
  return datasets::lower(path.extension().string());
}

/// A column of the output. A row is one point or one center, and `cells` is that point's row of the input.
struct Field {
  std::string name;
  std::function<double(std::size_t row)> number{};
  std::size_t cell = 0;  ///< Of `cells`, for a field that is not a number.
};
using Fields = std::vector<Field>;
using Cells = std::span<const std::string_view>;

/// The names that the input already uses stay as they are; a later twin gets a number.
Fields with_unique_names(Fields fields) {
  std::set<std::string> taken;
  for (Field& field : fields) {
    const std::string name = field.name;
    for (int n = 2; !taken.insert(field.name).second; ++n) field.name = fmt::format("{}_{}", name, n);
  }
  return fields;
}

/// The numbers that were used are written as they were understood, and all other cells as they stand.
Fields point_fields(const Subject& subject, const Answer& answer, bool center_position) {
  const datasets::PointTable& data = subject.data;
  const Problem& problem = subject.problem;
  Fields fields;
  for (const std::string& name : data.rows->names) {
    fields.push_back({name.empty() ? fmt::format("column {}", fields.size() + 1) : name, {}, fields.size()});
  }
  for (std::size_t j = 0; j < data.used.size(); ++j) {
    fields[data.used[j]].number = [&problem, j](std::size_t i) {
      return j < problem.dimension() ? problem.points()(i, j) : problem.weights()(i);
    };
  }
  const Solution& solution = answer.solution;
  fields.push_back({"center", [&](std::size_t i) { return solution.labels(i) + 1; }});
  fields.push_back({"distance", [&](std::size_t i) { return answer.solution.distances(i); }});
  for (std::size_t j = 0; center_position && j < problem.dimension(); ++j) {
    fields.push_back({"center_" + data.columns[j],
                      [&, j](std::size_t i) { return solution.centers(solution.labels(i), j); }});
  }
  return with_unique_names(std::move(fields));
}

Fields center_fields(const Subject& subject, const Answer& answer) {
  Fields fields{{"center", [](std::size_t l) { return l + 1; }}};
  for (std::size_t j = 0; j < subject.data.columns.size(); ++j) {
    fields.push_back(
        {subject.data.columns[j], [&, j](std::size_t l) { return answer.solution.centers(l, j); }});
  }
  fields.push_back({"count", [&](std::size_t l) { return answer.clusters[l].count; }});
  fields.push_back({"weight", [&](std::size_t l) { return answer.clusters[l].weight; }});
  fields.push_back({"mean_distance", [&](std::size_t l) { return answer.clusters[l].mean_distance; }});
  fields.push_back({"max_distance", [&](std::size_t l) { return answer.clusters[l].max_distance; }});
  return with_unique_names(std::move(fields));
}

void for_each_point(const Subject& subject, const std::function<void(std::size_t, Cells)>& write) {
  std::size_t index = 0;
  subject.data.rows->for_each_row([&](const datasets::Row& row) {
    write(index++, row.cells);
    return true;
  });
}

std::string csv_header(const Fields& fields) {
  std::string line;
  for (const Field& field : fields) line += datasets::csv_field(field.name) + ',';
  line.back() = '\n';
  return line;
}

std::string csv_line(const Fields& fields, std::size_t row, Cells cells = {}) {
  std::string line;
  for (const Field& field : fields) {
    line += field.number ? fmt::to_string(field.number(row)) : datasets::csv_field(cells[field.cell]);
    line += ',';
  }
  line.back() = '\n';
  return line;
}

std::string json_record(const Fields& fields, std::size_t row, Cells cells = {}) {
  std::string text = "{";
  for (const Field& field : fields) {
    text += dump(field.name) + ':' +
            (field.number ? fmt::to_string(field.number(row)) : dump(cells[field.cell])) + ',';
  }
  text.back() = '}';
  return text;
}

void write_geojson(std::ostream& out, const Subject& subject, const Answer& answer) {
  const Problem& problem = subject.problem;
  const std::size_t east = problem.is_geographic() || subject.data.lat_lon ? 1 : 0;
  const char* separator = "";
  const auto feature = [&](const arma::mat& places, std::size_t row, const std::string& properties) {
    const double x =
        problem.is_geographic() && places(row, east) > 180 ? places(row, east) - 360 : places(row, east);
    out << fmt::format(
        R"({}{{"type":"Feature","geometry":{{"type":"Point","coordinates":[{},{}]}},"properties":{}}})",
        std::exchange(separator, ",\n"), x, places(row, 1 - east), properties);
  };
  out << R"({"type":"FeatureCollection","cost":)" << fmt::to_string(answer.solution.cost)
      << ",\"features\":[\n";
  const Fields points = point_fields(subject, answer, false);
  const Fields centers = center_fields(subject, answer);
  const auto with_role = [](const char* role, const std::string& record) {
    return fmt::format(R"({{"weber_role":"{}",{})", role, record.substr(1));
  };
  for_each_point(subject, [&](std::size_t i, Cells cells) {
    feature(problem.points(), i, with_role("point", json_record(points, i, cells)));
  });
  for (std::size_t l = 0; l < problem.k(); ++l) {
    feature(answer.solution.centers, l, with_role("center", json_record(centers, l)));
  }
  out << "\n]}\n";
}

void write_json(std::ostream& out, const Subject& subject, const Answer& answer) {
  std::string head = dump(answer_object(subject, answer));
  head.back() = ',';
  out << head << "\"rows\":[";
  const Fields points = point_fields(subject, answer, false);
  for_each_point(subject, [&](std::size_t i, Cells cells) {
    out << (i > 0 ? ",\n" : "\n") << json_record(points, i, cells);
  });
  out << "\n]}\n";
}

}  // namespace

std::vector<std::filesystem::path> output_files(const std::filesystem::path& path, bool range) {
  const std::string extension = extension_of(path);
  if (extension == ".csv" && !range)
    return {path, std::filesystem::path{path}.replace_extension(".centers.csv")};
  if (extension == ".csv" || extension == ".json" || (extension == ".geojson" && !range)) return {path};
  throw std::invalid_argument(
      fmt::format("--out {}: the name must end in {}", path.string(),
                  range ? ".csv or .json for a range of k" : ".csv, .json or .geojson"));
}

void check_export(const std::filesystem::path& path, const Subject& subject, const OnNote& note) {
  if (extension_of(path) != ".geojson") return;
  if (subject.problem.dimension() != 2) {
    throw std::invalid_argument(
        fmt::format("GeoJSON needs 2 coordinates, not {}; use .csv or .json", subject.problem.dimension()));
  }
  if (!subject.problem.is_geographic() && !subject.data.lon_lat && !subject.data.lat_lon)
    note("maps will take the two coordinates in the GeoJSON file as longitude and latitude");
}

void write_answer(const std::filesystem::path& path, const Subject& subject, const Answer& answer) {
  if (extension_of(path) != ".csv") {
    const auto write = extension_of(path) == ".json" ? write_json : write_geojson;
    return datasets::write_file(path, [&](std::ostream& out) { write(out, subject, answer); });
  }
  datasets::write_file(path, [&](std::ostream& out) {
    const Fields points = point_fields(subject, answer, subject.problem.dimension() <= 3);
    out << csv_header(points);
    for_each_point(subject, [&](std::size_t i, Cells cells) { out << csv_line(points, i, cells); });
  });
  datasets::write_file(output_files(path, false)[1], [&](std::ostream& out) {
    const Fields centers = center_fields(subject, answer);
    out << csv_header(centers);
    for (std::size_t l = 0; l < subject.problem.k(); ++l) out << csv_line(centers, l);
  });
}

void write_range(const std::filesystem::path& path, const Subject& subject,
                 const std::vector<Answer>& answers) {
  if (extension_of(path) == ".json") return datasets::write_file(path, range_json(subject, answers));
  std::string text = "k,cost,seconds,stop_reason\n";
  for (const Answer& answer : answers) {
    const Solution& solution = answer.solution;
    text += fmt::format("{},{},{},{}\n", solution.centers.n_rows, solution.cost, solution.seconds,
                        to_string(solution.stop_reason));
  }
  datasets::write_file(path, text);
}

}  // namespace weber::planning
