// Vectors of one length, among them x and y or lat and lon, are the columns of a table.
#pragma once

#include "arrays/variables.hpp"

namespace weber::datasets {

struct VectorTable {
  std::string name;  ///< For --sheet: that of its group, or else those of its coordinates, as in "lat+lon".
  std::vector<const Variable*> columns;
  bool is_named = true;  ///< Otherwise its first two columns only look like a pair, as cx and cy do.

  [[nodiscard]] std::size_t rows() const { return columns[0]->size(); }
};

[[nodiscard]] std::vector<VectorTable> find_vector_tables(const std::vector<Variable>& variables);

/// Whether a vector of this name would have a role, were it a column.
[[nodiscard]] bool would_be_read(const std::string& name, const ReadOptions& options);

/// A vector of weights or the like that is too long or too short for the table must not be passed over.
void refuse_odd_lengths(const VectorTable& table, const std::vector<VectorTable>& tables,
                        const std::vector<Variable>& variables, const ReadOptions& options);

}  // namespace weber::datasets
