#include "setup/given_centers.hpp"

#include <fmt/format.h>

#include "weber/datasets/text.hpp"

namespace weber::planning {
namespace {

/// Prefers the columns that the points use, so that the centers of an earlier --out can be read back.
arma::mat centers_from_file(const std::filesystem::path& path, const Request& request,
                            const datasets::PointTable& data, const OnNote& note) {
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

void note_if_swapped(const std::string& option, const arma::rowvec& center, const datasets::PointTable& data,
                     const OnNote& note) {
  if (center.n_elem != 2) return;
  const arma::rowvec low = arma::min(data.points, 0);
  const arma::rowvec high = arma::max(data.points, 0);
  const auto is_near = [&](const arma::rowvec& x) {
    return arma::all(arma::abs(x - (low + high) / 2) <= high - low);
  };
  if (is_near(center) || !is_near(arma::fliplr(center))) return;
  note(fmt::format("{} {},{} lies far from the points. The order is {}, {}: did you mean {},{}?", option,
                   center[0], center[1], datasets::printable(data.columns[0]),
                   datasets::printable(data.columns[1]), center[1], center[0]));
}

}  // namespace

arma::mat read_given_centers(const std::vector<GivenCenters>& given, const Request& request,
                             const datasets::PointTable& data, const OnNote& note) {
  arma::mat centers;
  for (const auto& [option, text, source] : given) {
    const auto* position = std::get_if<arma::rowvec>(&source);
    const arma::mat rows =
        position != nullptr ? arma::mat{*position}
                            : centers_from_file(std::get<std::filesystem::path>(source), request, data, note);
    if (rows.n_cols != data.columns.size()) {
      throw std::invalid_argument(fmt::format("{} {} has {} coordinates, but the points have {}", option,
                                              datasets::in_quotes(text), rows.n_cols, data.columns.size()));
    }
    if (position != nullptr) note_if_swapped(option, *position, data, note);
    centers = arma::join_cols(centers, rows);
  }
  return centers;
}

}  // namespace weber::planning
