// From the named arrays of a file to one table.
#pragma once

#include <armadillo>
#include <functional>
#include <string>
#include <vector>

#include "table/source.hpp"

namespace weber::datasets {

struct Variable {
  std::string name;
  std::vector<std::size_t> shape{};   ///< Points first.
  std::string obstacle{};             ///< Why it holds no points, such as "is text".
  bool is_axis = false;               ///< Of a grid, so it is no column of a table.
  std::function<arma::mat()> load{};  ///< One point a column.
  bool in_radians = false;
  bool is_logical = false;  ///< It holds no points, but a vector can be a column beside them.

  [[nodiscard]] std::size_t columns() const { return shape.size() == 2 ? shape[1] : 1; }
  [[nodiscard]] std::size_t size() const { return shape[0] * columns(); }
  [[nodiscard]] bool is_vector() const { return shape[0] == 1 || columns() == 1; }
  /// Of "shops/x": shops, and x.
  [[nodiscard]] std::string group() const {
    return name.substr(0, name.find('/') == std::string::npos ? 0 : name.rfind('/'));
  }
  [[nodiscard]] std::string short_name() const { return name.substr(name.rfind('/') + 1); }
};

/// The table that the options name as their sheet, or else the only one: a matrix, or vectors that are named
/// as coordinates. Several are a question.
[[nodiscard]] Source read_variables(std::vector<Variable> variables, const ReadOptions& options,
                                    Notes& notes);

/// The obstacle for a variable of a MATLAB class; empty for the numeric ones.
[[nodiscard]] std::string obstacle_of_class(std::string_view matlab_class);

}  // namespace weber::datasets
