// Rows and columns that are no data, and weights that are money.
#include "reading.hpp"

TEST_CASE("weights may be amounts of one currency") {
  const auto weights = [](const std::string& a, const std::string& b) {
    return "x\ty\tdemand\n1.5\t2\t" + a + "\n3\t4\t" + b + '\n';
  };
  const auto [large, small] = GENERATE(table<std::string, std::string>({{"$1,200.00", "$250.50"},
                                                                        {"1.200 €", "250,50 €"},
                                                                        {"R$ 1.200,00", "R$ 250,5"},
                                                                        {"CHF 1'200", "CHF 250.50"},
                                                                        {"1 200 zł", "250.5"},
                                                                        {"￥1,200", "250.5"}}));
  CAPTURE(large);
  CHECK(same(read_text(weights(large, small)).weights, arma::vec{1200, 250.5}));
  CHECK(same(read_text(weights("$5", " $ -  ")).weights, arma::vec{5, 0}));
  CHECK_THAT(refusal(weights("$5", "€5")), Says("line 3") && Says("is not in \"$\""));
  CHECK_THAT(refusal(weights("$5", "($5.00)")), Says("negative"));
  CHECK_THAT(refusal(weights("€1.200", "€5")), Says("ambiguous"));
  CHECK_THAT(refusal(weights("$5", "$5k")), Says("not a number"));
}

TEST_CASE("a total is named as one, wherever it stands and whatever is wrong with it") {
  const std::string head = "name,lat,lon,demand\n";
  const std::string rows = "A,51.5,-1,10\nB,52.5,-2,20\nC,53.5,-6,40\n";
  for (const char* total :
       {"Total,157.5,-9,70", "Grand total:,,,70", "合计,52.5,-3,70", "ИТОГО,1,1,1", ",157.5,-9,70", ",,,70",
        ",52.5,-3,70", "All,52.5,-3,70", "Mean,52.5,-3,23.3\nD,50,1,5", "North total,52.5,-3,70\nD,50,1,5"}) {
    CAPTURE(total);
    CHECK_THAT(refusal(head + rows + total + '\n', {.geo = true}),
               Says("line 5: this row looks like a total"));
  }
  CHECK_THAT(refusal(head + "Total,52.5,-3,70\n" + rows), Says("line 2") && Says("total"));
  CHECK(read_text(head + "Total,50,1,5\n" + rows + "Total Gare du Nord,48.9,2.4,5\n").points.n_rows == 5);
  CHECK_THAT(notes_of(read_text("x,y\n1,2\n3,4\n5,7\n2,2\n11,15\n")), Says("line 6") && Says("total"));
}

TEST_CASE("the row labels of R and pandas are no coordinate") {
  const std::string text =
      GENERATE("\"\",\"a\",\"b\"\n\"1\",1.5,2\n\"1.1\",3,4\n\"2\",5,7\n", ",a,b\n-1,1.5,2\n-5,3,4\n2,5,7\n",
               ",,a,b\n1,0.5,1.5,2\n1,0.7,3,4\n2,0.5,5,7\n", ",X,a,b\n1,4,1.5,2\n2,9,3,4\n3,2,5,7\n",
               "...1,a,b\n7,1.5,2\n3,3,4\n9,5,7\n", "\"x\" \"y\"\n\"1\" 1.5 2\n\"2\" 3 4\n\"3\" 5 7\n",
               "\"V1\",\"V2\"\n\"4\",1.5,2\n\"2\",3,4\n\"9\",5,7\n", "a\tb\n1\t1.5\t2\n2\t3\t4\n3\t5\t7\n",
               "x y\nOslo 1.5 2\nRome 3 4\nBern 5 7\n",
               "\"name\" \"x\" \"y\"\n\"1\" \"A\" 1.5 2\n\"2\" \"B\" 3 4\n\"3\" \"C\" 5 7\n");
  CAPTURE(text);
  CHECK(same(read_text(text).points, {{1.5, 2}, {3, 4}, {5, 7}}));
}

TEST_CASE("a column without a name among named ones is noted") {
  CHECK_THAT(notes_of(read_text("a,,b\n1.5,-1,2\n")), Says("column 2 has no name"));
}

TEST_CASE("a spare field that need not be a row label is refused") {
  for (const char* text : {"name,x,y\nA,1,5,2\nB,3,5,4\nC,4,5,6\n", "id,x,y\n1,1,5,2\n2,3,5,4\n3,4,5,6\n",
                           "x y\n7 2 3\n4 5 6\n9 1 1\n", "x\n1,5\n2,5\n3,5\n"}) {
    CHECK_THAT(refusal(text), Says("ragged"));
  }
}

TEST_CASE("the numbered header of pandas is never a point in silence") {
  CHECK_THAT(refusal("0,1,2\n3,9,4\n5,2,1\n"), Says("--header"));
  CHECK_THAT(notes_of(read_text("0,1\n3,9\n5,2\n")), Says("line 1") && Says("--header"));
  CHECK_THAT(notes_of(read_text("0,1,label\n3,9,a\n5,2,b\n")), Says("line 1") && Says("--header"));
  CHECK(same(read_text("0,1,weight\n3,9,1\n5,2,1\n").points, {{3, 9}, {5, 2}}));
}

TEST_CASE("rows that may stand for a missing position get a note") {
  const std::string square = "x,y,weight\n0,0,1\n2,0,1\n\n0,2,1\n2,2,1\n";
  CHECK(read_text(square + "30,30,1\n").notes.empty());
  for (const char* far : {"1e15,1e15,1", "1,-3.4e38,0", "-9999,-9999,1"}) {
    CHECK_THAT(notes_of(read_text(square + far + '\n')), Says("line 7: over 100 times further out"));
  }
  CHECK_THAT(notes_of(read_text("x,y\n1,2\n1e30,1e30\n1e30,1e30\n")), Says("line 3, line 4: over"));
  CHECK_THAT(notes_of(read_text("lat,lon\n51,1\n0,0\n0,3\n", {.geo = true})),
             Says("line 3: the position is exactly (0, 0)") && Says("geocode"));
}

TEST_CASE("a row that is too wide is refused with the limit") {
  for (const char delimiter : {',', ';', '\t', ' '}) {
    std::string row = "1.5";
    for (int i = 0; i < 200'000; ++i) (row += delimiter) += "2.5";
    CHECK_THAT(refusal(row + '\n'), Says("limit of 100000 columns"));
  }
}
