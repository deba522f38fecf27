#include <numbers>

#include "reading.hpp"

namespace {

PointTable with_geometry(const std::string& cell) {
  return read_text("sales,geom\n120,\"" + cell + "\"\n");
}

}  // namespace

TEST_CASE("a point in well-known binary is read in either order of bytes, without its height") {
  for (const char* cell :
       {"0101000000000000000000F03F0000000000000840", "00000000013FF00000000000004008000000000000",
        "01010000A0E6100000000000000000F03F00000000000008400000000000003E40",
        "01E9030000000000000000F03F00000000000008400000000000003E40",
        "0104000000010000000101000000000000000000F03F0000000000000840"}) {
    CAPTURE(cell);
    CHECK(same(with_geometry(cell).points, arma::rowvec{1, 3}));
  }
}

TEST_CASE("a polygon stands for its centroid") {
  // A square of area 16 about (2, 2), less one of area 1 about (0.5, 0.5), and a triangle of area 9 about
  // (12, 1).
  const PointTable parts =
      with_geometry("MULTIPOLYGON (((0 0, 0 4, 4 4, 4 0, 0 0), (0 0, 0 1, 1 1, 1 0)), ((10 0, 16 0, 10 3)))");
  const arma::rowvec centroid{(32 - 0.5 + 108) / 24, (32 - 0.5 + 9) / 24};
  CHECK(arma::norm(parts.points - centroid) < 1e-12);
  CHECK_THAT(notes_of(parts), Says("centroid"));
  CHECK(parts.position_columns == std::vector<std::string>{"geom"});

  const PointTable json =
      read_text(R"({"type": "MultiPolygon", "coordinates": [[[[0, 0], [0, 4], [4, 4], [4, 0], [0, 0]],
      [[0, 0], [0, 1], [1, 1], [1, 0]]], [[[10, 0], [16, 0], [10, 3]]]]})");
  CHECK(arma::norm(json.points - centroid) < 1e-12);
  CHECK_THAT(notes_of(json), Says("centroid"));
}

TEST_CASE("a polygon that is cut at the date line has its centroid there") {
  const PointTable table =
      with_geometry("MULTIPOLYGON (((179 0, 180 0, 180 2, 179 2)), ((-180 0, -177 0, -177 2, -180 2)))");
  CHECK(arma::norm(table.points - arma::rowvec{-179, 1}) < 1e-12);
}

TEST_CASE("a line among points is refused") {
  CHECK_THAT(refusal("geom\nPOINT (1 2)\n\"LINESTRING (1 2, 3 4)\"\n"),
             Says("line 3") && Says("not a single point"));
}

TEST_CASE("a header may say that the angles are in radians") {
  for (const char* header : {"lat_rad,lon_rad", "Latitude (radians),Longitude (radians)"}) {
    const PointTable table = read_text(std::string{header} + "\n0.5,1\n", {.geo = true});
    CHECK(arma::norm(table.points * std::numbers::pi - arma::rowvec{90, 180}) < 1e-12);
  }
}
