// A numeric matrix in an HDF5 file, one point a row.
#include <hdf5.h>

#include <armadillo>
#include <charconv>

#include "arrays/arrays.hpp"
#include "base/refuse.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

void require_hdf5(bool done) {
  if (!done) refuse("the HDF5 file is damaged, or uses a filter that is not installed");
}

class Handle {
 public:
  explicit Handle(hid_t id) : id_{id} { require_hdf5(id >= 0); }
  Handle(const Handle&) = delete;
  Handle& operator=(const Handle&) = delete;
  ~Handle() { H5Idec_ref(id_); }
  operator hid_t() const { return id_; }

 private:
  hid_t id_;
};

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
        cells[j] = {begin, std::to_chars(begin, begin + room, points_(j, i)).ptr};
      }
      if (!visit({i + 1, cells})) return;
    }
  }

  [[nodiscard]] std::size_t max_rows() const override { return points_.n_cols; }

 private:
  arma::mat points_;  ///< One point a column, which is HDF5's order in memory.
};

/// 1 for a numeric vector, 2 for a numeric matrix, and so on; 0 for anything else.
int numeric_rank(hid_t file, const std::string& name) {
  const Handle object{H5Oopen(file, name.c_str(), H5P_DEFAULT)};
  if (H5Iget_type(object) != H5I_DATASET) return 0;
  const H5T_class_t type = H5Tget_class(Handle{H5Dget_type(object)});
  return type == H5T_FLOAT || type == H5T_INTEGER ? H5Sget_simple_extent_ndims(Handle{H5Dget_space(object)})
                                                  : 0;
}

std::string choose_matrix(hid_t file, std::string_view wanted, Notes& notes) {
  std::vector<std::string> names;
  const auto collect = [](hid_t, const char* name, const H5L_info_t* link, void* list) -> herr_t {
    if (link->type == H5L_TYPE_HARD) static_cast<std::vector<std::string>*>(list)->emplace_back(name);
    return 0;
  };
  require_hdf5(H5Lvisit(file, H5_INDEX_NAME, H5_ITER_INC, collect, &names) >= 0);
  if (wanted.starts_with('/')) wanted.remove_prefix(1);

  std::vector<std::string_view> matrices;
  std::vector<std::string_view> vectors;
  for (const std::string& name : names) {
    const int rank = numeric_rank(file, name);
    if (rank != 1 && rank != 2) continue;
    if (name == wanted) return name;
    (rank == 2 ? matrices : vectors).push_back(name);
  }
  if (matrices.empty()) matrices.swap(vectors);
  if (matrices.empty()) refuse("the HDF5 file holds no numeric matrix");
  if (!wanted.empty()) refuse("there is no matrix {}; {}", in_quotes(wanted), suggest(wanted, matrices));
  if (matrices.size() > 1)
    refuse("there are several matrices; choose one with --sheet: {}", suggest("", matrices));
  if (!vectors.empty()) notes.push_back(fmt::format("only the matrix {} is read", in_quotes(matrices[0])));
  return std::string{matrices[0]};
}

}  // namespace

Source read_hdf5(std::string bytes, const ReadOptions& options, Notes& notes) {
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  const Handle access{H5Pcreate(H5P_FILE_ACCESS)};
  require_hdf5(H5Pset_fapl_core(access, 1 << 20, false) >= 0 &&
               H5Pset_file_image(access, bytes.data(), bytes.size()) >= 0);
  std::string{}.swap(bytes);
  // The library refuses an image under the name of a file that exists; this name cannot be one.
  const Handle file{H5Fopen("/dev/null/image", H5F_ACC_RDONLY, access)};

  const std::string name = choose_matrix(file, options.sheet, notes);
  const Handle dataset{H5Dopen2(file, name.c_str(), H5P_DEFAULT)};
  hsize_t size[2] = {1, 1};
  require_hdf5(H5Sget_simple_extent_dims(Handle{H5Dget_space(dataset)}, size, nullptr) >= 0);
  const bool transposed = H5Aexists(dataset, "MATLAB_class") > 0;
  if (1.0 * size[0] * size[1] * sizeof(double) > max_file_bytes || size[transposed ? 0 : 1] > max_columns) {
    refuse("{} is {} x {}; the limits are {} GiB and {} columns, with one point a row", in_quotes(name),
           size[0], size[1], max_file_bytes >> 30, max_columns);
  }
  if (size[0] == 0 || size[1] == 0) refuse("there are no points: {} is empty", in_quotes(name));
  if (H5Pget_external_count(Handle{H5Dget_create_plist(dataset)}) != 0) {
    refuse("{} keeps its numbers in other files", in_quotes(name));
  }
  arma::mat matrix(size[1], size[0]);
  require_hdf5(H5Dread(dataset, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, matrix.memptr()) >= 0);
  if (transposed) arma::inplace_trans(matrix);
  if (matrix.n_cols <= 3 && matrix.n_rows > 10) {
    notes.push_back(fmt::format("read as {} points of {} coordinates; is the matrix transposed?",
                                matrix.n_cols, matrix.n_rows));
  }
  return {std::make_shared<MatrixTable>(std::move(matrix))};
}

}  // namespace weber::datasets
