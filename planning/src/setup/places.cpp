#include "setup/places.hpp"

#include <fmt/format.h>

#include "setup/join.hpp"
#include "weber/datasets/text.hpp"

namespace weber::planning {
namespace {

/// Numbers are left out, since two tables may each count their rows.
bool is_same_name(const std::string& first, const std::string& second) {
  return first.size() == second.size() && first.find_first_not_of("0123456789") != std::string::npos &&
         datasets::lower(first) == datasets::lower(second);
}

/// The site at a fixed center's place. One with its name goes first, and may lie a little apart, as a
/// position that was typed twice does.
std::optional<std::size_t> site_at(const arma::rowvec& position, const std::string& name, const Places& sites,
                                   const std::vector<bool>& is_merged, double extent) {
  std::optional<std::size_t> found;
  for (std::size_t site = 0; site < sites.size(); ++site) {
    double apart = 0;
    for (std::size_t j = 0; j < position.n_elem; ++j)
      apart = std::max(apart, std::abs(sites.positions.at(site, j) - position[j]));
    if (is_merged[site] || std::isnan(sites.positions.at(site, 0)) || apart > 1e-3 * extent) continue;
    if (is_same_name(name, sites.names[site])) return site;
    if (!found && apart <= 1e-9 * extent) found = site;
  }
  return found;
}

/// Beside given distances, a fixed center may have only a key or a name.
std::optional<std::size_t> site_of(const Places& fixed, std::size_t center, const Places& sites,
                                   const std::vector<bool>& is_merged, double extent) {
  const std::string& key = fixed.keys[center];
  const arma::rowvec position = fixed.positions.row(center);
  const bool has_position = !position.empty() && position.is_finite();
  for (const std::vector<std::string>* labels : {&sites.keys, &sites.names}) {
    const std::string own = labels == &sites.keys ? key : has_position ? "" : fixed.names[center];
    for (std::size_t site = 0; site < sites.size() && !own.empty() && !sites.keys[site].empty(); ++site) {
      if (!is_merged[site] && (*labels)[site] == own) return site;
    }
  }
  return has_position && key.empty() ? site_at(position, fixed.names[center], sites, is_merged, extent)
                                     : std::nullopt;
}

std::vector<std::size_t> rows_where(const std::vector<bool>& flags, bool value) {
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; row < flags.size(); ++row) {
    if (flags[row] == value) rows.push_back(row);
  }
  return rows;
}

}  // namespace

Places Places::subset(const std::vector<std::size_t>& rows) const {
  if (rows.empty()) return {};
  Places part{positions.rows(arma::conv_to<arma::uvec>::from(rows))};
  for (const std::size_t row : rows) {
    part.names.push_back(names[row]);
    part.facilities.push_back(facilities[row]);
    part.must_open.push_back(must_open[row]);
    part.site_rows.push_back(site_rows[row]);
    part.keys.push_back(keys[row]);
    part.cells.push_back(cells[row]);
    part.shares.push_back(shares[row]);
  }
  return part;
}

void Places::append(const Places& more) {
  positions = arma::join_cols(positions, more.positions);
  names.insert(names.end(), more.names.begin(), more.names.end());
  facilities.insert(facilities.end(), more.facilities.begin(), more.facilities.end());
  must_open.insert(must_open.end(), more.must_open.begin(), more.must_open.end());
  site_rows.insert(site_rows.end(), more.site_rows.begin(), more.site_rows.end());
  keys.insert(keys.end(), more.keys.begin(), more.keys.end());
  cells.insert(cells.end(), more.cells.begin(), more.cells.end());
  shares.insert(shares.end(), more.shares.begin(), more.shares.end());
  if (key_column.empty()) key_column = more.key_column;
}

std::string row_name(const datasets::PointTable& table, std::size_t row) {
  const std::string place = table.lines.empty() ? fmt::format("point {}", row + 1)
                                                : fmt::format("{} {}", table.line_word, table.lines[row]);
  return table.names.empty() || table.names[row].empty()
             ? place
             : fmt::format("{} ({})", place, datasets::in_quotes(table.names[row]));
}

Places place_at(const arma::rowvec& position, std::string name, Facility facility) {
  return {position, {std::move(name)}, {facility}, {false}, {std::nullopt}, {""}, "", {{}}, {std::nullopt}};
}

