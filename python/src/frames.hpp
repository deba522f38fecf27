// A data frame, through the reader of tables.
#pragma once

#include "arrays.hpp"
#include "weber/datasets/frame.hpp"

namespace weber::python {

/// Coordinates that wait to become the solver's own, so that they are copied only once.
struct Matrix {
  arma::mat values;
};

/// `frame` is a weber._frames.Frame.
[[nodiscard]] datasets::Frame cells_of(nb::handle frame);
/// Returns the fields of a weber._tables.Table.
[[nodiscard]] nb::dict read_frame(nb::handle frame, const datasets::ReadOptions& options);

}  // namespace weber::python
