// The headers that pandas and R write unasked.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "table/sample.hpp"
#include "weber/datasets/wording.hpp"

namespace weber::datasets {

/// What the text of a table shows, and its cells no longer do.
struct Spelling {
  bool quoted_labels = false;  ///< The first two lines begin with a quote.
  bool commas = false;         ///< A field too many may then be the rest of a number.
};

/// Whether the first row is surely a header of numbers: pandas names columns 0, 1, 2, ..., and people name
/// them by years. Refuses one that probably is, and notes one that may be.
[[nodiscard]] bool is_numbered_header(const Sample& sample, const Wording& wording,
                                      std::vector<std::string>& notes);

/// Whether the first of the rows is a header as R's write.table leaves it, with no name over the row labels.
[[nodiscard]] bool lacks_name_for_row_labels(std::span<const SampleRow> rows, const Spelling& spelling);

}  // namespace weber::datasets
