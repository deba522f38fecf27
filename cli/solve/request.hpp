// What the user asks of `weber solve`: a problem file, if any, with the flags laid over it.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "command.hpp"
#include "weber/datasets/read_points.hpp"
#include "weber/experiments/toml_value.hpp"
#include "weber/options.hpp"
#include "weber/problem.hpp"

namespace weber::cli {

struct Request {
  std::optional<experiments::TomlValue> file;
  std::filesystem::path points;
  datasets::ReadOptions reading;
  std::optional<Gauge> gauge;
  std::optional<std::size_t> k;
  std::optional<std::size_t> last_k;  ///< Set by -k A..B.
  Options options;
};

[[nodiscard]] Request read_request(const Arguments& arguments);

/// The flag of a DCA parameter: lambda_skip gives lambda-skip.
[[nodiscard]] std::string parameter_flag(std::string_view parameter);

/// Refuses a flag that the method would ignore. A problem file's key gets a note, since one file serves
/// several methods.
void check_effects(const Request& request, const Arguments& arguments, const Problem& problem);

}  // namespace weber::cli
