#include "reading.hpp"

namespace {

const ReadOptions globe{.geo = true};

bool near(const arma::mat& a, const arma::mat& b) {
  return arma::approx_equal(a, b, "absdiff", 1e-12);
}

std::string quoted(const std::string& cell) {
  std::string field = "\"";
  for (const char c : cell) field.append(c == '"' ? 2 : 1, c);
  return field + '"';
}

}  // namespace

TEST_CASE("every usual spelling of an angle gives the same degrees") {
  const auto [north, west] = GENERATE(table<std::string, std::string>({
      {"51.5075 N", "0.1275 W"},
      {"N51.5075", "w 0.1275"},
      {"51,5075° N", "0,1275°W"},
      {"51°30'27\"N", "0°07'39\"W"},
      {"51° 30′ 27″ North", "0° 7′ 39″ West"},
      {"51º30’27”", "-0º07’39”"},
      {"51°30'27''", "\u22120°07'39,0''"},
      {"N 51° 30.45'", "W 000° 07.65'"},
      {"51d30m27s", "0d07m39sW"},
      {"51 deg 30' 27.00\" N", "0 deg 7' 39.00\" W"},
      {"51:30:27", "-0:07:39"},
      {"51 30 27", "-0 07 39"},
      {"51-30-27.000N", "000-07-39.000W"},
      {"513027N", "0000739W"},
      {"北纬51度30分27秒", "西经0度7分39秒"},
      {"51°30′27″ с. ш.", "0°07′39″ з. д."},
  }));
  CAPTURE(north, west);
  const std::string delimiter = GENERATE(",", ";", "\t");
  const std::string row = quoted(north) + delimiter + quoted(west) + '\n';
  CHECK(near(read_text("lat" + delimiter + "lon\n" + row + row, globe).points.row(1), {{51.5075, -0.1275}}));
  CHECK(near(read_text("lat\tlon\n" + north + '\t' + west + '\n').points, {{-0.1275, 51.5075}}));
}

TEST_CASE("an angle that contradicts itself is refused") {
  CHECK_THAT(refusal("lat,lon\n-5.5 N,3\n", globe), Says("line 2") && Says("negative"));
  CHECK_THAT(refusal("lat,lon\n5°75'N,3\n", globe), Says("60 minutes"));
  CHECK_THAT(refusal("lat,lon\n5.5°30'N,3\n", globe), Says("is not a number or an angle"));
  CHECK_THAT(refusal("lat,lon\n40.4 N,3.7 O\n", globe), Says("write E or W"));
  CHECK_THAT(refusal("lat,lon\n3.7 W,40.4 N\n", globe), Says("swapped") && Says("--lat lon --lon lat"));
  CHECK_THAT(refusal("x,y\n1,2\n3,5 s\n"), Says("is not a number"));
}

TEST_CASE("hemispheres may have columns of their own, or stand in the header") {
  const arma::mat places{{51.5, -0.12}, {-33.9, 18.4}};
  for (const char* text :
       {"lat,NS,lon,EW\n51.5,N,0.12,W\n33.9,S,18.4,E\n",
        "lat,lon,lat_dir,lon_dir\n51.5,0.12,n,w\n33.9,18.4,s,e\n",
        "lat,h1,lon,h2\n51.5,North,-0.12,West\n-33.9,South,18.4,East\n", "0.12 W 51.5 N\n18.4 E 33.9 S\n",
        "A,0.12W,51.5N\nB,18.4E,33.9S\n", "LatD,LatM,NS,LonD,LonM,EW\n51,30,N,0,7.2,W\n33,54,S,18,24,E\n"}) {
    CAPTURE(text);
    CHECK(near(read_text(text, globe).points, places));
  }
  CHECK_THAT(refusal("lat,NS,lon\n5,N,1\n6,S,2\n7,,3\n", globe), Says("line 4") && Says("\"NS\""));
  const PointTable regions = read_text("region,lat,lon\nNorth,54,1\nSouth,51,2\n", globe);
  CHECK(regions.points(1, 0) == 51);
  CHECK_THAT(notes_of(regions), Says("\"region\" is not used"));

  CHECK(same(read_text("LAT_N,LONG_W\n40,74\n", globe).points, {{40, -74}}));
  CHECK(same(read_text("Lat (°S),Lon (E/W)\n33,18\n", globe).points, {{-33, 18}}));
  CHECK(same(read_text("Lat,Lon (W)\n40,-74\n", globe).points, {{40, -74}}));
  CHECK(same(read_text("lat_s,lon_s\n40,74\n", globe).points, {{40, 74}}));
}

TEST_CASE("a position may stand in one cell") {
  const std::string cell =
      GENERATE("51.5,-0.12", "51.5, -0.12", "(51.5, -0.12)", "[51.5 -0.12]", "51,5; -0,12", "51,5 -0,12",
               "0.12°W 51.5°N", "51°30'N, 0°7.2'W", "POINT (-0.12 51.5)", "point(-0.12\u00A051.5)",
               "SRID=4326;POINT Z (-0.12 51.5 11)", "MULTIPOINT ((-0.12 51.5))", "c(-0.12, 51.5)",
               "0101000020E6100000B81E85EB51B8BEBF0000000000C04940");
  CAPTURE(cell);
  const std::string row = "A," + quoted(cell) + ",40,12\n";
  const std::string rows = row + row;
  for (const std::string& text : {"name,where,sales,visits\n" + rows, rows, quoted(cell) + '\n'}) {
    CHECK(near(read_text(text, globe).points.row(0), {{51.5, -0.12}}));
  }
}

