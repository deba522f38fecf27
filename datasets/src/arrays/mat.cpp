// MATLAB's default format, through matio. Version 7.3 is HDF5.
#include <matio.h>

#include <algorithm>
#include <memory>

#include "arrays/arrays.hpp"
#include "arrays/mat_elements.hpp"
#include "arrays/variables.hpp"
#include "base/refuse.hpp"
#include "weber/datasets/files.hpp"

namespace weber::datasets {
namespace {

using MatFile = std::unique_ptr<mat_t, int (*)(mat_t*)>;
using MatVariable = std::shared_ptr<matvar_t>;

thread_local bool matio_complained = false;

/// matio opens only named files, and the bytes may have come through a pipe.
MatFile open_copy(std::string_view bytes) {
  const TemporaryFile copy;
  write_file(copy.path(), bytes);
  MatFile file{Mat_Open(copy.path().c_str(), MAT_ACC_RDONLY), Mat_Close};
  require_mat(file != nullptr);
  return file;
}

template <class Number>
arma::mat points_of(const matvar_t& variable) {
  const auto* values = static_cast<const Number*>(variable.data);
  arma::mat matrix(variable.dims[1], variable.dims[0]);
  require_mat(values != nullptr && variable.nbytes == matrix.n_elem * sizeof(Number));
  for (std::size_t j = 0; j < matrix.n_rows; ++j) {
    for (std::size_t i = 0; i < matrix.n_cols; ++i) matrix.at(j, i) = static_cast<double>(*values++);
  }
  return matrix;
}

struct MatClass {
  matio_classes code;
  std::string_view name;
  arma::mat (*convert)(const matvar_t&) = nullptr;
};

constexpr MatClass mat_classes[] = {{MAT_C_DOUBLE, "double", points_of<double>},
                                    {MAT_C_SINGLE, "single", points_of<float>},
                                    {MAT_C_INT8, "int8", points_of<std::int8_t>},
                                    {MAT_C_INT16, "int16", points_of<std::int16_t>},
                                    {MAT_C_INT32, "int32", points_of<std::int32_t>},
                                    {MAT_C_INT64, "int64", points_of<std::int64_t>},
                                    {MAT_C_UINT8, "uint8", points_of<std::uint8_t>},
                                    {MAT_C_UINT16, "uint16", points_of<std::uint16_t>},
                                    {MAT_C_UINT32, "uint32", points_of<std::uint32_t>},
                                    {MAT_C_UINT64, "uint64", points_of<std::uint64_t>},
                                    {MAT_C_CHAR, "char"},
                                    {MAT_C_SPARSE, "sparse"},
                                    {MAT_C_CELL, "cell"},
                                    {MAT_C_STRUCT, "struct array"}};

/// Adds `part`, which is `root` or lies in it. The fields of a single struct count as variables.
void add_variables(mat_t* file, const MatVariable& root, matvar_t* part, const std::string& name,
                   std::vector<Variable>& variables) {
  Variable variable{name};
  if (part->dims != nullptr) variable.shape.assign(part->dims, part->dims + part->rank);
  if (part->class_type == MAT_C_STRUCT && variable.shape == std::vector<std::size_t>{1, 1}) {
    for (unsigned index = 0; index < Mat_VarGetNumberOfFields(part); ++index) {
      matvar_t* field = part->data != nullptr ? Mat_VarGetStructFieldByIndex(part, index, 0) : nullptr;
      require_mat(field != nullptr);
      add_variables(file, root, field, name + '/' + Mat_VarGetStructFieldnames(part)[index], variables);
    }
    return;
  }
  const auto* type = std::ranges::find(mat_classes, part->class_type, &MatClass::code);
  variable.obstacle = part->class_type == MAT_C_EMPTY ? "is empty"
                      : type == std::end(mat_classes) ? obstacle_of_class("object")
                      : part->isComplex != 0          ? "is complex; save [real(z) imag(z)]"
                      : part->isLogical != 0          ? obstacle_of_class("logical")
                                                      : obstacle_of_class(type->name);
  variable.is_logical = part->isLogical != 0 && part->isComplex == 0 && type != std::end(mat_classes) &&
                        type->convert != nullptr;
  variable.load = [=] {
    matio_complained = false;
    if (part->data == nullptr) require_mat(Mat_VarReadDataAll(file, root.get()) == 0);
    require_mat(!matio_complained || part != root.get());  // In a struct, it may be about another field.
    return type->convert(*part);
  };
  variables.push_back(std::move(variable));
}

}  // namespace

bool is_mat(std::string_view bytes) {
  return bytes.starts_with("MATLAB 5.0 MAT-file") ||
         (bytes.size() >= 128 && (bytes.substr(124, 4) == std::string_view{"\0\1IM", 4} ||
                                  bytes.substr(124, 4) == std::string_view{"\1\0MI", 4}));
}

Source read_mat(std::string bytes, const ReadOptions& options, Notes& notes) {
  const std::size_t count = count_sound_variables(bytes);
  Mat_LogInitFunc("weber", [](int, auto*) { matio_complained = true; });
  const MatFile file = open_copy(bytes);
  std::string{}.swap(bytes);
  std::vector<Variable> variables;
  for (std::size_t index = 0; index < count; ++index) {
    const MatVariable root{Mat_VarReadNextInfo(file.get()), Mat_VarFree};
    require_mat(root != nullptr);
    const std::string name = root->name != nullptr ? root->name : "";
    // The bytes of all objects follow the variables, as a matrix without a name.
    if (name.empty() && root->class_type == MAT_C_UINT8) continue;
    add_variables(file.get(), root, root.get(), name.empty() ? fmt::format("variable {}", index + 1) : name,
                  variables);
  }
  return read_variables(std::move(variables), options, notes);
}

}  // namespace weber::datasets
