// The points of a GeoJSON file (RFC 7946), with their properties as further columns.
#include <map>
#include <nlohmann/json.hpp>

#include "base/refuse.hpp"
#include "formats/formats.hpp"
#include "table/cell_table.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

using Json = nlohmann::ordered_json;

/// The library copies and prints by recursion, so deep nesting would overflow the stack.
void check_nesting(std::string_view text) {
  int depth = 0;
  bool in_string = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '\\') ++i;
    if (c == '"') in_string = !in_string;
    if (in_string) continue;
    if (c == ']' || c == '}') --depth;
    if ((c == '[' || c == '{') && ++depth > 100) refuse("the JSON is nested more than 100 deep");
  }
}

const Json& member(const Json& object, const char* key) {
  static const Json absent;
  const auto found = object.find(key);
  return found == object.end() ? absent : *found;
}

std::string cell_text(const Json& value) {
  return value.is_null() ? "" : value.is_string() ? value.get<std::string>() : value.dump();
}

class FeatureReader {
 public:
  explicit FeatureReader(CellTable& table) : table_{table} {}

  void read(const Json& feature, const Json& geometry) {
    ++features_;
    const std::string type = cell_text(member(geometry, "type"));
    const Json& coordinates = member(geometry, "coordinates");
    if (type == "Point") return add(feature, coordinates);
    if (type != "MultiPoint" || !coordinates.is_array() || coordinates.empty()) {
      refuse("feature {}: expected a Point, but found {}", features_,
             type.empty() ? "no geometry" : in_quotes(type));
    }
    if (coordinates.size() > 1 && !member(feature, "properties").empty()) shared_properties = true;
    for (const Json& position : coordinates) add(feature, position);
  }

  bool shared_properties = false;

 private:
  void add(const Json& feature, const Json& position) {
    if (!position.is_array() || position.size() < 2) {
      refuse("feature {}: a position must be [longitude, latitude]", features_);
    }
    table_.begin_row(features_);
    table_.set(0, cell_text(position[0]));
    table_.set(1, cell_text(position[1]));
    if (feature.contains("id")) set("id", member(feature, "id"));
    const Json& properties = member(feature, "properties");
    if (!properties.is_object()) return;
    for (auto property = properties.begin(); property != properties.end(); ++property) {
      set(property.key(), property.value());
    }
  }

  void set(const std::string& name, const Json& value) {
    const auto [column, is_new] = columns_.try_emplace(name, table_.names.size());
    if (is_new) table_.names.push_back(name);
    table_.set(column->second, cell_text(value));
  }

  CellTable& table_;
  std::map<std::string, std::size_t> columns_;
  std::size_t features_ = 0;
};

/// Files from before RFC 7946 may name a projected system, whose coordinates are not degrees.
bool is_projected(const Json& root) {
  const std::string system = cell_text(member(member(member(root, "crs"), "properties"), "name"));
  return !system.empty() && !system.ends_with("CRS84") && !system.ends_with(":4326") &&
         !system.ends_with(":4269") && !system.ends_with(":4258");
}

}  // namespace

Source read_geojson(std::string_view text, Notes& notes) {
  check_nesting(text);
  Json root;
  try {
    root = Json::parse(text.begin(), text.end(), nullptr, true, /*ignore_comments=*/false);
  } catch (const Json::exception& error) {
    std::string_view cause = error.what();
    take_until(cause, " ");  // The library's code for the error.
    refuse("not valid JSON: {}", printable(cause.substr(0, cause.find("; last read"))));
  }

  auto table = std::make_shared<CellTable>();
  table->line_word = "feature";
  table->names = {is_projected(root) ? "x" : "longitude", is_projected(root) ? "y" : "latitude"};
  FeatureReader reader{*table};
  if (const Json& features = member(root, "features"); features.is_array()) {
    for (const Json& feature : features) reader.read(feature, member(feature, "geometry"));
  } else if (const Json& geometries = member(root, "geometries"); geometries.is_array()) {
    for (const Json& geometry : geometries) reader.read(geometry, geometry);
  } else if (root.contains("geometry") || root.contains("coordinates")) {
    reader.read(root, root.contains("geometry") ? member(root, "geometry") : root);
  } else {
    refuse("this JSON is not GeoJSON: expected a FeatureCollection of points");
  }
  if (reader.shared_properties)
    notes.emplace_back("each point of a MultiPoint gets all its feature's properties");
  return {table, Dots::certain, {0, 1}};
}

}  // namespace weber::datasets
