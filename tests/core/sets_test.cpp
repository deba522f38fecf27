#include "catch.hpp"
#include "samples.hpp"

using namespace weber;

TEST_CASE("every set's projection obeys the laws of a projection") {
  Generator generator(1);
  const std::vector<ConvexSet> sets{Ball{{0.2, 0.1}, 0.7}, Ball{{1, 1}, 0},
                                    Box{{-1, 0}, {0.5, arma::datum::inf}}, Halfspace{{3, -4}, 1},
                                    Polygon{{{0, 0}, {1, 0}, {2, 0}, {1.5, 1}, {-0.5, 0.4}}}};
  for (const ConvexSet& set : sets) {
    CAPTURE(describe(set));
    for (int draw = 0; draw < 200; ++draw) {
      const arma::vec x = uniform_vector(generator, 2, -3, 3);
      const arma::vec p = project(set, x);
      const arma::vec member = project(set, uniform_vector(generator, 2, -3, 3));
      REQUIRE(arma::norm(project(set, p) - p) < 1e-14);
      REQUIRE(arma::dot(x - p, member - p) < 1e-13);
    }
  }
}

TEST_CASE("projections have their closed-form values") {
  const auto gap = [](const ConvexSet& set, const arma::vec& x, const arma::vec& p) {
    return arma::norm(project(set, x) - p);
  };
  CHECK(gap(Ball{{1, 1}, 5}, {7, 9}, {4, 5}) < 1e-14);
  CHECK(gap(Box{{0, 0}, {1, 2}}, {3, 1}, {1, 1}) == 0);
  CHECK(gap(Halfspace{{0, 2}, 4}, {5, 7}, {5, 2}) < 1e-14);
  const arma::mat open{{0, 0}, {2, 0}, {0, 2}};
  for (const arma::mat& vertices :
       {open, arma::mat(arma::flipud(open)), arma::mat(arma::join_cols(open, open.row(0)))}) {
    CHECK(gap(Polygon{vertices}, {2, 2}, {1, 1}) < 1e-14);
    CHECK(gap(Polygon{vertices}, {3, -1}, {2, 0}) < 1e-14);
    CHECK(gap(Polygon{vertices}, {0.5, 0.5}, {0.5, 0.5}) == 0);
  }
}

TEST_CASE("a bad set is refused") {
  CHECK_THROWS_WITH((Ball{{0, 0}, -1}), Says("radius"));
  CHECK_THROWS_WITH((Box{{0, 3}, {1, 2}}), Says("coordinate 2"));
  CHECK_THROWS_WITH((Halfspace{{0, 0}, 1}), Says("normal"));
  CHECK_THROWS_WITH((Polygon{{{0, 0}, {4, 0}, {1, 1}, {0, 4}}}), Says("not convex at vertex 3"));
  CHECK_THROWS_WITH((Polygon{{{0, 0}, {1, 1}, {1, 0}, {0, 1}}}), Says("not convex"));
  CHECK_THROWS_WITH((Polygon{{{0, 10}, {6, -8}, {-10, 3}, {10, 3}, {-6, -8}}}), Says("edges cross"));
  CHECK_THROWS_WITH((Polygon{{{0, 0}, {1, 1}, {0, 0}}}), Says("at least 3"));
}
