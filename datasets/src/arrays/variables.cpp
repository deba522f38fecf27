#include "arrays/variables.hpp"

#include <algorithm>
#include <set>

#include "arrays/vector_tables.hpp"
#include "base/refuse.hpp"
#include "cells/roles.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

/// Adds each row of `values`, which has one point a column, as a column of the table.
void add_columns(arma::mat values, const std::string& name, std::vector<FrameColumn>& columns) {
  const auto shared = std::make_shared<const arma::mat>(std::move(values));
  for (std::size_t j = 0; j < shared->n_rows; ++j) {
    // Whole numbers are written without a point, as in a text file, where they may be ids.
    columns.push_back(
        {name, FrameColumn::Kind::whole_numbers, [shared, j](std::size_t first, std::span<double> out) {
           const std::size_t step = shared->n_rows;
           const double* from = shared->memptr() + first * step + j;
           double* to = out.data();
           for (std::size_t i = 0, count = out.size(); i < count; ++i) to[i] = from[i * step];
         }});
  }
}

/// Where a file has no table of vectors, the variables of the highest form are meant.
enum class Form { logical, single_number, vector, thin_matrix, matrix };

Form form_of(const Variable& variable) {
  if (variable.is_logical) return Form::logical;
  if (variable.shape[0] == 1 && variable.columns() == 1) return Form::single_number;
  if (variable.shape.size() == 1) return Form::vector;
  return variable.is_vector() ? Form::thin_matrix : Form::matrix;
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

/// `matrix` may be null. Each of the `vectors` is a column with its name.
Source source_of(const Variable* matrix, std::vector<const Variable*> vectors) {
  const std::size_t rows = matrix != nullptr ? matrix->shape[0] : vectors[0]->size();
  const std::size_t width = vectors.size() + (matrix != nullptr ? matrix->columns() : 0);
  if (matrix != nullptr) vectors.insert(vectors.begin(), matrix);
  check_size(vectors[0]->name, rows, width);
  Source source{.may_have_row_labels = false};
  std::vector<FrameColumn> columns;
  for (const Variable* part : vectors) {
    arma::mat values = part->load();
    if (part != matrix) values.reshape(1, rows);
    for (std::size_t j = 0; part->in_radians && j < values.n_rows; ++j)
      source.radians.push_back(columns.size() + j);
    add_columns(std::move(values), part != matrix ? part->short_name() : "", columns);
  }
  const auto table = std::make_shared<ColumnTable>(std::move(columns), rows, ColumnTable::NaN::is_shown);
  source.table = table;
  source.by_columns = table.get();
  return source;
}

/// A matrix, or a table of vectors.
struct Choice {
  std::string_view name;
  const Variable* matrix = nullptr;
  const VectorTable* vectors = nullptr;
};

/// A matrix with a row for each row of a table holds more about its points, such as a series of temperatures.
bool belongs_to(const Variable& matrix, const VectorTable& table) {
  const std::string name = matrix.short_name();
  const bool names_places = names_position(name) || names_position(name.substr(0, name.size() - 1));
  return table.is_named && table.rows() > 1 && !names_places &&
         (matrix.shape[0] == table.rows() || (matrix.columns() == table.rows() && table.rows() > 3));
}

/// Those that may be meant, if the user names none. Single numbers give way to all else.
std::vector<Choice> likely_choices(const std::vector<Variable>& variables,
                                   const std::vector<VectorTable>& tables) {
  const Form form = form_of(*std::ranges::max_element(variables, {}, form_of));
  std::vector<Choice> choices;
  for (const VectorTable& table : tables) {
    // A mere pair beside a matrix may well be velocities, and a short one the limits of two axes.
    if (table.is_named ? table.rows() > 1 || form == Form::single_number
                       : table.rows() > 2 && form != Form::matrix)
      choices.push_back({table.name, nullptr, &table});
  }
  if (!choices.empty() && form != Form::matrix) return choices;
  for (const Variable& variable : variables) {
    const auto is_its_table = [&](const VectorTable& table) { return belongs_to(variable, table); };
    if (form_of(variable) == form && std::ranges::none_of(tables, is_its_table))
      choices.push_back({variable.name, &variable});
  }
  return choices;
}

std::vector<std::string_view> names_of(const std::vector<Choice>& choices) {
  std::vector<std::string_view> names(choices.size());
  std::ranges::transform(choices, names.begin(), &Choice::name);
  return names;
}

Choice choose(const std::vector<Variable>& variables, const std::vector<VectorTable>& tables,
              std::string_view wanted, const Wording& wording) {
  if (wanted.empty()) {
    const std::vector<Choice> choices = likely_choices(variables, tables);
    if (choices.size() > 1)
      refuse("there are several tables; choose one with {}: {}", wording("sheet"),
             suggest("", names_of(choices)));
    return choices[0];
  }
  std::vector<Choice> choices;
  choices.reserve(variables.size() + tables.size());
  for (const Variable& variable : variables) choices.push_back({variable.name, &variable});
  for (const VectorTable& table : tables) choices.push_back({table.name, nullptr, &table});
  const auto found = std::ranges::find(choices, wanted, &Choice::name);
  if (found == choices.end())
    refuse("there is no matrix {}; {}", in_quotes(wanted), suggest(wanted, names_of(choices)));
  return *found;
}

void drop_those_without_points(std::vector<Variable>& variables, std::string_view wanted) {
  std::string obstacles;
  for (Variable& variable : variables) {
    find_obstacle(variable);
    if (variable.obstacle.empty()) continue;
    const std::string obstacle = fmt::format("{} {}", in_quotes(variable.name), variable.obstacle);
    if (!wanted.empty() && variable.name == wanted) refuse("there are no points: {}", obstacle);
    if (obstacles.size() < 300) obstacles += (obstacles.empty() ? ": " : "; ") + obstacle;
  }
  if (std::ranges::none_of(variables, [](const Variable& variable) { return variable.obstacle.empty(); }))
    refuse("there are no points, for the file holds no numeric matrix{}", obstacles);
  std::erase_if(variables, [](const Variable& variable) {
    const std::size_t rank = variable.shape.size();
    const bool is_column =
        variable.is_logical && (rank == 1 || rank == 2) && variable.is_vector() && variable.size() > 0;
    return !variable.obstacle.empty() && !is_column;
  });
}

}  // namespace