Places places_of(const datasets::PointTable& table, bool are_sites) {
  Places places{table.points, table.names};
  std::tie(places.keys, places.key_column) = std::tie(table.keys, table.key_column);
  places.names.resize(table.points.n_rows);
  places.keys.resize(table.points.n_rows);
  const auto at = [](const datasets::PointTable::Amounts& amounts, std::size_t row) {
    return amounts.values.empty() ? std::nullopt : amounts.values[row];
  };
  for (std::size_t row = 0; row < places.size(); ++row) {
    places.facilities.push_back({at(table.capacities, row), at(table.opening_costs, row),
                                 at(table.amounts_of("min_load"), row),
                                 at(table.amounts_of("handling_cost"), row)});
    places.shares.push_back(at(table.amounts_of("supplier_shares"), row));
    auto& cells = places.cells.emplace_back();
    for (const auto& texts : table.texts) cells.emplace(texts.column, texts.cells[row]);
    places.must_open.push_back(at(table.must_open, row) == 1.0);
    places.site_rows.push_back(are_sites ? std::optional{row} : std::nullopt);
  }
  return places;
}

Places places_with_keys(const std::vector<std::string>& keys, std::size_t dimension, bool are_sites) {
  datasets::PointTable table;
  table.points = arma::mat(keys.size(), dimension, arma::fill::value(NAN));
  table.keys = keys;
  return places_of(table, are_sites);
}

void complete_from_points(Places& places, const datasets::PointTable& points) {
  const std::vector<std::uint32_t> rows = IdIndex{points.keys}.find_all(places.keys);
  for (std::size_t place = 0; place < places.size(); ++place) {
    if (rows[place] == DistanceTable::no_column) continue;
    if (points.points.n_cols > 0 && std::isnan(places.positions.at(place, 0)))
      places.positions.row(place) = points.points.row(rows[place]);
    if (places.names[place].empty() && !points.names.empty()) places.names[place] = points.names[rows[place]];
  }
}

void merge_sites_into_fixed(Places& sites, Places& fixed, double extent, const OnNote& note) {
  std::vector<bool> is_merged(sites.size());
  std::string first;
  for (std::size_t center = 0; center < fixed.size(); ++center) {
    const auto site = site_of(fixed, center, sites, is_merged, extent);
    if (!site) {
      const std::string& own = fixed.names[center];
      if (std::ranges::any_of(sites.names,
                              [&](const std::string& other) { return is_same_name(own, other); }))
        note(fmt::format("{} names a fixed center and a site that lie apart, so they count as two places",
                         datasets::in_quotes(own)));
      continue;
    }
    is_merged[*site] = true;
    const std::string& name = sites.names[*site];
    // Beside given distances, an existing center is nearly always a site, so that needs no note.
    const bool has_key = !sites.keys[*site].empty();
    fixed.keys[center] = sites.keys[*site];
    if (has_key && !fixed.positions.row(center).is_finite())
      fixed.positions.row(center) = sites.positions.row(*site);
    if (fixed.names[center].empty()) fixed.names[center] = name;
    for (const auto term : {&Facility::capacity, &Facility::min_load, &Facility::handling_cost}) {
      if (!(fixed.facilities[center].*term)) fixed.facilities[center].*term = sites.facilities[*site].*term;
    }
    fixed.cells[center].merge(sites.cells[*site]);
    if (first.empty() && !has_key)
      first = fmt::format("center {} is also site {}{}", center + 1, *site + 1,
                          name.empty() ? "" : ", " + datasets::in_quotes(name));
  }
  const std::size_t count = std::ranges::count(is_merged, true);
  if (count == 0) return;
  if (!first.empty())
    note(fmt::format("the fixed {}. It is one place: it is open already, and cannot open a second time{}",
                     first, count > 1 ? fmt::format(". The same goes for {} more", count - 1) : ""));
  sites = sites.subset(rows_where(is_merged, false));
}

void fix_sites_that_must_open(Places& sites, Places& fixed, std::optional<double> opening_cost) {
  if (std::ranges::count(sites.must_open, true) == 0) return;
  Places open = sites.subset(rows_where(sites.must_open, true));
  for (Facility& facility : open.facilities) {
    if (!facility.opening_cost) facility.opening_cost = opening_cost;
  }
  fixed.append(open);
  sites = sites.subset(rows_where(sites.must_open, false));
}

}  // namespace weber::planning
