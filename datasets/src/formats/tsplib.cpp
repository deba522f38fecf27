// TSPLIB 95, with the demands of its vehicle-routing files.
#include <cmath>
#include <map>

#include "base/refuse.hpp"
#include "cells/numbers.hpp"
#include "formats/formats.hpp"
#include "table/cell_table.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

struct NumberedLine {
  std::size_t number;
  std::string_view text;
};

/// Keys are in lower case.
struct TsplibFile {
  std::map<std::string, std::string> values;
  std::map<std::string, std::vector<NumberedLine>> sections;
};

TsplibFile split_tsplib(std::string_view text) {
  TsplibFile file;
  std::vector<NumberedLine>* section = nullptr;
  bool ended = false;
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = trim(take_until(text, "\n"));
    if (line.empty() || line.starts_with('#')) continue;
    if (ended) refuse("line {}: more text after EOF", number);
    std::string_view value = line;
    const std::string key = lower(trim(take_until(value, ":")));
    if (key == "eof") {
      ended = true;
    } else if (key.ends_with("_section")) {
      section = &file.sections[key];
    } else if (section != nullptr && line.find(':') == std::string_view::npos) {
      section->push_back({number, line});
    } else {
      file.values[key] = lower(trim(value));
    }
  }
  return file;
}

/// GEO writes 38 degrees 24 minutes as 38.24.
std::string decimal_degrees(std::string_view cell, std::size_t line) {
  const auto value = parse_number(cell, '.');
  if (!value) refuse("line {}: {} is not degrees.minutes", line, in_quotes(cell));
  const double degrees = std::trunc(*value);
  return fmt::format("{:.15g}", degrees + (*value - degrees) * 100 / 60);
}

std::map<std::string_view, std::string_view> demands_by_node(const std::vector<NumberedLine>& lines) {
  std::map<std::string_view, std::string_view> demands;
  for (auto [number, text] : lines) {
    const std::string_view node = take_word(text);
    if (!demands.emplace(node, trim(text)).second) refuse("line {}: a second demand for its node", number);
  }
  return demands;
}

}  // namespace

bool is_tsplib(std::string_view text) {
  text = text.substr(0, 1 << 16);
  while (!text.empty()) {
    std::string_view line = take_until(text, "\n");
    const std::string key = lower(trim(take_until(line, ":")));
    if (key == "edge_weight_type" || key == "node_coord_section" || key == "edge_weight_section" ||
        key == "edge_data_section" || key == "tour_section") {
      return true;
    }
  }
  return false;
}

Source read_tsplib(std::string_view text, const ReadOptions& options, Notes& notes) {
  TsplibFile file = split_tsplib(text);
  const std::string kind = file.values["edge_weight_type"];
  const bool display = !file.sections.contains("node_coord_section");
  const auto& nodes = file.sections[display ? "display_data_section" : "node_coord_section"];
  if (nodes.empty())
    refuse("this TSPLIB file has no coordinates, and a matrix of distances cannot replace them");
  if (const std::string& stated = file.values["dimension"];
      !stated.empty() && parse_plain_number(stated) != static_cast<double>(nodes.size())) {
    refuse("DIMENSION is {}, but there are {} nodes, up to line {}", in_quotes(stated), nodes.size(),
           nodes.back().number);
  }
  const bool geo = kind == "geo" && !display;
  if (display)
    notes.emplace_back("using the display coordinates; the file's matrix of distances is not used");
  if (kind == "att") notes.emplace_back("using the raw coordinates, without ATT's scaling and rounding");
  if (kind.starts_with("man_") || kind.starts_with("max_")) {
    notes.push_back("the file's own distance is " + options.wording("gauge", kind[2] == 'n' ? "l1" : "linf"));
  }

  auto table = std::make_shared<CellTable>();
  Source source{table, Dots::certain, {1, 2}};
  table->names = {"id", geo ? "latitude" : "x", geo ? "longitude" : "y"};
  if (!display && (kind.ends_with("_3d") || file.values["node_coord_type"] == "threed_coords")) {
    table->names.emplace_back("z");
    source.coordinates.push_back(3);
  }
  const std::size_t width = table->names.size();
  auto demands = demands_by_node(file.sections["demand_section"]);
  if (!demands.empty()) table->names.emplace_back("demand");

  for (auto [number, rest] : nodes) {
    table->begin_row(number);
    for (std::size_t column = 0; column < width; ++column) {
      const std::string_view word = take_word(rest);
      if (word.empty() || (column + 1 == width && !rest.empty())) {
        refuse("line {}: expected a node's number and {} coordinates", number, width - 1);
      }
      table->set(column, geo && column > 0 ? decimal_degrees(word, number) : word);
      if (column == 0 && !demands.empty()) table->set(width, demands[word]);
    }
  }
  return source;
}

}  // namespace weber::datasets
