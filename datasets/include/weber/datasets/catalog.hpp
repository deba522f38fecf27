// The data sets that the project knows by name.
#pragma once

#include <armadillo>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace weber::datasets {

struct Dataset {
  std::string name;
  arma::mat points;  ///< Cities are longitude, latitude.
  std::vector<std::string> columns;
  std::string credit;
  bool stand_in = false;
  std::string how_to_get;  ///< For a stand-in: a sentence on how to get the original.
  std::string checksum;    ///< Of the points.
};

/// "wine", "iris", "pima", "ionosphere" and "geonames1217" are built in. "eil76", "uscity988" and
/// "uscity1217" fall back on a stand-in. The other TSPLIB instances, such as "p654", need their file.
[[nodiscard]] std::vector<std::string_view> dataset_names();
[[nodiscard]] Dataset load_dataset(std::string_view name);

/// Looks for a third-party file in $WEBER_DATA, then in datasets/external/.
[[nodiscard]] std::optional<std::filesystem::path> find_original(std::string_view file);

/// The borders of the US states as closed rings of (longitude, latitude) rows.
[[nodiscard]] std::vector<arma::mat> state_outlines();
/// The same for the countries of the world. Longitudes go on past the date line, so Antarctica's ring ends a
/// whole turn from where it begins.
[[nodiscard]] std::vector<arma::mat> country_outlines();

}  // namespace weber::datasets
