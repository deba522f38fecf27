#include "original_data.hpp"
#include "reading.hpp"

using weber::datasets::read_points;

TEST_CASE("TSPLIB") {
  const std::string plane =
      "NAME : t\nDIMENSION: 2\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 1.5e+01 2\n";
  CHECK(same(read_text(plane + " 2  3 4\nEOF\n").points, {{15, 2}, {3, 4}}));
  CHECK(same(read_text(plane + "2 3 4\nDEMAND_SECTION\n2 9\n1 0\nDEPOT_SECTION\n1\n-1\n").weights,
             arma::vec{0, 9}));
  CHECK_THAT(refusal(plane), Says("DIMENSION"));
  CHECK_THAT(refusal(plane + "2 3\n"), Says("line 6"));
  CHECK_THAT(refusal(plane + "2 3 4 5\n"), Says("line 6"));
  CHECK_THAT(refusal(plane + "2 3 4\n", {.delimiter = ','}), Says("no effect"));

  const PointTable geo =
      read_text("EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 38.30 -0.45\n", {.geo = true});
  CHECK(same(geo.points, arma::rowvec{38.5, -0.75}));

  const std::string matrix = "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n0 5 0\n";
  CHECK_THAT(refusal(matrix), Says("no coordinates"));
  const PointTable display = read_text(matrix + "DISPLAY_DATA_SECTION\n1 1 2\n2 3 4\n");
  CHECK(same(display.points, {{1, 2}, {3, 4}}));
  CHECK_THAT(notes_of(display), Says("display coordinates"));
}

TEST_CASE("ARFF") {
  const std::string head =
      "% about\n@RELATION r\n@attribute 'sepal length' REAL\n@attribute note string\n"
      "@attribute\tb numeric % cm\n@attribute grade {1, 2}\n@data\n";
  const PointTable table = read_text(head + "1.5, 'it\\'s, ok', 2, 1\n% gap\n{1 \"x y\", 2 7}\n");
  CHECK(table.columns == std::vector<std::string>{"sepal length", "b"});
  CHECK(same(table.points, {{1.5, 2}, {0, 7}}));
  CHECK_THAT(refusal(head + "1,a,2,1\n1,a,?,1\n"), Says("line 9") && Says("missing"));
  CHECK_THAT(refusal(head + "1,a,2\n"), Says("line 8") && Says("ragged"));
  CHECK_THAT(refusal(head + "1,a,2,1,{5}\n"), Says("instance weight"));
  CHECK_THAT(refusal(head + "{9 1}\n"), Says("line 8"));
  CHECK_THAT(refusal(head), Says("no points"));
}

TEST_CASE("GeoJSON") {
  const std::string first =
      R"({"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"x": 9, "demand": 3},
          "geometry": {"type": "Point", "coordinates": [13.4, 52.5, 34]}}, )";
  const PointTable table = read_text(
      first + R"({"properties": {"demand": 4.5}, "geometry": {"type": "Point", "coordinates": [2, 48]}}]})",
      {.geo = true});
  CHECK(same(table.points, {{52.5, 13.4}, {48, 2}}));
  CHECK(same(table.weights, arma::vec{3, 4.5}));
  CHECK(read_text(R"({"type": "MultiPoint", "coordinates": [[1, 2], [3, 4]]})").points.n_rows == 2);
  CHECK_THAT(refusal(first + R"({"geometry": {"type": "Point", "coordinates": [2, 48]}}]})"),
             Says("feature 2") && Says("missing"));
  CHECK_THAT(refusal(first + R"({"geometry": {"type": "Polygon", "coordinates": []}}]})"),
             Says("feature 2") && Says("Polygon"));
  CHECK_THAT(refusal(first + R"({"geometry": null}]})"), Says("feature 2"));
  CHECK_THAT(refusal(first), Says("not valid JSON") && Says("line 2"));
  CHECK_THAT(refusal("[[1, 2], [3, 4]]"), Says("not GeoJSON"));
  CHECK_THAT(refusal(std::string(100'000, '[')), Says("nested"));
}

TEST_CASE("a GeoJSON sequence, with or without record separators") {
  const std::string first =
      R"({"id": 7, "properties": {"id": "}"}, "geometry": {"type": "Point", "coordinates": [1, 2]}})";
  const std::string second = R"({"type": "Point", "coordinates": [3, 4]})";
  const std::string mark = GENERATE("", "\x1E");
  const PointTable table = read_text(mark + first + '\n' + mark + second + '\n', {.keep_rows = true});
  CHECK(same(table.points, {{1, 2}, {3, 4}}));
  CHECK(table.ids == std::vector<std::string>{"7"});
  CHECK(table.rows->names == std::vector<std::string>{"longitude", "latitude", "feature_id", "id"});
  CHECK_THAT(refusal(first + '\n' + second + "\n{\"type\": "), Says("not valid JSON, counting from line 3"));
}

TEST_CASE("the page of US places counts longitude westward") {
  const PointTable table = read_text("<HTML>\n<PRE>\n[AAA]  30.50   80.25  Some Town,XX\n</PRE>\n");
  CHECK(same(table.points, arma::rowvec{-80.25, 30.5}));
  CHECK_THAT(refusal("<html><table></table></html>"), Says("HTML"));
}

TEST_CASE("formats that weber does not read are named") {
  CHECK_THAT(refusal("\xD0\xCF\x11\xE0 and so on"), Says(".xls"));
  CHECK_THAT(refusal("PAR1\x15\x04"), Says("Parquet") && Says("read_parquet"));
  CHECK_THAT(refusal(std::string{"\0\0\x27\x0A\0\0", 6}), Says("shapefile") && Says("ogr2ogr"));
  CHECK_THAT(refusal("SQLite format 3" + std::string(53, '\0') + "GPKG"),
             Says("a GeoPackage") && Says("ogr2ogr"));
  CHECK_THAT(refusal("<?xml version=\"1.0\"?>\n<kml></kml>"), Says("KML") && Says("ogr2ogr"));
  CHECK_THAT(refusal("CDF\x01"), Says("netCDF") && Says("nccopy"));
  CHECK(read_text("PAR1,PAR2\n1,2\n").points.n_rows == 1);
  CHECK_THAT(refusal("\x1F\x8B\x08"), Says("compressed"));
  CHECK_THAT(refusal("PK\3\4 cut"), Says("damaged"));
  CHECK_THAT(refusal("\x89HDF\r\n\x1A\n cut"), Says("damaged"));
}

TEST_CASE("the original files are read in full") {
  const auto [file, rows] = GENERATE(table<std::string, std::size_t>({{"att532.tsp", 532},
                                                                      {"bayg29.tsp", 29},
                                                                      {"eil76.tsp", 76},
                                                                      {"gr666.tsp", 666},
                                                                      {"p654.tsp", 654},
                                                                      {"usa13509.tsp", 13509},
                                                                      {"pla85900.tsp", 85900},
                                                                      {"continental.dat", 988},
                                                                      {"latlong.htm", 1217}}));
  if (const auto path = original_or_skip(file))
    CHECK(arma::size(read_points(*path).points) == arma::size(rows, 2));
}

TEST_CASE("gr17 has no coordinates") {
  if (const auto path = original_or_skip("gr17.tsp"))
    CHECK_THROWS_WITH(read_points(*path), Says("no coordinates"));
}
