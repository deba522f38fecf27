// From a file as people save it to a matrix of points. docs/file-formats.md gives the rules.
#pragma once

#include <armadillo>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "weber/datasets/read_options.hpp"
#include "weber/datasets/table.hpp"

namespace weber::datasets {

struct ReferenceSystem {
  std::string name{};  ///< Such as "EPSG:25832". Empty if the table names none.
  bool in_degrees = false;
};

struct PointTable {
  arma::mat points;                  ///< One point a row. With `geo`: latitude, longitude.
  arma::vec weights;                 ///< Empty when no column holds weights.
  std::vector<std::string> columns;  ///< The name of each coordinate.
  std::string weight_column;
  bool lon_lat = false;            ///< Without `geo`: the names say that the points are longitude, latitude.
  bool lat_lon = false;            ///< The same, where `columns` asked for the other order.
  std::vector<std::string> notes;  ///< What the reader had to decide. Show them to the user.
  std::shared_ptr<const Table> rows;  ///< Every cell of the file, one row for each point, with `keep_rows`.
  std::vector<std::size_t> used;  ///< The columns of `rows` that gave the coordinates and then the weights.
  std::string crs{};  ///< GeoJSON's member of that name, as JSON, if the file names a reference system.
  std::vector<std::string>
      ids{};  ///< With `keep_rows`: each row's GeoJSON id as JSON, up to the last with one.

  /// A further column of numbers. Both members are empty if there is none.
  struct Amounts {
    std::string column;
    std::vector<std::optional<double>> values;  ///< All but a load may be left blank.
    std::string asked_as{};  ///< The entry of the options' list that found the column, unless it was guessed.
  };
  Amounts loads{};
  Amounts capacities{};
  Amounts opening_costs{};
  std::vector<std::string> names{};  ///< What people call each row. Empty if no column tells.
  std::vector<std::size_t> lines{};  ///< Where each row stands in the file, from 1.
  std::string line_word{};           ///< What messages call such a place: "line", "row".
  Amounts must_open{};               ///< 1 for yes, and 0 for no.
  std::string name_column{};
  /// The columns that the coordinates were worked out from, such as one of geometries. Usually none.
  std::vector<std::string> position_columns{};
  std::vector<std::string> unused{};  ///< Each column of numbers, or of yes and no, that has no role.
  std::vector<std::string> header{};  ///< The names of all columns.
  ReferenceSystem system{};
  std::vector<std::string> keys{};  ///< Each row's id in a table of distances. Empty if no column has them.
  std::string key_column{};

  struct Texts {
    std::string column;
    std::vector<std::string> cells;
  };
  /// By their settings: "min_load", "handling_cost", and those of ReadOptions::further that were found.
  std::map<std::string, Amounts> amounts{};
  std::map<std::string, Texts> references{};
  std::vector<Texts> texts{};  ///< Each column that is neither a coordinate nor an amount.

  [[nodiscard]] const Amounts& amounts_of(const std::string& setting) const {
    static const Amounts no_column;
    return amounts.contains(setting) ? amounts.at(setting) : no_column;
  }
};

/// The path "-" is standard input. Throws std::invalid_argument that names the file, the line and the cause.
[[nodiscard]] PointTable read_points(const std::filesystem::path& path, const ReadOptions& options = {});
/// The same for a file's content. `name` stands in messages.
[[nodiscard]] PointTable parse_points(std::string bytes, const std::string& name,
                                      const ReadOptions& options = {});

}  // namespace weber::datasets
