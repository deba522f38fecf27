// Memory for large arrays, where a fault for each page would cost more than reading the file.
#pragma once

#include <sys/mman.h>

#include <armadillo>
#include <memory>

namespace weber::datasets {

/// For memory that is about to be written in full. It is only advice, which a system may ignore.
inline void fault_in([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_POPULATE_WRITE
  constexpr std::size_t page = 1 << 16;
  if (std::align(page, page, memory, bytes) != nullptr)
    madvise(memory, bytes / page * page, MADV_POPULATE_WRITE);
#endif
}

/// Its entries are not set.
inline arma::mat large_matrix(std::size_t rows, std::size_t columns) {
  arma::mat matrix(rows, columns, arma::fill::none);
  fault_in(matrix.memptr(), matrix.n_elem * sizeof(double));
  return matrix;
}

}  // namespace weber::datasets
