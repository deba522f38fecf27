#include "catch.hpp"
#include "samples.hpp"

using namespace weber;

namespace {

const arma::mat unit_square{{0, 0}, {1, 0}, {0, 1}, {1, 1}};

}  // namespace

TEST_CASE("the paper's Example 3.10 is a local optimum") {
  const Optimality found = check_optimality(Problem{unit_square, 2}, {{0.5, 0}, {0.5, 1}});
  CHECK(found.verdict == Verdict::local_optimum);
  CHECK(found.empty_clusters.empty());
  CHECK(found.coincident_centers.empty());
}

TEST_CASE("a center that can improve is named with its gain") {
  Problem problem{unit_square * 1000, 2};
  problem.set_weights({5, 5, 5, 5});
  const Optimality found = check_optimality(problem, {{500, 0}, {500, 1375}});
  CHECK(found.verdict == Verdict::not_local_optimum);
  CHECK(found.center == 1);
  CHECK(found.gain == Approx(5 * (2 * 625 - 1000)));
  CHECK_THAT(describe(found), Says("center 2"));

  problem.constrain(1, Halfspace{{0, -1}, -1375});
  CHECK(check_optimality(problem, {{500, 0}, {500, 1375}}).verdict == Verdict::local_optimum);
  CHECK(check_optimality(problem, {{500, 0}, {500, 1000}}).verdict == Verdict::infeasible);
}

TEST_CASE("tied points leave the theorem silent") {
  const Problem problem{arma::vec{0, 0, 1, 2, 2}, 2};
  const Optimality found = check_optimality(problem, arma::vec{0, 2});
  CHECK(found.verdict == Verdict::tied_points);
  CHECK(found.tied_points == 1);
  CHECK_THAT(describe(found), Says("inconclusive: tied points"));
}

TEST_CASE("empty clusters and coincident centers are reported") {
  const Optimality found = check_optimality(Problem{unit_square, 3}, {{0.5, 0.5}, {9, 9}, {0.5, 0.5}});
  CHECK(found.empty_clusters == std::vector<std::size_t>{1, 2});
  CHECK(found.coincident_centers == std::vector<std::pair<std::size_t, std::size_t>>{{0, 2}});
}
