#include "weber/datasets/catalog.hpp"

#include "reading.hpp"
#include "weber/datasets/checksum.hpp"
#include "weber/datasets/generators.hpp"

using namespace weber::datasets;

TEST_CASE("the shipped sets have UCI's shapes and no class column") {
  CHECK(arma::size(load_dataset("wine").points) == arma::size(178, 13));
  CHECK(arma::size(load_dataset("pima").points) == arma::size(768, 8));
  CHECK(arma::size(load_dataset("ionosphere").points) == arma::size(351, 34));
  const Dataset iris = load_dataset("iris");
  CHECK(arma::size(iris.points) == arma::size(150, 4));
  CHECK(same(iris.points.row(37),
             arma::rowvec{4.9, 3.1, 1.5, 0.1}));  // Where UCI's variant departs from Fisher.
  CHECK_FALSE(iris.stand_in);
  CHECK_THAT(iris.credit, Says("Fisher"));
  CHECK_THROWS_WITH(load_dataset("irsi"), Says("did you mean \"iris\"?"));
}

TEST_CASE("a set that may not be shipped is the original, or says that it is a stand-in") {
  const auto [name, file, rows] =
      GENERATE(table<std::string, std::string, std::size_t>({{"eil76", "eil76.tsp", 76},
                                                             {"uscity988", "continental.dat", 988},
                                                             {"uscity1217", "latlong.htm", 1217}}));
  const Dataset dataset = load_dataset(name);
  CHECK(arma::size(dataset.points) == arma::size(rows, 2));
  CHECK(dataset.stand_in == !find_original(file));
  CHECK(dataset.stand_in == (dataset.how_to_get.find("make datasets") != std::string::npos));
  if (name != "eil76") CHECK(dataset.points.col(0).max() < -60);
}

TEST_CASE("the outlines are closed rings around the states") {
  const std::vector<arma::mat> rings = state_outlines();
  CHECK(rings.size() > 50);
  for (const arma::mat& ring : rings) {
    REQUIRE(same(ring.head_rows(1), ring.tail_rows(1)));
    REQUIRE((ring.col(0).max() < -66 && ring.col(1).min() > 18));
  }
}

TEST_CASE("checksums are SHA-256") {
  CHECK(sha256("abc") == "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");  // FIPS 180-2
  const double by_rows[] = {1, 2, 3, 4};
  CHECK(checksum({{1, 2}, {3, 4}}) == sha256({reinterpret_cast<const char*>(by_rows), sizeof by_rows}));
}

TEST_CASE("generated points are uniform, and fixed by the seed") {
  const arma::mat middles{{2, 2}, {4, 2}};
  const arma::mat discs = uniform_in_discs(middles, 0.3, 4000, 1);
  const arma::vec squares =
      arma::square(discs.col(0).tail(4000) - 4) + arma::square(discs.col(1).tail(4000) - 2);
  CHECK(squares.max() <= 0.09 + 1e-15);
  CHECK(arma::mean(squares) == Approx(0.09 / 2).epsilon(0.03));
  CHECK(same(discs, uniform_in_discs(middles, 0.3, 4000, 1)));
  CHECK_FALSE(same(discs, uniform_in_discs(middles, 0.3, 4000, 2)));

  const arma::mat box = uniform_in_box({6, 4}, {70, 76}, 4000, 1);
  CHECK((box.col(0).min() >= 6 && box.col(0).max() <= 70));
  CHECK(arma::mean(box.col(1)) == Approx(40).epsilon(0.03));
  CHECK_THROWS_AS(uniform_in_box({1}, {0}, 1, 1), std::invalid_argument);
  CHECK_THROWS_WITH(uniform_in_box({0}, {1}, SIZE_MAX, 1), Says("limit"));
}
