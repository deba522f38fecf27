// Figures of one solved problem. The extension of `path` picks the format: .png, .svg or .pdf. A figure
// appears whole or not at all, and every text is drawn as it is written.
#pragma once

#include <armadillo>
#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "weber/problem.hpp"

namespace weber::plots {

/// Throws std::runtime_error, with how to install it, unless gnuplot can draw here.
void require_gnuplot();

/// Call this before a long solve. Throws std::invalid_argument on an unknown extension or a path that cannot
/// be written, and std::runtime_error when gnuplot is missing.
void check_figure_path(const std::filesystem::path& path);

struct SolutionLabels {
  std::string title{};
  /// One name per coordinate, in the order of the problem's columns. May be empty.
  std::vector<std::string> axis_names{};
  /// Lines behind the points, such as borders: one vertex a row, as (x, y) or (longitude, latitude).
  std::vector<arma::mat> outlines{};
};

/// The points coloured by cluster, the centers, and the constraint sets. Above two dimensions it shows the
/// first two principal components, and a geographic problem becomes a map.
void draw_solution(const Problem& problem, const arma::mat& centers, const SolutionLabels& labels,
                   const std::filesystem::path& path);

/// `costs[i]` is the cost with `ks[i]` centers.
void draw_cost_against_k(const std::vector<std::size_t>& ks, const std::vector<double>& costs,
                         const std::string& title, const std::filesystem::path& path);

}  // namespace weber::plots
