#include <random>

#include "reading.hpp"
#include "weber/datasets/text.hpp"

namespace {

const arma::mat customer_points{{1.5, -2.25}, {1234.5, 40}, {7, 0.125}};
const arma::vec customer_demands{10, 2500, 0};

std::string utf16(const std::u16string& text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit & 0xFF);
    bytes += static_cast<char>(big_endian ? unit & 0xFF : unit >> 8);
  }
  return bytes;
}

std::vector<std::string> first_cells(const PointTable& table) {
  std::vector<std::string> cells;
  table.rows->for_each_row([&](const auto& row) {
    cells.emplace_back(row.cells[0]);
    return true;
  });
  return cells;
}

}  // namespace

TEST_CASE("every way to save the customer list gives the clean result") {
  const std::string text = GENERATE(
      as<std::string>{}, "name,x,y,demand\nA,1.5,-2.25,10\nB,1234.5,40,2500\nC,7,0.125,0\n",
      "\xEF\xBB\xBFname,x,y,demand\r\nA,1.5,-2.25,10\r\nB,1234.5,40,2500\r\nC,7,0.125,0\r\n\x1A",
      "name,x,y,demand\rA,1.5,-2.25,10\rB,1234.5,40,2500\rC,7,0.125,0",
      "name;x;y;demand\nA, Inc;1,5;-2,25;10\nB;1.234,5;40;2.500\nC;7;0,125;0\n",
      "sep=;\nname;x;y;demand\nA;1,5;-2,25;10\nB;1 234,5;40;2\u202F500\nC;7;0,125;0\n",
      "name;x;y;demand\nA;1.5;\u22122.25;+10\nB;1'234.5;40;2'500\nC;7;.125;0\n",
      "name\tx\ty\tdemand\nA a\t1.5\t-2.25\t10\nB\t1,234.5\t4e1\t2,500\nC\t7\t0.125\t0\n",
      "name\t\tx\ty\tdemand\nA\t\t1.5\t-2.25\t10\nBbbbbbbbb\t1234.5\t40\t2500\nC\t\t7\t0.125\t0\n",
      "name    x     y  demand\n\"A a\"  1.5 -2.25 10\n  B 1234.5 40 2500 # far\nC 7 0.125 0  \n",
      "name x y demand\nA 1,5 -2,25 10\nB 1234,5 40 2500\nC 7 0,125 0\n",
      "name|x|y|demand\nA|1.5|-2.25|10\nB|1234.5|40|2500\nC|7|0.125|0\n",
      "\"name\",\"x\",\"y\",\"demand\"\n\"A,\n\"\"a\"\"\",\"1,5\",\"-2,25\",10\nB,\"1234,5\",40,2500\nC,7,"
      "\"0,125\",0\n",
      "Customers 2024\nExported: 5 May, "
      "12:00\n\nname,x,y,demand\nA,1.5,-2.25,10\nB,1234.5,40,2500\nC,7,0.125,0\n",
      "Report,2024,,\n,,,\nname,x,y,demand\nA,1.5,-2.25,10\n,,,\n\nB,1234.5,40,2500\nC,7,0.125,0\n,,,\n",
      "# by hand\nname,x,y,demand\n# north, 2 of them\n#1,1.5,-2.25,10\n#2,1234.5,40,2500\n#3,7,0.125,0\n",
      "# x y demand\n1.5 -2.25 10\n#1 2 3\n1234.5 40 2500\n7 0.125 0\n",
      " Demand\u00A0, Y (km) ,ID, X (km)\n10, -2.25, 7, 1.5\n2500, 40, 8, 1234.5\n0, 0.125, 9, 7\n",
      "name,x,y,demand,\nA,1.5,-2.25,10,\nB,1234.5,40,2500\nC,7,0.125,0,\n",
      "name,x,y,demand\n\"Big\" A,1.5,-2.25,10,\n12\" B,1234.5,40,2500,\nC,7,0.125,0,\n",
      ",x,y,demand\n0,1.5,-2.25,10\n1,1234.5,40,2500\n2,7,0.125,0\n");
  CAPTURE(text);
  const PointTable table = read_text(text);
  CHECK(same(table.points, customer_points));
  CHECK(same(table.weights, customer_demands));
}

