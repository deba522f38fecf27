// The columns of a facility's terms: the limits on its load, its costs, and whether it must open.
#pragma once

#include "columns/columns.hpp"
#include "columns/survey.hpp"

namespace weber::datasets {

/// A column that the user names goes first. A guess needs a clear header.
void choose_terms(const Survey& survey, const ReadOptions& options, Columns& chosen, Notes& notes);
/// Notes each column that may be a limit or a cost and is not used, and each guess that is only likely.
/// Returns the unused columns that have so had their note.
Indices note_terms(const Survey& survey, const ReadOptions& options, const Columns& chosen, Notes& notes);

}  // namespace weber::datasets