Source read_variables(std::vector<Variable> variables, const ReadOptions& options, Notes& notes) {
  std::string_view wanted = options.sheet;
  if (wanted.starts_with('/')) wanted.remove_prefix(1);
  drop_those_without_points(variables, wanted);
  const std::vector<VectorTable> tables = find_vector_tables(variables);
  const auto [name, matrix, vectors] = choose(variables, tables, wanted, options.wording);
  if (vectors != nullptr) refuse_odd_lengths(*vectors, tables, variables, options);
  const std::size_t rows = vectors != nullptr ? vectors->rows() : matrix->shape[0];
  std::vector<const Variable*> columns =
      vectors != nullptr ? vectors->columns : std::vector<const Variable*>{};
  const std::set<const Variable*> in_table{columns.begin(), columns.end()};
  std::vector<std::string> passed_over;
  for (const Variable& variable : variables) {
    if (&variable == matrix || in_table.contains(&variable)) continue;
    const bool fits = variable.is_vector() && variable.size() == rows && matrix != nullptr &&
                      variable.group() == matrix->group();
    if (fits && would_be_read(variable.short_name(), options)) {
      columns.push_back(&variable);
    } else if (fits || wanted.empty() || variable.group() == wanted) {
      passed_over.push_back(variable.name);
    }
  }
  Source source = source_of(matrix, columns);
  source.passed_over = std::move(passed_over);
  if (vectors != nullptr && !vectors->is_named) source.coordinates = {0, 1};

  if (matrix != nullptr && matrix->shape[0] <= 3 && matrix->columns() > 10) {
    notes.push_back(fmt::format("read as {} points of {} coordinates; is the matrix transposed?",
                                matrix->shape[0], matrix->columns()));
  }
  if (wanted.empty() && !source.passed_over.empty())
    notes.push_back(fmt::format("only the {} {} is read{}", matrix != nullptr ? "matrix" : "table",
                                in_quotes(name), options.wording.see({"sheet"})));
  return source;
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
