#include <cmath>
#include <iostream>
#include <weber/weber.hpp>

// The middle of the unit square is sqrt(1/2) from each corner.
int main() {
  const weber::Problem problem{{{0, 0}, {1, 0}, {0, 1}, {1, 1}}, 1};
  const double cost = weber::solve(problem, {.seed = 1}).cost;
  std::cout << "weber " << weber::version() << " gives " << cost << '\n';
  return std::abs(cost - 4 * std::sqrt(0.5)) < 1e-9 ? 0 : 1;
}
