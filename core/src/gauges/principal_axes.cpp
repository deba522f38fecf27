#include "gauges/principal_axes.hpp"

#include <algorithm>
#include <numeric>

#include "base/matrices.hpp"

namespace weber {
namespace {

void turn_pair(double& a, double& b, double cosine, double sine) {
  const double old_a = a;
  a = cosine * a - sine * b;
  b = sine * old_a + cosine * b;
}

/// One sweep of Jacobi's rotations, each of which clears one entry. Returns whether it found any to clear.
bool jacobi_sweep(Rows& matrix, Rows& axes) {
  const std::size_t n = matrix.size();
  bool turned = false;
  for (std::size_t p = 0; p < n; ++p) {
    for (std::size_t q = p + 1; q < n; ++q) {
      const double scale = std::sqrt(std::abs(matrix[p][p])) * std::sqrt(std::abs(matrix[q][q]));
      if (std::abs(matrix[p][q]) <= 1e-17 * scale) continue;
      const double cotangent = (matrix[q][q] - matrix[p][p]) / (2 * matrix[p][q]);  // Of twice the angle.
      const double tangent =
          std::copysign(1.0, cotangent) / (std::abs(cotangent) + std::sqrt(1 + cotangent * cotangent));
      const double cosine = 1 / std::sqrt(1 + tangent * tangent);
      for (std::size_t j = 0; j < n; ++j) turn_pair(matrix[p][j], matrix[q][j], cosine, tangent * cosine);
      for (std::size_t j = 0; j < n; ++j) turn_pair(matrix[j][p], matrix[j][q], cosine, tangent * cosine);
      for (std::size_t j = 0; j < n; ++j) turn_pair(axes[p][j], axes[q][j], cosine, tangent * cosine);
      matrix[p][q] = matrix[q][p] = 0;
      turned = true;
    }
  }
  return turned;
}

}  // namespace

PrincipalAxes principal_axes(const arma::mat& symmetric) {
  const std::size_t n = symmetric.n_rows;
  if (n > 100) {
    arma::vec values;
    arma::mat vectors;
    if (!arma::eig_sym(values, vectors, symmetric)) return {std::vector<double>(n, NAN), Rows(n, n)};
    return {{values.begin(), values.end()}, to_rows(vectors.t())};
  }
  Rows matrix = to_rows(symmetric);
  Rows axes = to_rows(arma::eye(n, n));
  for (int sweep = 0; sweep < 60 && jacobi_sweep(matrix, axes); ++sweep) {
  }
  std::vector<std::size_t> order(n);
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return matrix[a][a] < matrix[b][b]; });
  PrincipalAxes sorted{std::vector<double>(n), Rows(n, n)};
  for (std::size_t j = 0; j < n; ++j) {
    sorted.values[j] = matrix[order[j]][order[j]];
    assign(sorted.axes[j], axes[order[j]]);
  }
  return sorted;
}

}  // namespace weber
