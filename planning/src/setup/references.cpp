#include "setup/references.hpp"

#include <fmt/format.h>

#include <set>

#include "weber/datasets/text.hpp"

namespace weber::planning {
namespace {

/// The places that each text stands for, in one way of naming them.
using Naming = std::multimap<std::string, std::size_t>;

Naming naming_by(const std::vector<std::string>& texts) {
  Naming naming;
  for (std::size_t place = 0; place < texts.size(); ++place) naming.emplace(texts[place], place);
  return naming;
}

/// A file's user counts from 1, and a program from 0.
Naming naming_by_row(const Places& places, std::size_t first) {
  const bool has_sites =
      std::ranges::any_of(places.site_rows, [](const auto& row) { return row.has_value(); });
  Naming naming;
  for (std::size_t place = 0; place < places.size(); ++place) {
    if (const auto row = has_sites ? places.site_rows[place] : place)
      naming.emplace(std::to_string(first + *row), place);
  }
  return naming;
}

/// Numbers would fit a column of counts by chance, so they go only with a header that speaks of ids.
bool may_name(const std::string& column, const std::string& cell) {
  const std::string header = datasets::lower(column);
  return cell.find_first_not_of("0123456789.") != std::string::npos ||
         std::ranges::any_of(std::array{"id", "code", "no", "nr", "number", "key", "site", "center", "depot"},
                             [&](const char* word) { return header.ends_with(word); });
}

/// Those that know any of the texts. Ids and names go first, unless another column knows more.
std::vector<Naming> namings_that_know(const std::set<std::string>& texts, const Places& places,
                                      bool with_keys) {
  std::vector<Naming> namings{with_keys ? naming_by(places.keys) : Naming{}, naming_by(places.names)};
  std::map<std::string, Naming> by_column;
  for (std::size_t place = 0; place < places.size(); ++place) {
    for (const auto& [column, cell] : places.cells[place]) {
      if (may_name(column, cell)) by_column[column].emplace(cell, place);
    }
  }
  for (auto& entry : by_column) namings.push_back(std::move(entry.second));
  const auto known = [&](const Naming& naming) {
    return std::ranges::count_if(texts, [&](const std::string& text) { return naming.contains(text); });
  };
  std::erase_if(namings, [&](const Naming& naming) { return known(naming) == 0; });
  std::ranges::stable_sort(namings, std::greater{}, known);
  return namings;
}

/// The fixed center that lies there, or else a new place.
std::size_t place_of_point(const arma::rowvec& position, const std::string& name, Places& places) {
  for (std::size_t place = 0; place < places.size(); ++place) {
    if (arma::all(places.positions.row(place) == position)) return place;
  }
  places.append(place_at(position, name));
  return places.size() - 1;
}

}  // namespace

References ReferenceReader::read(const std::string& setting, Places& places, bool may_add_points) const {
  if (!data.references.contains(setting)) return {};
  const datasets::PointTable::Texts& column = data.references.at(setting);
  std::set<std::string> texts{column.cells.begin(), column.cells.end()};
  texts.erase("");
  std::vector<Naming> namings = namings_that_know(texts, places, keys_are_ids);
  if (namings.empty()) namings = {naming_by_row(places, request.points_are_a_file ? 1 : 0)};
  const Naming points = may_add_points ? naming_by(data.names) : Naming{};

  References references(column.cells.size());
  for (std::size_t i = 0; i < references.size(); ++i) {
    const std::string& cell = column.cells[i];
    if (cell.empty()) continue;
    const auto refuse = [&](std::string_view cause) {
      throw std::invalid_argument(fmt::format(
          "{}: {}, column {}: {} {}", datasets::printable(request.points.string()), row_name(data, i),
          datasets::in_quotes(column.column), datasets::in_quotes(cell), cause));
    };
    auto naming = std::ranges::find_if(namings, [&](const Naming& one) { return one.contains(cell); });
    if (naming == namings.end() && points.count(cell) == 1) {
      const std::size_t place = place_of_point(data.points.row(points.find(cell)->second), cell, places);
      (naming = namings.begin())->emplace(cell, place);
    }
    if (naming == namings.end()) {
      std::vector<std::string_view> choices{places.names.begin(), places.names.end()};
      if (keys_are_ids) choices.insert(choices.end(), places.keys.begin(), places.keys.end());
      std::erase(choices, "");
      refuse("names no site or fixed center" +
             (choices.empty() ? "" : "; " + datasets::suggest(cell, choices)));
    }
    if (naming->count(cell) > 1) refuse("names more than one site or fixed center");
    references[i] = naming->find(cell)->second;
  }
  return references;
}

}  // namespace weber::planning
