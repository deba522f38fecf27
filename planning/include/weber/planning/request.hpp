// What a user asks for: a problem file, a caller's own settings, or one laid over the other.
#pragma once

#include <armadillo>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "weber/datasets/read_options.hpp"
#include "weber/options.hpp"
#include "weber/planning/toml_value.hpp"
#include "weber/problem.hpp"

namespace weber::planning {

/// Centers that are given apart from the problem file.
struct GivenCenters {
  std::string option;  ///< What messages call them, such as "--fixed".
  std::string text;    ///< As the user wrote them.
  std::variant<arma::rowvec, std::filesystem::path> source;
  std::string sheet{};  ///< Of that file.
};

struct Request {
  std::optional<TomlValue> file{};  ///< The problem file, which gives the centers' sets and the start.
  std::filesystem::path points{};
  datasets::ReadOptions reading{};
  std::optional<Gauge> gauge{};
  std::optional<TomlValue> gauge_table{};  ///< What `gauge` was read from. A certificate repeats it.
  std::optional<std::size_t> k{};          ///< Without it, the starting and fixed centers are counted.
  std::optional<std::size_t> last_k{};     ///< Asks for each number of centers from `k` to this.
  Options options{};
  std::vector<GivenCenters> fixed{};  ///< They follow the centers that the file describes.
  std::vector<GivenCenters> start{};  ///< They replace the file's, and may leave out the fixed centers.
};

/// From a .toml problem file. Any other path is taken as the table of points.
[[nodiscard]] Request read_request(const std::filesystem::path& path);

/// The names of the settings that only some methods read.
[[nodiscard]] std::vector<std::string_view> method_settings();
/// Why one of those would do nothing here, as "under the method dca". Empty if it has an effect.
[[nodiscard]] std::string why_idle(std::string_view setting, Method method, const Problem& problem);

}  // namespace weber::planning
