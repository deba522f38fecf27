#include <fmt/format.h>

#include <ostream>

#include "answer/json.hpp"
#include "weber/datasets/files.hpp"
#include "weber/planning/certificate_file.hpp"

namespace weber::planning {
namespace {

/// An infinite bound of a box becomes null.
template <class Numbers>
Json list_of(const Numbers& numbers) {
  return std::vector<double>(numbers.begin(), numbers.end());
}

Json rows_of(const arma::mat& matrix) {
  Json rows = Json::array();
  for (std::size_t i = 0; i < matrix.n_rows; ++i) rows.push_back(list_of(arma::rowvec{matrix.row(i)}));
  return rows;
}

Json from_toml(const TomlValue& value) {
  if (value.is_text()) return value.text();
  if (value.is_number()) return value.number();
  Json json = value.is_array() ? Json::array() : Json::object();
  if (value.is_array()) {
    for (const TomlValue& item : value.items()) json.push_back(from_toml(item));
  } else {
    for (const std::string& key : value.keys()) json[key] = from_toml(value.at(key));
  }
  return json;
}

Json gauge_json(const Subject& subject) {
  const Gauge& gauge = subject.problem.gauge();
  if (subject.problem.is_geographic()) return "great-circle";
  if (gauge.kind() != Gauge::Kind::other) return gauge.name();
  if (!subject.request.gauge_table)
    throw std::invalid_argument(
        fmt::format("a file cannot describe the {} gauge without its table", gauge.name()));
  return from_toml(*subject.request.gauge_table);
}

struct SetJson {
  Json operator()(const Ball& ball) const {
    return {{"ball", {{"center", list_of(ball.center())}, {"radius", ball.radius()}}}};
  }
  Json operator()(const Box& box) const {
    return {{"box", {{"min", list_of(box.min())}, {"max", list_of(box.max())}}}};
  }
  Json operator()(const Halfspace& halfspace) const {
    return {{"halfspace", {{"normal", list_of(halfspace.normal())}, {"offset", halfspace.offset()}}}};
  }
  Json operator()(const Polygon& polygon) const { return {{"polygon", rows_of(polygon.vertices())}}; }
};

Json problem_json(const Subject& subject) {
  const Problem& problem = subject.problem;
  Json centers = Json::array();
  for (std::size_t l = 0; l < problem.k(); ++l) {
    Json& center = centers.emplace_back(Json::object());
    if (const auto& position = problem.fixed(l)) center["fixed"] = list_of(*position);
    for (const ConvexSet& set : problem.sets(l)) center["within"].push_back(std::visit(SetJson{}, set));
  }
  return {{"gauge", gauge_json(subject)},
          {"centers", std::move(centers)},
          {"points", rows_of(problem.points())},
          {"weights", list_of(problem.weights())}};
}

void write_branch(std::ostream& out, const Certificate::Branch& branch) {
  if (branch.halves.empty()) {
    Json leaf{{"ceilings", branch.ceilings}, {"tolls", branch.tolls}, {"prices", branch.prices}};
    if (!branch.hint.empty()) leaf["hint"] = branch.hint;
    out << dump(leaf);
    return;
  }
  out << R"({"split":)" << dump({{"min", branch.min}, {"max", branch.max}, {"count", branch.count}});
  write_branch(out << ",\n\"at_most\":", branch.halves[0]);
  write_branch(out << ",\n\"more\":", branch.halves[1]);
  out << '}';
}

}  // namespace

void write_certificate(const std::filesystem::path& path, const Subject& subject, const Answer& answer) {
  if (!answer.proof || !answer.proof->certificate)
    throw std::invalid_argument("the answer has no certificate");
  const Certificate& certificate = *answer.proof->certificate;
  const Json head{{"format", "weber-certificate"},
                  {"version", 1},
                  {"lower_bound", certificate.lower_bound},
                  {"cost", answer.solution.cost},
                  {"centers", rows_of(answer.solution.centers)},
                  {"problem", problem_json(subject)}};
  datasets::write_file(path, [&](std::ostream& out) {
    out << '{';
    for (const auto& [key, value] : head.items()) out << dump(key) << ':' << dump(value) << ",\n";
    out << R"("parts":[)";
    for (const Certificate::Part& part : certificate.parts) {
      out << (&part == certificate.parts.data() ? "\n{" : ",\n{");
      if (!part.axes.empty()) out << R"("axes":)" << dump(part.axes) << ',';
      write_branch(out << R"("solutions":)", part.solutions);
      out << '}';
    }
    out << "]}\n";
  });
}

}  // namespace weber::planning
