// The column that joins the rows to a table of distances.
#pragma once

#include "columns/columns.hpp"
#include "columns/survey.hpp"

namespace weber::datasets {

/// The cell as it stands. In an array or a data frame, 7.0 is the id 7.
[[nodiscard]] std::string_view id_text(const Source& source, std::string_view cell);

/// The column that has most of the known ids, if any has some. Refuses to choose between equals that differ.
[[nodiscard]] std::optional<std::size_t> choose_id(const Source& source, const Survey& survey,
                                                   const ReadOptions& options, const Columns& chosen,
                                                   Notes& notes);

}  // namespace weber::datasets
