// The points and polygons of GeoJSON (RFC 7946), or of a sequence of it (RFC 8142, or one object a line),
// with their properties as further columns.
#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "base/refuse.hpp"
#include "cells/centroid.hpp"
#include "cells/reference_system.hpp"
#include "formats/formats.hpp"
#include "table/cell_table.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

using Json = nlohmann::ordered_json;

/// Removes and returns the text up to the end of its first object. The library copies and prints by
/// recursion, so deep nesting would overflow the stack.
std::string_view take_record(std::string_view& text) {
  int depth = 0;
  bool in_string = false;
  std::size_t size = 0;
  while (size < text.size()) {
    const char c = text[size++];
    if (c == '\\' && in_string) ++size;
    if (c == '"') in_string = !in_string;
    if (in_string) continue;
    if ((c == ']' || c == '}') && --depth == 0) break;
    if ((c == '[' || c == '{') && ++depth > 100) refuse("the JSON is nested more than 100 deep");
  }
  const std::string_view record = text.substr(0, size);
  text.remove_prefix(record.size());
  return record;
}

/// `before` is the file up to the record.
Json parse_record(std::string_view record, std::string_view before) try {
  return Json::parse(record.begin(), record.end(), nullptr, true, /*ignore_comments=*/false);
} catch (const Json::exception& error) {
  std::string_view cause = error.what();
  take_until(cause, " ");  // The library's code for the error.
  const std::size_t line = 1 + std::ranges::count(before, '\n');
  refuse("not valid JSON{}: {}", line > 1 ? fmt::format(", counting from line {}", line) : "",
         printable(cause.substr(0, cause.find("; last read"))));
}

const Json& member(const Json& object, const char* key) {
  static const Json absent;
  const auto found = object.find(key);
  return found == object.end() ? absent : *found;
}

std::string cell_text(const Json& value) {
  return value.is_null() ? "" : value.is_string() ? value.get<std::string>() : value.dump();
}

/// Returns false if the rings are malformed.
bool add_polygon(const Json& rings, Centroid& centroid) {
  if (!rings.is_array()) return false;
  for (const Json& ring : rings) {
    std::vector<Vertex> vertices;
    for (const Json& vertex : ring) {
      if (!vertex.is_array() || vertex.size() < 2 || !vertex[0].is_number() || !vertex[1].is_number())
        return false;
      vertices.push_back({vertex[0].get<double>(), vertex[1].get<double>()});
    }
    centroid.add_ring(vertices, &ring != &rings.front());
  }
  return true;
}

std::optional<Vertex> centroid_of(const Json& coordinates, bool is_multiple) {
  Centroid centroid;
  const auto add = [&](const Json& rings) { return add_polygon(rings, centroid); };
  const bool is_sound =
      is_multiple ? std::all_of(coordinates.begin(), coordinates.end(), add) : add(coordinates);
  return is_sound ? centroid.get() : std::nullopt;
}

class FeatureReader {
 public:
  FeatureReader() {
    table_->line_word = "feature";
    table_->names.resize(2);
  }

  void read_record(const Json& root) {
    use_crs(root);
    if (const Json& features = member(root, "features"); features.is_array()) {
      for (const Json& feature : features) read(feature, member(feature, "geometry"));
    } else if (const Json& geometries = member(root, "geometries"); geometries.is_array()) {
      for (const Json& geometry : geometries) read(geometry, geometry);
    } else if (root.contains("geometry") || root.contains("coordinates")) {
      read(root, root.contains("geometry") ? member(root, "geometry") : root);
    } else if (member(root, "type") == "Topology") {
      refuse(
          "this is TopoJSON, which weber does not read; convert it with ogr2ogr -f GeoJSON points.geojson "
          "FILE");
    } else {
      refuse("this JSON is not GeoJSON: expected a FeatureCollection of points");
    }
  }