TEST_CASE("positions in one cell need no quotes where the delimiter differs") {
  for (const char* text : {"WKT\nPOINT (1.5 2)\nPOINT (3 4)\n", "(1.5, 2)\n(3, 4)\n",
                           "name,geom\nA,SRID=3857;POINT(1.5 2)\nB,SRID=3857;POINT(3 4)\n",
                           "name;position;weight\nA;1.5,2;0,5\nB;3.0,4;1\n"}) {
    CAPTURE(text);
    CHECK(same(read_text(text).points, {{1.5, 2}, {3, 4}}));
  }
}

TEST_CASE("the order and the choice of a pair can be set") {
  const std::string text = "from,to\n\"1.5,2.5\",\"3.5,4.5\"\n";
  CHECK_THAT(refusal(text), Says("\"from\", \"to\"") && Says("--columns"));
  const PointTable table = read_text(text, {.columns = {"to"}, .geo = true});
  CHECK(same(table.points, {{3.5, 4.5}}));
  CHECK_THAT(notes_of(table), Says("--lat to_2 --lon to_1"));
  CHECK(same(read_text(text, {.geo = true, .latitude = "to_2", .longitude = "to_1"}).points, {{4.5, 3.5}}));
  CHECK(same(read_text("lon_lat\n\"1.5,2.5\"\n", globe).points, {{2.5, 1.5}}));
  CHECK(same(read_text("a,b,range\n7,8,1.5 2.5\n").points, {{7, 8}}));
  CHECK(same(read_text("lat,lon,lat_lon\n7,8,\"7.0,8.0\"\n", globe).points, {{7, 8}}));

  const std::string points = "id,geom\na,SRID=25832;POINT (1 2)\nb,SRID=25832;POINT (3 4)\n";
  CHECK_THAT(read_text(points).crs, Says("EPSG::25832"));
  for (const char* last :
       {"c,SRID=4326;POINT (1 2)", "c,POINT EMPTY", "c,7", "c,\"LINESTRING (1 2, 3 4)\""}) {
    CHECK_THAT(refusal(points + last), Says("line 4, column \"geom\""));
  }
}

TEST_CASE("headers in other languages and scripts") {
  const std::string header = GENERATE(
      "经度,纬度,权重", "客户经度（度）,客户纬度（度）,需求量", "経度,緯度,重み", "경도,위도,가중치",
      "ДОЛГОТА,Широта,Вес", "LÄNGENGRAD,Breitengrad,Bedarf", "La\u0308nge,Breite,Gewicht",
      "Longitud,Latitud,Demanda", "Długość geograficzna,Szerokość geograficzna,Waga", "BOYLAM,Enlem,AĞIRLIK",
      "Kinh độ,Vĩ độ,Trọng số", "خط الطول,خط العرض,الوزن", "देशांतर,अक्षांश,वजन",
      "ΓΕΩΓΡΑΦΙΚΟ ΜΗΚΟΣ,Γεωγραφικό πλάτος,Βάρος", "INTPTLONG,INTPTLAT,poids", "Ｌｏｎ,Ｌａｔ,Ｗｅｉｇｈｔ");
  CAPTURE(header);
  const PointTable table = read_text(header + ",population\n76,39.5,8,100\n", globe);
  CHECK(same(table.points, {{39.5, 76}}));
  CHECK(same(table.weights, arma::vec{8}));
}

TEST_CASE("on the globe, names that say something else are never the position") {
  CHECK_THAT(refusal("name,sales,visits\nA,40,12\n", globe), Says("\"sales\", \"visits\"") && Says("--lat"));
  CHECK_THAT(refusal("lat,height\n40,12\n", globe), Says("\"height\" is not named"));
  CHECK_THAT(refusal("\xBE\xAD\xB6\xC8,\xCE\xB3\xB6\xC8\n76,39\n", globe), Says("--encoding"));
  CHECK(read_text("V1,V2\n40,12\n", globe).points(0, 0) == 40);
  CHECK(read_text("sales,visits\n40,12\n", {.columns = {"visits", "sales"}, .geo = true}).points(0, 0) == 12);
  CHECK(read_text("Länge,Breite,Höhe\n400,120,5.5\n").points.n_cols == 3);
}

TEST_CASE("--lat and --lon override the names, and messages offer them") {
  const std::string text = "x,y\n59.3,18.1\n";
  const PointTable by_names = read_text(text, {.columns = {"x", "y"}, .geo = true});
  CHECK(same(by_names.points, {{18.1, 59.3}}));
  CHECK_THAT(notes_of(by_names), Says("--lat x --lon y"));
  const PointTable told =
      read_text(text, {.columns = {"x", "y"}, .geo = true, .latitude = "x", .longitude = "y"});
  CHECK(same(told.points, {{59.3, 18.1}}));
  CHECK(told.notes.empty());
  CHECK(read_text(text, {.latitude = "x", .longitude = "y"}).lon_lat);
  CHECK_THAT(refusal(text, {.latitude = "x"}), Says("both"));
  CHECK_THAT(refusal(text, {.latitude = "x", .longitude = "1"}), Says("of its own"));

  CHECK_THAT(refusal("lat,lon\n-122.4,37.7\n", globe), Says("swapped") && Says("--lat lon --lon lat"));
  CHECK_THAT(refusal("lat $(x),lon\n-122.4,37.7\n", globe), Says("--lat lon --lon 1"));
  CHECK_THAT(refusal("lat,lon\n37.7,-122.4\n-118.2,34\n", globe), Says("line 3") && Says("in this row"));
  CHECK_THAT(refusal("x,y\n798473,5827979\n", globe), Says("projected"));
}
