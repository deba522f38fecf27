#include "setup/given_centers.hpp"

#include <fmt/format.h>

#include <regex>

#include "weber/datasets/text.hpp"

namespace weber::planning {
namespace {

/// The reader's advice names flags, but those apply to the points alone.
std::string with_own_advice(const std::string& message, const GivenCenters& given) {
  static const std::regex sheet{"with --sheet"};
  static const std::regex aside{R"( \([^()]*--[a-z][^()]*\))"};
  static const std::regex clause{R"((; |, which )[^;,]*--(lat|columns|header|decimal|encoding|geo)\b[^;]*)"};
  constexpr std::size_t longest = 2000;  // std::regex recurses on each character.
  const std::string text = std::regex_replace(message.substr(0, longest), aside, "");
  const std::string bare = std::regex_replace(text, clause, "");
  return std::regex_replace(bare, sheet, fmt::format("with {}-sheet", given.option)) +
         (bare.size() < text.size()
              ? "; save the centers as plain CSV, under a header that names the coordinates"
              : "");
}

/// Prefers the columns that the points use, so that the centers of an earlier --out can be read back.
datasets::PointTable read_centers_file(const GivenCenters& given, const datasets::ReadOptions& reading,
                                       const datasets::PointTable& data) {
  const auto& path = std::get<std::filesystem::path>(given.source);
  const datasets::ReadOptions plain{.weights = "none", .geo = reading.geo, .sheet = given.sheet};
  datasets::ReadOptions alike = plain;
  alike.columns = data.columns;
  if (!reading.latitude.empty()) {
    alike.latitude = data.columns[data.lon_lat ? 1 : 0];
    alike.longitude = data.columns[data.lon_lat ? 0 : 1];
  }
  try {
    return datasets::read_points(path, alike);
  } catch (const std::invalid_argument&) {
    datasets::PointTable table = datasets::read_points(path, plain);
    if (table.lon_lat && data.lat_lon) table.points.swap_cols(0, 1);
    return table;
  }
}

arma::mat centers_from_file(const GivenCenters& given, const Request& request,
                            const datasets::PointTable& data, const SwapCheck& swaps,
                            const OnNote& note) try {
  const datasets::PointTable table = read_centers_file(given, request.reading, data);
  for (const std::string& text : table.notes) note(with_own_advice(text, given));
  swaps.check_file(fmt::format("{} {}", given.option, given.text), table.points,
                   !table.columns[0].starts_with("column "));
  return table.points;
} catch (const std::invalid_argument& error) {
  throw std::invalid_argument(with_own_advice(error.what(), given));
}

}  // namespace

arma::mat read_given_centers(const std::vector<GivenCenters>& given, const Request& request,
                             const datasets::PointTable& data, const SwapCheck& swaps, const OnNote& note) {
  arma::mat centers;
  for (const GivenCenters& each : given) {
    const auto* position = std::get_if<arma::rowvec>(&each.source);
    const arma::mat rows =
        position != nullptr ? arma::mat{*position} : centers_from_file(each, request, data, swaps, note);
    if (rows.n_cols != data.columns.size()) {
      throw std::invalid_argument(fmt::format("{} {} has {} coordinates, but the points have {}", each.option,
                                              datasets::in_quotes(each.text), rows.n_cols,
                                              data.columns.size()));
    }
    if (position != nullptr) swaps.check_position(each.option, *position);
    centers = arma::join_cols(centers, rows);
  }
  return centers;
}

}  // namespace weber::planning
