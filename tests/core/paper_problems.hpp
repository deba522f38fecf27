// The paper's two constrained examples on third-party data, written out apart from the experiment files.
#pragma once

#include "weber/options.hpp"
#include "weber/problem.hpp"

inline weber::Problem eil76_problem(const arma::mat& points) {
  using weber::Ball;
  weber::Problem problem{points, 2};
  problem.constrain(0, Ball{{30, 40}, 7})
      .constrain(0, Ball{{32, 37}, 4.5})
      .constrain(0, weber::Box{{30, 30}, {40, 40}});
  problem.constrain(1, Ball{{35, 20}, 7}).constrain(1, Ball{{45, 20}, 7}).constrain(1, Ball{{40, 15}, 5});
  return problem;
}

inline weber::Problem us_problem(const arma::mat& points) {
  using weber::Ball;
  weber::Problem problem{points, 4};
  problem.constrain(0, weber::Halfspace{{1, 0}, -115}).constrain(0, Ball{{-116.6873596, 43.6629384}, 4});
  problem.constrain(1, Ball{{-97.54021069, 35.4715076}, 6})
      .constrain(1, weber::Box{{-109.05, 37}, {-102.05, 41}});
  problem.constrain(2, Ball{{-87.7333934, 42.0333636}, 2});
  problem.constrain(
      2, weber::Polygon{{{-93.6091064, 41.6005448}, {-81.6954088, 41.4994954}, {-84.3879824, 33.7489954}}});
  problem.constrain(3, Ball{{-73.98143112, 40.76149276}, 4}).constrain(3, Ball{{-77.0363658, 38.8951118}, 4});
  return problem;
}

inline weber::Options eil76_options() {
  return {.method = weber::Method::dca,
          .start = arma::mat{{32, 42}, {47, 22}},
          .dca = {.merit = weber::Merit::released, .delta = 0.85, .sigma = 100, .lambda_skip = 150}};
}

inline weber::Options us_options() {
  return {.method = weber::Method::dca,
          .start = arma::mat{{-115, 45}, {-95, 37}, {-87, 43}, {-76, 40}},
          .dca = {.merit = weber::Merit::released, .delta = 0.25, .sigma = 100, .lambda_skip = 100}};
}
