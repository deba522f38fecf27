// The figures of an experiment, from its stored result alone.
#pragma once

#include <string>
#include <vector>

#include "drawing/chart.hpp"
#include "weber/results/result.hpp"
#include "weber/results/study.hpp"

namespace weber::plots {

struct Figure {
  std::string name;  ///< Of its files, without the extension.
  std::string caption;
  Chart chart;
  std::string png{};  ///< Once it is drawn.
};

/// Each kind that the result asks for, on each of its problems. Names are relative to the experiment's.
[[nodiscard]] std::vector<Figure> problem_figures(const results::Result& result);
[[nodiscard]] std::vector<Figure> sweep_figures(const results::Instance& instance);
/// The performance profiles and the profile of final costs, if there are methods to compare.
[[nodiscard]] std::vector<Figure> profile_figures(const results::Instances& instances);

/// An empty line for each method. The built-in ones look the same in every figure.
[[nodiscard]] std::vector<Series> method_lines(const std::vector<results::Contender>& contenders);
/// Letters, digits and underscores, with single hyphens for the rest: safe in a file name and in a link.
[[nodiscard]] std::string slug(std::string_view text);

/// What the names of a problem's figures begin with, to tell them from those of the result's other problems.
[[nodiscard]] std::string figure_prefix(const results::Result& result, const results::Instance& instance);

}  // namespace weber::plots
