// Between NumPy's arrays and Armadillo's.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <armadillo>
#include <cstdint>
#include <memory>

namespace weber::python {

namespace nb = nanobind;

template <class T>
using VectorIn = nb::ndarray<const T, nb::ndim<1>, nb::c_contig, nb::device::cpu>;
using MatrixIn = nb::ndarray<const double, nb::ndim<2>, nb::c_contig, nb::device::cpu>;

inline arma::vec to_vector(nb::handle array) {
  const auto values = nb::cast<VectorIn<double>>(array);
  return {values.data(), values.size()};
}

inline arma::mat to_matrix(nb::handle array) {
  const auto rows = nb::cast<MatrixIn>(array);
  return arma::mat(rows.data(), rows.shape(1), rows.shape(0)).t();
}

/// An array that owns the matrix or column.
template <class Values>
nb::object to_numpy(std::unique_ptr<Values> owned) {
  Values& values = *owned;
  const nb::capsule owner(owned.release(), [](void* held) noexcept { delete static_cast<Values*>(held); });
  const std::size_t shape[] = {values.n_rows, values.n_cols};
  return nb::ndarray<nb::numpy, typename Values::elem_type, nb::f_contig>(
             values.memptr(), Values::is_col ? 1 : 2, shape, owner)
      .cast();
}

template <class Values>
nb::object to_numpy(Values values) {
  return to_numpy(std::make_unique<Values>(std::move(values)));
}

inline nb::object to_indices(const arma::uvec& labels) {
  arma::Col<std::int64_t> indices(labels.size());
  std::ranges::copy(labels, indices.begin());  // The label of an unserved point becomes -1.
  return to_numpy(std::move(indices));
}

}  // namespace weber::python
