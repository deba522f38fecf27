// From the named arrays of a file to one table.
#pragma once

#include <armadillo>
#include <bit>
#include <functional>
#include <string>
#include <vector>

#include "table/source.hpp"

namespace weber::datasets {

/// Stands for a value that the file itself declares to be missing. It is a NaN that arithmetic never gives.
inline constexpr double filled_in = std::bit_cast<double>(0x7FF8'0000'0000'F111ULL);

struct Variable {
  std::string name;
  std::vector<std::size_t> shape{};   ///< Points first.
  std::string obstacle{};             ///< Why it holds no points, such as "is text".
  bool is_axis = false;               ///< Of a grid, so it is no column of a table.
  std::function<arma::mat()> load{};  ///< One point a column.
};

/// The variable that is `wanted`, or else the only matrix, or else vectors that are named as coordinates.
[[nodiscard]] Source read_variables(std::vector<Variable> variables, std::string_view wanted, Notes& notes);

/// The obstacle for a variable of a MATLAB class; empty for the numeric ones.
[[nodiscard]] std::string obstacle_of_class(std::string_view matlab_class);

}  // namespace weber::datasets
