// Between the Armadillo types of the public interface and the plain storage of the inner loops.
#pragma once

#include <armadillo>

#include "base/vectors.hpp"

namespace weber {

inline ConstSpan view(const arma::vec& x) {
  return {x.memptr(), x.n_elem};
}

inline Span view(arma::vec& x) {
  return {x.memptr(), x.n_elem};
}

inline void read_row(const arma::mat& matrix, std::size_t row, Span out) {
  for (std::size_t j = 0; j < out.size(); ++j) out[j] = matrix.at(row, j);
}

inline void write_row(arma::mat& matrix, std::size_t row, ConstSpan values) {
  for (std::size_t j = 0; j < values.size(); ++j) matrix.at(row, j) = values[j];
}

inline Rows to_rows(const arma::mat& matrix) {
  Rows rows(matrix.n_rows, matrix.n_cols);
  for (std::size_t i = 0; i < rows.size(); ++i) read_row(matrix, i, rows[i]);
  return rows;
}

inline arma::mat to_matrix(const Rows& rows) {
  arma::mat matrix(rows.size(), rows.dimension());
  for (std::size_t i = 0; i < rows.size(); ++i) write_row(matrix, i, rows[i]);
  return matrix;
}

}  // namespace weber
