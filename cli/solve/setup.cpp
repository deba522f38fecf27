#include "solve/setup.hpp"

#include <fmt/format.h>

#include "weber/datasets/text.hpp"
#include "weber/experiments/problem_file.hpp"

namespace weber::cli {
namespace {

/// Prefers the columns that the points use, so that the centers of an earlier --out can be read back.
arma::mat centers_from_file(const std::string& path, const Request& request,
                            const datasets::PointTable& data) {
  datasets::PointTable table;
  try {
    table =
        datasets::read_points(path, {.columns = data.columns, .weights = "none", .geo = request.reading.geo});
  } catch (const std::invalid_argument&) {
    table = datasets::read_points(path, {.weights = "none", .geo = request.reading.geo});
    if (table.lon_lat && data.lat_lon) table.points.swap_cols(0, 1);
  }
  for (const std::string& text : table.notes) note(text);
  return table.points;
}

arma::mat center_from_text(const std::string& option, const std::string& text) {
  std::vector<double> coordinates;
  for (const std::string& part : split_at_commas(text))
    coordinates.push_back(to_number(option, datasets::trim(part)));
  return arma::rowvec(coordinates);
}

void note_if_swapped(const std::string& option, const arma::rowvec& center,
                     const datasets::PointTable& data) {
  if (center.n_elem != 2) return;
  const arma::rowvec low = arma::min(data.points, 0);
  const arma::rowvec high = arma::max(data.points, 0);
  const auto is_near = [&](const arma::rowvec& x) {
    return arma::all(arma::abs(x - (low + high) / 2) <= high - low);
  };
  if (is_near(center) || !is_near(arma::fliplr(center))) return;
  note(fmt::format("--{} {},{} lies far from the points. The order is {}, {}: did you mean {},{}?", option,
                   center[0], center[1], datasets::printable(data.columns[0]),
                   datasets::printable(data.columns[1]), center[1], center[0]));
}

}  // namespace

arma::mat centers_from_flag(const Arguments& arguments, const std::string& name, const Request& request,
                            const datasets::PointTable& data) {
  arma::mat centers;
  for (const std::string& value : arguments.all(name)) {
    const bool literal = value.find_first_not_of("0123456789+-.,;eE ") == std::string::npos;
    if (literal && value.find(';') != std::string::npos) {
      throw std::invalid_argument(
          fmt::format("--{} {}: write it as 51.3,9.5, and repeat --{} for each center", name,
                      datasets::in_quotes(value), name));
    }
    const arma::mat rows = literal ? center_from_text(name, value) : centers_from_file(value, request, data);
    if (rows.n_cols != data.columns.size()) {
      throw std::invalid_argument(fmt::format("--{} {} has {} coordinates, but the points have {}", name,
                                              datasets::in_quotes(value), rows.n_cols, data.columns.size()));
    }
    if (literal) note_if_swapped(name, rows, data);
    centers = arma::join_cols(centers, rows);
  }
  return centers;
}

Problem make_problem(const Request& request, arma::mat points, arma::vec weights, std::size_t k,
                     const arma::mat& fixed) {
  Problem problem = request.reading.geo ? Problem::geographic(std::move(points), k)
                                        : Problem{std::move(points), k, request.gauge.value_or(Gauge::l2())};
  if (!weights.empty()) problem.set_weights(std::move(weights));
  std::size_t described = 0;
  if (request.file) {
    experiments::read_centers(*request.file, problem);
    if (const auto tables = request.file->find("center")) described = tables->items().size();
  }
  if (described + fixed.n_rows > k) {
    throw std::invalid_argument(
        fmt::format("k counts all centers, the fixed ones too: it must be at least {}, not {}",
                    described + fixed.n_rows, k));
  }
  for (std::size_t i = 0; i < fixed.n_rows; ++i) problem.fix(described + i, fixed.row(i).t());
  return problem;
}

arma::mat complete_start(const arma::mat& rows, const Problem& problem) {
  std::size_t free = 0;
  for (std::size_t center = 0; center < problem.k(); ++center) free += problem.fixed(center) ? 0 : 1;
  if (rows.n_rows != free) {
    problem.check_centers(rows, "starting centers");
    return rows;
  }
  arma::mat start(problem.k(), problem.dimension());
  for (std::size_t center = 0, next = 0; center < problem.k(); ++center) {
    const std::optional<arma::vec>& position = problem.fixed(center);
    start.row(center) = position ? arma::rowvec{position->t()} : arma::rowvec{rows.row(next++)};
  }
  return start;
}

}  // namespace weber::cli
