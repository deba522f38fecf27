// Apart from the catalog, so that a map needs none of the readers' libraries.
#include <array>
#include <charconv>
#include <map>

#include "weber/datasets/catalog.hpp"

namespace weber::datasets {
namespace {

/// After its header, each line of the file is ring,longitude,latitude.
std::vector<arma::mat> read_rings(std::string_view file) {
  static const std::map<std::string_view, std::string_view> files{
#include "outlines.inc"
  };
  const std::string_view text = files.at(file);
  const char* end = text.data() + text.size();
  std::map<double, std::vector<double>> vertices;
  for (const char* next = text.data() + text.find('\n') + 1; next < end;) {
    std::array<double, 3> row{};
    for (double& cell : row) next = std::from_chars(next, end, cell).ptr + 1;
    vertices[row[0]].insert(vertices[row[0]].end(), {row[1], row[2]});
  }
  std::vector<arma::mat> rings;
  rings.reserve(vertices.size());
  for (const auto& [ring, pairs] : vertices)
    rings.emplace_back(arma::mat(pairs.data(), 2, pairs.size() / 2).t());
  return rings;
}

}  // namespace

std::vector<arma::mat> state_outlines() {
  return read_rings("state_outlines.csv");
}

std::vector<arma::mat> country_outlines() {
  return read_rings("country_outlines.csv");
}

}  // namespace weber::datasets
