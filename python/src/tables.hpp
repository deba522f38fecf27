// From Python's tables to the problem that they describe.
#pragma once

#include "arrays.hpp"
#include "weber/datasets/column_choice.hpp"
#include "weber/planning/subject.hpp"

namespace weber::python {

/// `settings` is a problem file. `read(name, options)` returns the table of that name: "points", and each of
/// `tables`, which may hold "fixed", "start" and "sites". `note` gets each note.
[[nodiscard]] planning::Subject prepare(const std::string& settings, std::optional<std::size_t> last_k,
                                        const std::vector<std::string>& tables, const nb::callable& read,
                                        const nb::callable& note);

/// Each sample is the start of a column: an array of doubles, or a list of texts.
[[nodiscard]] datasets::ColumnChoice choose_by_samples(std::vector<std::string> names,
                                                       const nb::list& samples,
                                                       const datasets::ReadOptions& options);

}  // namespace weber::python
