#include "arrays/variables.hpp"

#include <algorithm>
#include <charconv>

#include "base/refuse.hpp"
#include "cells/roles.hpp"
#include "weber/datasets/read_options.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

class MatrixTable final : public Table {
 public:
  explicit MatrixTable(arma::mat by_columns) : points_{std::move(by_columns)} {
    names.resize(points_.n_rows);
    line_word = "row";
  }

  void for_each_row(const Visitor& visit) const override {
    constexpr std::size_t room = 32;
    std::string text(room * names.size(), ' ');
    std::vector<std::string_view> cells(names.size());
    for (std::size_t i = 0; i < points_.n_cols; ++i) {
      for (std::size_t j = 0; j < cells.size(); ++j) {
        char* begin = &text[room * j];
        const bool filled =
            std::bit_cast<std::uint64_t>(points_(j, i)) == std::bit_cast<std::uint64_t>(filled_in);
        cells[j] = filled ? "(fill)"
                          : std::string_view{begin, std::to_chars(begin, begin + room, points_(j, i)).ptr};
      }
      if (!visit({i + 1, cells})) return;
    }
  }

  [[nodiscard]] std::size_t max_rows() const override { return points_.n_cols; }
  [[nodiscard]] const arma::mat& numbers() const { return points_; }

 private:
  arma::mat points_;  ///< One point a column.
};

Source source_of(const std::shared_ptr<MatrixTable>& table) {
  return {.table = table, .numbers = &table->numbers()};
}

std::size_t columns_of(const Variable& variable) {
  return variable.shape.size() == 2 ? variable.shape[1] : 1;
}

/// Where a file has several variables, those of the highest form are meant.
enum class Form { single_number, vector, thin_matrix, matrix };

Form form_of(const Variable& variable) {
  const std::size_t rows = variable.shape[0];
  if (rows == 1 && columns_of(variable) == 1) return Form::single_number;
  if (variable.shape.size() == 1) return Form::vector;
  return rows == 1 || columns_of(variable) == 1 ? Form::thin_matrix : Form::matrix;
}

void find_obstacle(Variable& variable) {
  const std::size_t rank = variable.shape.size();
  if (!variable.obstacle.empty()) return;
  if (std::ranges::count(variable.shape, 0) > 0) variable.obstacle = "is empty";
  if (rank != 1 && rank != 2) variable.obstacle = fmt::format("has {} dimensions, not 2", rank);
}

void check_size(std::string_view name, std::size_t rows, std::size_t columns) {
  if (1.0 * rows * columns * sizeof(double) <= max_file_bytes && columns <= max_columns) return;
  refuse("{} is {} x {}; the limits are {} GiB and {} columns, with one point a row", in_quotes(name), rows,
         columns, max_file_bytes >> 30, max_columns);
}

Source read_matrix(const Variable& variable, Notes& notes) {
  check_size(variable.name, variable.shape[0], columns_of(variable));
  arma::mat matrix = variable.load();
  if (matrix.n_cols <= 3 && matrix.n_rows > 10) {
    notes.push_back(fmt::format("read as {} points of {} coordinates; is the matrix transposed?",
                                matrix.n_cols, matrix.n_rows));
  }
  return source_of(std::make_shared<MatrixTable>(std::move(matrix)));
}

/// Vectors of one length, among them x and y or lat and lon, are the columns of a table.
std::optional<Source> read_vectors(std::vector<Variable> vectors) {
  const auto length = [](const Variable& vector) { return vector.shape[0] * columns_of(vector); };
  const auto short_name = [](const Variable& vector) {
    return vector.name.substr(vector.name.rfind('/') + 1);
  };
  const auto north = std::ranges::find_if(vectors, [&](const Variable& vector) {
    const Role role = role_of(short_name(vector));
    return role == Role::y || role == Role::latitude;
  });
  if (north == vectors.end()) return std::nullopt;
  const std::size_t rows = length(*north);
  std::erase_if(vectors, [&](const Variable& vector) { return vector.is_axis || length(vector) != rows; });
  std::vector<std::string> names(vectors.size());
  std::ranges::transform(vectors, names.begin(), short_name);
  if (!names_coordinates(names)) return std::nullopt;

  check_size("the table of vectors", rows, vectors.size());
  arma::mat matrix(vectors.size(), rows);
  for (std::size_t j = 0; j < vectors.size(); ++j) {
    const arma::mat values = vectors[j].load();
    for (std::size_t i = 0; i < rows; ++i) matrix(j, i) = values(i);
  }
  auto table = std::make_shared<MatrixTable>(std::move(matrix));
  table->names = std::move(names);
  return source_of(table);
}

std::vector<std::string_view> names_of(const std::vector<Variable>& variables) {
  std::vector<std::string_view> names(variables.size());
  std::ranges::transform(variables, names.begin(), &Variable::name);
  return names;
}

}  // namespace

Source read_variables(std::vector<Variable> variables, std::string_view wanted, Notes& notes) {
  if (wanted.starts_with('/')) wanted.remove_prefix(1);
  std::string obstacles;
  for (Variable& variable : variables) {
    find_obstacle(variable);
    const std::string obstacle = fmt::format("{} {}", in_quotes(variable.name), variable.obstacle);
    if (!wanted.empty() && variable.name == wanted) {
      if (!variable.obstacle.empty()) refuse("there are no points: {}", obstacle);
      return read_matrix(variable, notes);
    }
    if (obstacles.size() < 300) obstacles += (obstacles.empty() ? ": " : "; ") + obstacle;
  }
  std::erase_if(variables, [](const Variable& variable) { return !variable.obstacle.empty(); });
  if (variables.empty()) refuse("there are no points, for the file holds no numeric matrix{}", obstacles);
  if (!wanted.empty())
    refuse("there is no matrix {}; {}", in_quotes(wanted), suggest(wanted, names_of(variables)));

  const Form form = form_of(*std::ranges::max_element(variables, {}, form_of));
  if (const auto table = form != Form::matrix ? read_vectors(variables) : std::nullopt) return *table;
  const std::size_t others =
      std::erase_if(variables, [&](const Variable& each) { return form_of(each) != form; });
  if (variables.size() > 1)
    refuse("there are several matrices; choose one with --sheet: {}", suggest("", names_of(variables)));
  if (others > 0) notes.push_back(fmt::format("only the matrix {} is read", in_quotes(variables[0].name)));
  return read_matrix(variables[0], notes);
}

std::string obstacle_of_class(std::string_view matlab_class) {
  if (matlab_class == "double" || matlab_class == "single" || matlab_class.starts_with("int") ||
      matlab_class.starts_with("uint")) {
    return "";
  }
  if (matlab_class == "char" || matlab_class == "string") return "is text";
  if (matlab_class == "sparse") return "is sparse; save full(...) of it";
  if (matlab_class == "cell") return "is a cell array; save cell2mat(...) of it";
  if (matlab_class == "table" || matlab_class == "object")
    return "is a table or another object; write it as CSV with writetable";
  return fmt::format("is of the class {}, not numeric", in_quotes(matlab_class));
}

}  // namespace weber::datasets
