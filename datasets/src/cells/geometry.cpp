#include "cells/geometry.hpp"

#include <bit>
#include <charconv>
#include <cstdint>

#include "base/scan.hpp"
#include "cells/centroid.hpp"
#include "cells/numbers.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

/// What both notations come to: one point, or some rings.
struct Geometry {
  std::vector<Vertex> points;
  Centroid polygons;
  bool has_height = false;
  unsigned srid = 0;

  [[nodiscard]] std::optional<Position> position(bool enclosed) const {
    const auto center = points.empty() ? polygons.get() : points[0];
    if (!center || points.size() > 1) return std::nullopt;
    return Position{(*center)[0], (*center)[1], Role::x, enclosed, has_height, srid, points.empty()};
  }
};

class WktReader {
 public:
  explicit WktReader(std::string_view text) : rest_{text} {}

  std::optional<Position> read() {
    if (keyword("srid=")) {
      const double srid = parse_plain_number(trim(take_until(rest_, ";"))).value_or(-1);
      if (!(srid >= 0 && srid < 1e9)) return std::nullopt;
      geometry_.srid = static_cast<unsigned>(srid);
    }
    const bool is_multiple = keyword("multi");
    const bool is_point = keyword("point");
    if (!is_point && !keyword("polygon")) return std::nullopt;
    const bool says_height = keyword("z");
    third_is_height_ = !keyword("m") || says_height;
    const auto polygon = [&] { return list([&](std::size_t index) { return ring(index > 0); }); };
    const bool is_sound = is_point      ? list([&](std::size_t) { return point(); })
                          : is_multiple ? list([&](std::size_t) { return polygon(); })
                                        : polygon();
    return is_sound && trim(rest_).empty() ? geometry_.position(true) : std::nullopt;
  }

 private:
  /// Removes it, whatever its case.
  bool keyword(std::string_view word) {
    rest_ = trim(rest_);
    if (lower(rest_.substr(0, word.size())) != word) return false;
    rest_.remove_prefix(word.size());
    return true;
  }

  /// Items between commas, in brackets.
  template <class Item>
  bool list(const Item& item) {
    if (!keyword("(")) return false;
    for (std::size_t index = 0; item(index); ++index) {
      if (!keyword(",")) return keyword(")");
    }
    return false;
  }

  bool vertex(std::vector<Vertex>& vertices) {
    std::string_view text = rest_.substr(0, rest_.find_first_of(",)"));
    rest_.remove_prefix(text.size());
    std::array<double, 4> numbers{};
    std::size_t count = 0;
    for (text = trim(text); !text.empty(); ++count) {
      const auto number = parse_plain_number(take_word(text));
      if (!number || count == numbers.size()) return false;
      numbers[count] = *number;
    }
    geometry_.has_height = geometry_.has_height || (count > 2 && third_is_height_);
    vertices.push_back({numbers[0], numbers[1]});
    return count >= 2;
  }

  /// In a MULTIPOINT it may have brackets of its own.
  bool point() { return keyword("(") ? vertex(geometry_.points) && keyword(")") : vertex(geometry_.points); }

  bool ring(bool is_hole) {
    std::vector<Vertex> vertices;
    const bool is_sound = list([&](std::size_t) { return vertex(vertices); });
    geometry_.polygons.add_ring(vertices, is_hole);
    return is_sound;
  }

  std::string_view rest_;
  Geometry geometry_;
  bool third_is_height_ = true;
};

class WkbReader {
 public:
  explicit WkbReader(std::string_view digits) : rest_{digits} {}

  std::optional<Position> read() {
    read_geometry(true);
    return is_sound_ && rest_.empty() ? geometry_.position(false) : std::nullopt;
  }

 private:
  enum Type : std::uint8_t { point = 1, polygon = 3, multipoint = 4, multipolygon = 6 };

  std::uint64_t take(std::size_t bytes) {
    std::uint64_t value = 0;
    for (std::size_t i = 0; i < bytes && (is_sound_ = is_sound_ && rest_.size() >= 2);
         ++i, rest_.remove_prefix(2)) {
      std::uint64_t byte = 0;
      is_sound_ = std::from_chars(rest_.data(), rest_.data() + 2, byte, 16).ptr == rest_.data() + 2;
      value |= byte << 8 * (little_endian_ ? i : bytes - 1 - i);
    }
    return value;
  }

  Vertex take_vertex(std::size_t numbers) {
    const Vertex vertex{std::bit_cast<double>(take(8)), std::bit_cast<double>(take(8))};
    for (std::size_t extra = 2; extra < numbers; ++extra) take(8);
    return vertex;
  }

  void read_geometry(bool may_be_multiple) {
    const std::uint64_t order = take(1);
    little_endian_ = order == 1;
    // PostGIS marks heights, measures and the system by high bits, and the standard by thousands.
    const std::uint64_t code = take(4);
    const std::uint64_t thousands = (code & 0x1FFF'FFFF) / 1000;
    const std::uint64_t type = (code & 0x1FFF'FFFF) % 1000;
    const bool has_height = (code >> 31 | thousands) % 2 == 1;
    const std::size_t numbers = 2 + (has_height ? 1 : 0) + (code >> 30 | thousands / 2) % 2;
    if ((code >> 29) % 2 == 1) geometry_.srid = static_cast<unsigned>(take(4));
    geometry_.has_height = geometry_.has_height || has_height;
    is_sound_ = is_sound_ && order <= 1 && thousands <= 3 &&
                (type == point || type == polygon ||
                 (may_be_multiple && (type == multipoint || type == multipolygon)));
    if (type == point) return geometry_.points.push_back(take_vertex(numbers));

    for (std::uint64_t part = 0, parts = take(4); part < parts && is_sound_; ++part) {
      if (type != polygon) {
        read_geometry(false);
        continue;
      }
      std::vector<Vertex> ring;
      for (std::uint64_t left = take(4); left > 0 && is_sound_; --left) ring.push_back(take_vertex(numbers));
      geometry_.polygons.add_ring(ring, part > 0);
    }
  }

  std::string_view rest_;
  Geometry geometry_;
  bool little_endian_ = true;
  bool is_sound_ = true;
};

}  // namespace

std::optional<Position> parse_wkt(std::string_view text) {
  return text.ends_with(')') ? WktReader{text}.read() : std::nullopt;
}

std::optional<Position> parse_wkb(std::string_view digits) {
  constexpr std::size_t shortest = 42;
  eat(digits, "\\x");  // As PostgreSQL writes bytes.
  return digits.size() >= shortest && digits[0] == '0' ? WkbReader{digits}.read() : std::nullopt;
}

}  // namespace weber::datasets
