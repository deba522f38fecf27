#include "setup/swaps.hpp"

#include <fmt/format.h>

#include "weber/datasets/text.hpp"

namespace weber::planning {
namespace {

/// The members of a list, or a lone table. Whatever else is there is for the problem file's reader to refuse.
std::vector<TomlValue> members_under(const TomlValue& table, std::string_view key) {
  const auto value = table.is_table() ? table.find(key) : std::nullopt;
  if (value && value->is_array()) return value->items();
  return value && value->is_table() ? std::vector{*value} : std::vector<TomlValue>{};
}

}  // namespace

SwapCheck::SwapCheck(const datasets::PointTable& data, bool geo, const OnNote& note)
    : data_{data}, geo_{geo}, note_{note} {
  if (data.points.n_cols != 2) return;
  low_ = arma::min(data.points, 0);
  high_ = arma::max(data.points, 0);
}

bool SwapCheck::looks_swapped(const arma::rowvec& position) const {
  if (position.n_elem != 2 || low_.empty()) return false;
  const arma::rowvec size = high_ - low_;
  const auto beyond_box = [&](const arma::rowvec& x) -> arma::rowvec {
    return arma::clamp(arma::abs(x - (low_ + high_) / 2) - size / 2, 0, HUGE_VAL);
  };
  const arma::rowvec given = beyond_box(position);
  const arma::rowvec swapped = beyond_box(arma::fliplr(position));
  return arma::any(given > size / 2) && (arma::all(swapped <= size / 2) || 10 * swapped.max() < given.max());
}

void SwapCheck::check_position(const std::string& place, const arma::rowvec& position) const {
  if (!looks_swapped(position)) return;
  note_(fmt::format(
      "{} {},{} lies far from the points, and looks swapped. The order is {}, {}: did you mean {},{}?", place,
      position[0], position[1], geo_ ? "latitude" : datasets::printable(data_.columns[0]),
      geo_ ? "longitude" : datasets::printable(data_.columns[1]), position[1], position[0]));
}

void SwapCheck::check_table(const GivenCenters& given, const arma::mat& positions,
                            const std::vector<std::string>& columns) const {
  for (std::size_t i = 0; i < positions.n_rows; ++i) {
    if (!looks_swapped(positions.row(i))) continue;
    if (given.text.empty()) return check_position(given.option, positions.row(i));
    const auto as_argument = [](std::string_view name) {
      return datasets::printable(name.starts_with("column ") ? name.substr(7) : name);
    };
    return note_(
        fmt::format("{0} {1}: its center {2}, at {3},{4}, lies far from the points, and looks swapped. If "
                    "so, give {0}-columns {5},{6}",
                    given.option, given.text, i + 1, positions(i, 0), positions(i, 1),
                    as_argument(columns[1]), as_argument(columns[0])));
  }
}

void SwapCheck::check_problem_file(const TomlValue& root) const {
  const auto check_key = [&](const TomlValue& table, std::string_view key) {
    const auto value = table.is_table() ? table.find(key) : std::nullopt;
    if (value && value->is_array()) check_position(value->where() + ':', value->vector().t());
  };
  for (const TomlValue& center : members_under(root, "center")) {
    check_key(center, "fixed");
    for (const TomlValue& set : members_under(center, "within")) {
      for (const TomlValue& ball : members_under(set, "ball")) check_key(ball, "center");
    }
  }
  for (const TomlValue& row : members_under(root, "start")) {
    if (row.is_array()) check_position(row.where() + ':', row.vector().t());
  }
}

}  // namespace weber::planning
