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

/// Those that know any of the texts. Ids and names go first, unless another column knows more.
std::vector<Naming> namings_that_know(const std::set<std::string>& texts, const Places& places,
                                      bool with_keys) {
  std::vector<Naming> namings{with_keys ? naming_by(places.keys) : Naming{}, naming_by(places.names)};
  std::map<std::string, Naming> by_column;
  for (std::size_t place = 0; place < places.size(); ++place) {
    for (const auto& [column, cell] : places.cells[place]) by_column[column].emplace(cell, place);
  }
  for (auto& entry : by_column) namings.push_back(std::move(entry.second));
  const auto known = [&](const Naming& naming) {
    return std::ranges::count_if(texts, [&](const std::string& text) { return naming.contains(text); });
  };
  std::erase_if(namings, [&](const Naming& naming) { return known(naming) == 0; });
  std::ranges::stable_sort(namings, std::greater{}, known);
  return namings;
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
      (naming = namings.begin())->emplace(cell, places.size());
      places.append(place_at(data.points.row(points.find(cell)->second), cell));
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
