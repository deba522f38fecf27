// Distances that are given: from an array, a sparse matrix or a data frame.
#pragma once

#include "arrays.hpp"
#include "weber/planning/subject.hpp"

namespace weber::python {

/// The class _core.Distances, which pickles, and the functions that make one.
void bind_distances(nb::module_& module);

}  // namespace weber::python
