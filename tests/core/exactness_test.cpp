// `search` against truths that share no code with it.
#include <glpk.h>

#include "brute_force.hpp"
#include "catch.hpp"

using namespace weber;

namespace {

/// min sum_i w_i sum_v s_iv over s >= 0 and x in a box, with sum_v s_iv vertex_v = x - a_i.
double linear_program_cost(const Problem& problem, const arma::mat& vertices, const Box& box) {
  const int n = static_cast<int>(problem.dimension());
  const std::unique_ptr<glp_prob, void (*)(glp_prob*)> lp(glp_create_prob(), glp_delete_prob);
  glp_add_cols(lp.get(), n);
  for (int j = 0; j < n; ++j) glp_set_col_bnds(lp.get(), j + 1, GLP_DB, box.min()[j], box.max()[j]);
  for (std::size_t i = 0; i < problem.size(); ++i) {
    const int first = glp_add_cols(lp.get(), static_cast<int>(vertices.n_rows));
    for (int j = 0; j < n; ++j) {
      std::vector<int> columns{0, j + 1};
      std::vector<double> values{0, 1};
      for (int v = 0; v < static_cast<int>(vertices.n_rows); ++v) {
        glp_set_col_bnds(lp.get(), first + v, GLP_LO, 0, 0);
        glp_set_obj_coef(lp.get(), first + v, problem.weights()[i]);
        columns.push_back(first + v);
        values.push_back(-vertices(v, j));
      }
      const int row = glp_add_rows(lp.get(), 1);
      glp_set_mat_row(lp.get(), row, static_cast<int>(columns.size()) - 1, columns.data(), values.data());
      glp_set_row_bnds(lp.get(), row, GLP_FX, problem.points()(i, j), 0);
    }
  }
  glp_term_out(GLP_OFF);
  REQUIRE(glp_simplex(lp.get(), nullptr) == 0);
  REQUIRE(glp_get_status(lp.get()) == GLP_OPT);
  return glp_get_obj_val(lp.get());
}

void check_against_brute_force(std::uint64_t seed, std::size_t m) {
  Generator generator(seed);
  const std::vector<Gauge> gauges = all_gauges(generator, 2);
  const Problem problem = tiny_problem(generator, gauges[seed % gauges.size()], m);
  CAPTURE(seed, problem.gauge().name(), problem.k());
  const Solution solution = solve(problem, {.seed = seed, .threads = 1});
  CHECK(solution.cost == Approx(brute_force_cost(problem)).epsilon(1e-8).margin(1e-7));
  CHECK(solution.max_violation < 1e-9);
}

}  // namespace

TEST_CASE("search equals brute force over all partitions, for every gauge") {
  for (std::uint64_t seed = 0; seed < fewer_if_sanitized(35); ++seed)
    check_against_brute_force(seed, 3 + seed % 4);
  for (std::uint64_t seed = 35; seed < 35 + fewer_if_sanitized(3); ++seed)
    check_against_brute_force(seed, 10);
}

TEST_CASE("search equals brute force on many more problems", "[.slow]") {
  for (std::uint64_t seed = 100; seed < 520; ++seed) check_against_brute_force(seed, 5 + seed % 6);
}

TEST_CASE("single-center polytope problems agree with a linear program") {
  for (std::uint64_t seed = 0; seed < 48; ++seed) {
    Generator generator(seed);
    const bool cube =
        seed % 4 == 0;  // The vertices of l1's ball, and in the plane of linf's, take other paths.
    const std::size_t n = 1 + seed / 4 % 6;
    arma::mat vertices = polytope_vertices(generator, n);
    Gauge gauge = Gauge::polytope(vertices);
    if (cube) {
      vertices.set_size(std::size_t{1} << n, n);
      for (std::size_t v = 0; v < vertices.n_elem; ++v)
        vertices[v] = (v % vertices.n_rows >> v / vertices.n_rows & 1) != 0 ? 1 : -1;
      gauge = Gauge::linf();
    } else if (seed % 4 == 1) {
      vertices = arma::join_cols(arma::eye(n, n), -arma::eye(n, n));
      gauge = Gauge::l1();
    }
    Problem problem{arma::round(uniform(generator, 17, n, -5, 5)), 1, gauge};
    if (seed % 5 != 0) problem.set_weights(uniform_vector(generator, 17, 0.1, 3));
    const Box box =
        seed % 3 == 0 ? Box{arma::ones(n), 3 * arma::ones(n)} : Box{-99 * arma::ones(n), 99 * arma::ones(n)};
    if (seed % 3 == 0) problem.constrain(0, box);
    CAPTURE(seed, n, gauge.name());
    CHECK(solve(problem).cost == Approx(linear_program_cost(problem, vertices, box)).epsilon(1e-10));
  }
}

TEST_CASE("the l2 median is exact on a data point, on a line and among duplicates") {
  on_each_vector_target([] {
    Problem heavy{{{0.1, 0.7}, {3, 0}, {0, 4}, {5, 5}}, 1};
    heavy.set_weights({3, 1, 1, 1});
    CHECK(arma::all(arma::vectorise(solve(heavy).centers) == arma::vec{0.1, 0.7}));

    // At exactly 120 degrees the optimum is a vertex, and Weiszfeld's own steps only crawl towards it.
    CHECK(solve(Problem{{{0, 0}, {1, 0}, {-0.5, std::sqrt(0.75)}}, 1}).cost == Approx(2).epsilon(1e-12));

    const arma::vec along{0, 1, 1, 1, 2, 7, 7, 30, 31};
    Problem line{along * arma::rowvec{0.6, 0.8, 0}, 1};
    CHECK(solve(line).cost == Approx(arma::accu(arma::abs(along - 2))).epsilon(1e-12));
    line.set_weights({1, 1, 1, 1, 1, 0, 0, 5.001, 0});
    CHECK(solve(line).cost == Approx(30 + 3 * 29 + 28).epsilon(1e-12));
  });
}
