#include "reading.hpp"

using Names = std::vector<std::string>;

TEST_CASE("the usual names are found in any order") {
  CHECK(read_text("zip,Y,X,floor\n10115,2,1,3\n").columns == Names{"X", "Y"});
  CHECK(read_text("z,y,x\n3,2,1\n").columns == Names{"x", "y", "z"});
  for (const char* text : {"lat,lng\n52.5,13.4\n", "Longitude,LATITUDE\n13.4,52.5\n", "x,y\n13.4,52.5\n",
                           "storeLat,store_lon,x,y\n52.5,13.4,7,8\n"}) {
    CHECK(same(read_text(text, {.geo = true}).points, arma::rowvec{52.5, 13.4}));
  }
  const PointTable plane = read_text("lat,lon\n52.5,13.4\n");
  CHECK(same(plane.points, arma::rowvec{13.4, 52.5}));
  CHECK(plane.lon_lat);
  CHECK(read_text("lat,lon\n52.5,13.4\n", {.columns = {"lat", "lon"}}).lat_lon);
}

TEST_CASE("two candidates for one role are refused with the option that settles it") {
  CHECK_THAT(refusal("x,y,lat,lon\n1,2,3,4\n"), Says("--columns"));
  CHECK_THAT(refusal("from_lat,from_lon,to_lat,to_lon\n1,2,3,4\n"), Says("--columns"));
  CHECK_THAT(refusal("x,y,weight,demand\n1,2,3,4\n"), Says("--weights"));
  CHECK(read_text("x,y,On demand,Demand rank,Annual demand (t)\n1,2,0,4,5\n").weight_column ==
        "Annual demand (t)");
  CHECK(read_text("x,y,center,center_x,center_y\n1,2,1,4,5\n").columns == Names{"x", "y"});
  CHECK_THAT(refusal("x,x,y\n1,2,3\n", {.columns = {"x", "y"}}), Says("several columns"));
}

TEST_CASE("ids, postcodes and classes do not become coordinates") {
  const PointTable named = read_text("CustomerID,Post Code,a,b,class\n7,10115,1.5,2,1\n9,80331,3,4.5,2\n");
  CHECK(named.columns == Names{"a", "b"});
  CHECK_THAT(notes_of(named), Says("CustomerID") && Says("Post Code") && Says("class"));

  const PointTable counted = read_text("1 22 22\n2 36 26\n3 21 45\n4 45 35\n5 55 20\n");
  CHECK(counted.columns == Names{"column 2", "column 3"});
  CHECK_THAT(notes_of(counted), Says("column 1"));
  CHECK(read_text("01067,1.5,2.5\n80331,3.5,4.5\n").columns == Names{"column 2", "column 3"});
  CHECK_THAT(refusal("a,b,c\n10115,1.5,2.5\n80331,3.5,4.5\n20095,5.5,6.5\n"),
             Says("\"a\"") && Says("--columns"));

  CHECK(read_text("# id a b\n7 1.5 2\n3 2.5 3\n").columns == Names{"a", "b"});
  CHECK_THAT(notes_of(read_text("1.5,2.5,10\n3.5,4.5,200\n")), Says("column 3") && Says("may be a weight"));

  std::string classes;
  for (int i = 0; i < 12; ++i) classes += std::to_string(i * 0.37) + ",1.5," + std::to_string(i % 2) + '\n';
  CHECK_THAT(notes_of(read_text(classes)), Says("column 3") && Says("may be a class"));
}

TEST_CASE("plain matrices keep all their columns") {
  CHECK(read_text("0 0\n1 0\n0 1\n").points.n_cols == 2);
  CHECK(read_text("1,5\n2,3\n3,8\n4,1\n5,9\n6,2\n").points.n_cols == 2);
  CHECK(read_text("1,1,1\n2,2,2\n3,3,3\n4,4,4\n5,5,5\n").points.n_cols == 3);
  CHECK(read_text("acid,age,num_rooms,body mass index\n0.5,31,3,22.5\n0.7,50,4,30.1\n").points.n_cols == 4);
  CHECK_THAT(notes_of(read_text("1.5,\n2.5,\n")), Says("column 2"));
  CHECK(same(read_text("4\n1.5\n-2\n").points, arma::vec{4, 1.5, -2}));
  CHECK(same(read_text("x\n1\n2\n3\n").points, arma::vec{1, 2, 3}));
}

TEST_CASE("columns and weights can be chosen by name, number or range") {
  const std::string text = "id,a,b,c,demand\n1,2,3,4,5\n";
  CHECK(same(read_text(text, {.columns = {"C", " id"}}).points, arma::rowvec{4, 1}));
  CHECK(same(read_text(text, {.columns = {"2-4"}}).points, arma::rowvec{2, 3, 4}));
  CHECK(read_text(text, {.columns = {"a", "b"}, .weights = "4"}).weights(0) == 4);
  CHECK(read_text(text, {.columns = {"a", "demand"}}).weights.empty());
  CHECK(read_text("x,y,demand\n1,2,3\n", {.weights = "none"}).weights.empty());
  CHECK_THAT(refusal(text, {.weights = "demnad"}), Says("did you mean \"demand\"?"));
  CHECK_THAT(refusal(text, {.columns = {"9"}}), Says("1 to 5"));
  CHECK_THAT(refusal(text, {.columns = {"a", "2"}}), Says("twice"));
  CHECK_THAT(refusal(text, {.columns = {"a", "b"}, .weights = "a"}), Says("both"));
}

TEST_CASE("without names, latitude comes first unless it cannot") {
  CHECK(read_text("40.7,-74\n34,-118.2\n", {.geo = true}).points(0, 0) == 40.7);
  const PointTable swapped = read_text("-74,40.7\n-118.2,34\n-95.4,29.8\n", {.geo = true});
  CHECK(swapped.points(0, 0) == 40.7);
  CHECK_THAT(notes_of(swapped), Says("column 2 is taken as latitude"));
  CHECK_THAT(refusal("40.7,10\n134,12\n41,11\n", {.geo = true}), Says("line 2") && Says("latitude"));
}
