// The lines that weber and a method's program exchange. A malformed one throws std::runtime_error.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "weber/options.hpp"
#include "weber/results/result.hpp"
#include "weber/solution.hpp"

namespace weber::experiments {

/// Returns the parameters that the program declares.
[[nodiscard]] results::Parameters read_greeting(const std::string& line);

/// An empty `problem` is left out.
[[nodiscard]] std::string write_request(std::uint64_t run, const std::string& problem, const Options& options,
                                        const results::Parameters& parameters);

struct Reply {
  std::optional<std::string> error;
  arma::mat centers;
  Stage counts;
  std::optional<double> seconds;
  std::vector<arma::mat> path;
};

/// `shape` is that of the start.
[[nodiscard]] Reply read_reply(const std::string& line, std::uint64_t run, const arma::SizeMat& shape);

}  // namespace weber::experiments