  Source finish(Notes& notes) {
    // Files from before RFC 7946 may name another system, whose coordinates need not be degrees.
    const ReferenceSystem system =
        system_named(cell_text(member(member(crs_, "properties"), "name")), may_be_degrees_);
    const bool in_degrees = system.name.empty() || system.in_degrees;
    table_->names[0] = in_degrees ? "longitude" : "x";
    table_->names[1] = in_degrees ? "latitude" : "y";
    if (has_polygons_) notes.emplace_back("each polygon stands for its centroid");
    if (id_column_ != 0 && columns_.contains("id")) table_->names[id_column_] = "feature_id";
    if (shared_properties_)
      notes.emplace_back("each point of a MultiPoint gets all its feature's properties");
    return {.table = table_,
            .coordinates = {0, 1},
            .crs = crs_.is_null() ? "" : crs_.dump(),
            .ids = std::move(ids_),
            .system = system};
  }

 private:
  void use_crs(const Json& object) {
    const Json& crs = member(object, "crs");
    if (!crs.is_object()) return;
    if (!crs_.is_null() && crs != crs_)
      refuse("the file names two reference systems (crs); convert it to one");
    crs_ = crs;
  }

  void read(const Json& feature, const Json& geometry) {
    ++features_;
    use_crs(feature);
    use_crs(geometry);
    const std::string type = cell_text(member(geometry, "type"));
    const Json& coordinates = member(geometry, "coordinates");
    if (type == "Point") return add(feature, coordinates);
    if (type == "Polygon" || type == "MultiPolygon") {
      const auto centroid = centroid_of(coordinates, type == "MultiPolygon");
      if (!centroid) refuse("feature {}: the {} is malformed, or has no area", features_, type);
      has_polygons_ = true;
      return add(feature, *centroid);
    }
    if (type != "MultiPoint" || !coordinates.is_array() || coordinates.empty()) {
      refuse("feature {}: expected a Point or a Polygon, but found {}", features_,
             type.empty() ? "no geometry" : in_quotes(type));
    }
    if (coordinates.size() > 1 && !member(feature, "properties").empty()) shared_properties_ = true;
    for (const Json& position : coordinates) add(feature, position);
  }

  void add(const Json& feature, const Json& position) {
    if (!position.is_array() || position.size() < 2) {
      refuse("feature {}: a position must be [longitude, latitude]", features_);
    }
    if (position[0].is_number() && position[1].is_number())
      may_be_degrees_ =
          may_be_degrees_ && is_on_the_globe(position[0].get<double>(), position[1].get<double>());
    table_->begin_row(features_);
    table_->set(0, cell_text(position[0]));
    table_->set(1, cell_text(position[1]));
    if (const Json& id = member(feature, "id"); !id.is_null()) set_id(id);
    const Json& properties = member(feature, "properties");
    if (!properties.is_object()) return;
    for (auto property = properties.begin(); property != properties.end(); ++property) {
      set(property.key(), property.value());
    }
  }

  void set(const std::string& name, const Json& value) {
    const auto [column, is_new] = columns_.try_emplace(name, table_->names.size());
    if (is_new) table_->names.push_back(name);
    table_->set(column->second, cell_text(value));
  }

  void set_id(const Json& id) {
    if (id_column_ == 0) {
      id_column_ = table_->names.size();
      table_->names.emplace_back("id");
    }
    table_->set(id_column_, cell_text(id));
    ids_.resize(table_->max_rows());
    ids_.back() = id.dump();
  }

  std::shared_ptr<CellTable> table_ = std::make_shared<CellTable>();
  std::map<std::string, std::size_t> columns_;  ///< Of the properties.
  std::size_t id_column_ = 0;
  std::vector<std::string> ids_;
  Json crs_;
  std::size_t features_ = 0;
  bool shared_properties_ = false;
  bool has_polygons_ = false;
  bool may_be_degrees_ = true;
};

}  // namespace

Source read_geojson(std::string_view text, Notes& notes) {
  FeatureReader reader;
  for (std::string_view rest = text;;) {
    rest.remove_prefix(std::min(rest.find_first_not_of(" \t\n\x1E"), rest.size()));
    if (rest.empty()) return reader.finish(notes);
    const std::string_view before = text.substr(0, text.size() - rest.size());
    reader.read_record(parse_record(take_record(rest), before));
  }
}

}  // namespace weber::datasets