TEST_CASE("names in any script and encoding are kept whole") {
  const std::u16string wide = u"name,x,y\r\n東京 🚚,1,2\r\nZürich,3,4\r\n";
  for (const bool big_endian : {false, true}) {
    for (const std::u16string& text : {wide, u"\uFEFF" + wide}) {
      CHECK(first_cells(read_text(utf16(text, big_endian), {.keep_rows = true})) ==
            std::vector<std::string>{"東京 🚚", "Zürich"});
    }
  }
  const PointTable western = read_text("name,x,y\nZ\xFCrich \x80,1,2\n", {.keep_rows = true});
  CHECK(first_cells(western)[0] == "Zürich €");
  CHECK_THAT(notes_of(western), Says("Windows-1252"));
  CHECK(first_cells(read_text("name,x,y\n\xCE\xEC\xF1\xEA,1,2\n",
                              {.encoding = "Windows-1251", .keep_rows = true}))[0] == "Омск");
  CHECK_THAT(refusal("name,x,y\n\x81,1,2\n"), Says("line 2") && Says("--encoding"));
  CHECK_THAT(refusal("1,2\n", {.encoding = "Klingon"}), Says("unknown encoding"));
}

TEST_CASE("a fault is named with its file and line") {
  const std::string top = "x,y,weight\n1.5,2,1\n\n3,4,1\n";
  CHECK_THAT(refusal(top + "5,,1\n"), Says("in.csv: line 5, column \"y\": the value is missing"));
  CHECK_THAT(refusal(top + "5,NA,1\n"), Says("line 5") && Says("missing"));
  CHECK_THAT(refusal(top + "#N/A,6,1\n"), Says("line 5") && Says("missing"));
  CHECK_THAT(refusal(top + "5,nan,1\n"), Says("line 5") && Says("finite"));
  CHECK_THAT(refusal(top + "5,1e999,1\n"), Says("line 5") && Says("finite"));
  CHECK_THAT(refusal(top + "5,1e200,1\n"), Says("line 5") && Says("limit"));
  CHECK_THAT(refusal(top + "5,6km,1\n"), Says("line 5") && Says("\"6km\" is not a number"));
  CHECK_THAT(refusal(top + "5,6\n"), Says("line 5: a ragged row"));
  CHECK_THAT(refusal(top + "5,6,1,7\n"), Says("line 5: a ragged row"));
  CHECK_THAT(refusal(top + "5,6,-1\n"), Says("line 5") && Says("negative weight"));
  CHECK_THAT(refusal(top + "\"5,6,1\n7,8,1\n"), Says("line 5") && Says("quote"));
  CHECK_THAT(refusal("lat,lon\n10,20\n95,20\n", {.geo = true}), Says("line 3") && Says("latitude"));
  CHECK_THAT(refusal("lat,lon\n10,20\n95,20\n"), Says("line 3") && Says("--columns"));
  CHECK_THAT(refusal("x,y,demand\n1,2,high\n"), Says("--weights none"));
  CHECK_THAT(refusal("name,x,y\n\"two\nlines\",1,2\nB,3,?\n"), Says("line 4"));
  CHECK_THAT(refusal("name,x,y\nA,1,2\nB,3,4\nTotal,4,6\n"), Says("line 4") && Says("total"));
  CHECK_THAT(refusal("x,y,weight\n1,2,0\n"), Says("zero"));
  CHECK_THAT(refusal(""), Says("no points"));
  CHECK_THAT(refusal("x,y\n"), Says("no points"));
  CHECK_THAT(refusal(std::string{"1,2\n3\0,4\n", 9}), Says("line 2") && Says("zero byte"));
  CHECK_THAT(refusal("1" + std::string(200'000, ',') + "1\n", {.delimiter = ','}),
             Says("limit of 100000 columns"));
}

TEST_CASE("a faulty first row is not lost as a title or a header") {
  CHECK_THAT(refusal("NA,NA\n1,2\n3,4\n"), Says("line 1"));
  CHECK_THAT(refusal("oops,5\n1,2\n3,4\n"), Says("line 1"));
  CHECK_THAT(refusal("5\n1 2\n3 4\n"), Says("line 1"));
  CHECK_THAT(refusal("x,y\nfoo,bar\n1,2\n3,4\n"), Says("line 2"));
  CHECK(read_text("2\n1 2\n3 4\n", {.skip = 1}).points.n_rows == 2);
}

TEST_CASE("a row that may be data is not lost as a comment or a title") {
  CHECK_THAT(refusal("name,x,y\n#1,0,0\n#2,1\n#3,3,3\n"), Says("line 3: a ragged row"));
  CHECK_THAT(notes_of(read_text("id,x,y\n1,0,0\n# 2,1,2\n3,3,3\n")), Says("line 3") && Says("comment"));
  CHECK_THAT(refusal("id,x,y\n1,0,0\n#2,1,2\n3,3,3\n"), Says("line 3") && Says("an id or"));
  CHECK_THAT(refusal("0,1,2\n0.5,1.5,0\n2.5,0.5,1\n3.5,2.5,0\n"), Says("--header"));
  CHECK_THAT(refusal("x;y\n1;2\n3,4\n"), Says("line 3"));
  CHECK_THAT(refusal("1;2\n3,4\n5,6\n7,8\n"), Says("line 1"));
  CHECK_THAT(refusal("x,y,name\n1,2,A\n3,4,B\n4,6,Total\n"), Says("line 4") && Says("total"));
}

TEST_CASE("decimal commas without quotes in a comma file are refused") {
  CHECK_THAT(refusal("x,y\n1,5,2,5\n3,5,4,5\n"), Says("line 2: a ragged row"));
  CHECK_THAT(refusal("a,b\n1,5,2,5\n3,5,4,5\n"), Says("line 2: a ragged row"));
  CHECK_THAT(refusal("x\n1,5\n3,5\n"), Says("line 2: a ragged row"));
  CHECK_THAT(refusal("x,y,note\n1,2,\n3,4,\n1,234,5,\n6,7,\n"), Says("line 4: a ragged row"));
}

TEST_CASE("an ambiguous mark is never guessed") {
  CHECK_THAT(refusal("x;y\n1,234;5\n2;6,789\n"), Says("line 2") && Says("--decimal"));
  CHECK_THAT(refusal("x;y\n1.234;5\n2;6.789\n"), Says("line 2") && Says("--decimal"));
  CHECK(read_text("x;y\n1,234;5\n", {.decimal = ','}).points(0, 0) == 1.234);
  CHECK(read_text("x;y\n1,234;5\n", {.decimal = '.'}).points(0, 0) == 1234);
  CHECK(read_text("x,y\n1.234,5\n").points(0, 0) == 1.234);
  CHECK_THAT(refusal("x;y\n1,5;2\n3.5;4\n"), Says("line 3") && Says("line 2") && Says("--decimal"));

  std::string late_proof = "x;y\n";
  for (int i = 0; i < 5000; ++i) late_proof += "1.234;5\n";
  const PointTable table = read_text(late_proof + "2,5;5\n");
  CHECK(table.points(0, 0) == 1234);
  CHECK_THAT(notes_of(table), Says("\"1.234\" is read as 1234"));
}

TEST_CASE("column names that are numbers") {
  const std::string text = "0,1\n0.5,0.25\n1.5,2.5\n3.5,4.5\n";
  CHECK_THAT(refusal(text), Says("--header"));
  CHECK_THAT(refusal("name,2019,2020\nA,1.5,2.5\nB,3.5,4.5\nC,1.5,1.5\n"), Says("--header"));
  CHECK(read_text(text, {.header = true}).points.n_rows == 3);
  CHECK(read_text(text, {.header = false}).points.n_rows == 4);
  CHECK(read_text("0,1\n1,0\n0,0\n1,1\n").points.n_rows == 4);
  CHECK(same(read_text(",0,1\n0,0.5,0.25\n1,1.5,2.5\n").points, {{0.5, 0.25}, {1.5, 2.5}}));
}

TEST_CASE("random matrices come back to the last bit in every dialect") {
  std::mt19937_64 random{5};
  for (int trial = 0; trial < 300; ++trial) {
    const char delimiter = ",;\t |"[random() % 5];
    arma::mat points(1 + random() % 12, 2 + random() % 5);
    const bool decimal_comma = delimiter != ',' && random() % 2 == 0;
    std::string text;
    for (std::size_t i = 0; i < points.n_rows; ++i) {
      for (std::size_t j = 0; j < points.n_cols; ++j) {
        points(i, j) =
            std::ldexp(static_cast<double>(random()) - 0x1p63, static_cast<int>(random() % 40) - 90);
        char cell[40];
        std::snprintf(cell, sizeof cell, "%.17g", points(i, j));
        if (decimal_comma) std::replace(cell, cell + std::strlen(cell), '.', ',');
        text += std::string{cell} + (j + 1 < points.n_cols ? delimiter : '\n');
      }
    }
    CAPTURE(text);
    REQUIRE(same(read_text(text).points, points));
  }
}

TEST_CASE("a CSV field stays text in a spreadsheet") {
  using weber::datasets::csv_field;
  CHECK(csv_field("=1+1") == "'=1+1");
  CHECK(csv_field("@cmd") == "'@cmd");
  CHECK(csv_field("-2+3") == "'-2+3");
  CHECK(csv_field("-2.5") == "-2.5");
  CHECK(csv_field("a,\"b\"") == "\"a,\"\"b\"\"\"");
}

TEST_CASE("no-break spaces around a number do no harm, whether char is signed or not") {
  CHECK(same(read_text("x,y\n\u00A01.5,2\u00A0\n").points, arma::rowvec{1.5, 2}));
}
