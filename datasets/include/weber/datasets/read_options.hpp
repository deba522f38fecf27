#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "weber/datasets/wording.hpp"

namespace weber::datasets {

inline constexpr std::size_t max_file_bytes = std::size_t{4} << 30;
inline constexpr std::size_t max_columns = 100'000;

/// What the user knows about a file. The reader works out whatever is left empty.
struct ReadOptions {  // NOLINT(clang-analyzer-optin.performance.Padding): programs rely on the order
  std::vector<std::string> columns{};  ///< The coordinates: names, numbers from 1, or ranges such as "2-5".
  std::string weights{};               ///< A column, or "none".
  bool geo = false;                    ///< The coordinates are latitude and longitude.
  std::optional<char> delimiter{};     ///< ' ' stands for any run of blanks.
  std::optional<char> decimal{};
  std::optional<bool> header{};
  std::size_t skip = 0;    ///< Lines to pass over at the top.
  std::string encoding{};  ///< A name that iconv knows.
  std::string sheet{};     ///< The sheet of a workbook, or the matrix of an HDF5 or MATLAB file.
  bool keep_rows = false;  ///< Fill PointTable::rows.
  std::string latitude{};  ///< Two columns that are the coordinates, whatever their names say.
  std::string longitude{};
  std::string loads{};      ///< A column that counts against capacities. It may be that of the weights.
  bool facilities = false;  ///< Read the columns that are named as a capacity and as an opening cost.
  bool keep_names = false;  ///< Fill PointTable::names.
  bool keep_lines = false;  ///< Fill PointTable::lines.
  std::string names{};      ///< The column of those names, or "none".
  /// With `facilities`: the first of these columns that the table has goes before any guess. "none" allows no
  /// guess.
  std::vector<std::string> capacities{};
  std::vector<std::string> opening_costs{};
  bool sites = false;                    ///< With `facilities`: also read a column of those that must open.
  std::vector<std::string> must_open{};  ///< As `capacities`.
  /// These are the points, and no other table has sites. Without `facilities`, a column of terms gets a note.
  bool are_points = false;
  Wording wording{};  ///< Of the settings that messages name. By default they are the flags of `weber solve`.
  /// For rows that join a table of distances: whether that has this id. Coordinates are then optional, and
  /// PointTable::keys come from the column that has most such ids.
  std::function<bool(std::string_view)> is_known_id{};
  std::string id{};                      ///< That column, or "none".
  std::string id_setting = "id";         ///< What messages call the setting that names it.
  std::vector<std::string> min_loads{};  ///< These two are as `capacities`.
  std::vector<std::string> handling_costs{};

  /// A column for PointTable::amounts or PointTable::references.
  struct Further {
    std::string setting;  ///< Its key there, and its name in messages.
    std::string column;
    bool is_text = false;
    bool is_guessed = false;  ///< `column` is a word of its header, and the table may lack it.
  };
  std::vector<Further> further{};
  bool keep_texts = false;  ///< Fill PointTable::texts, for a join to another table.
};

/// From "comma", "semicolon", "tab", "space", "pipe", or the character itself.
[[nodiscard]] char parse_delimiter(std::string_view name);
/// From "point", "comma", or the character itself.
[[nodiscard]] char parse_decimal(std::string_view name);

}  // namespace weber::datasets
