// The figures of an experiment, from its stored result alone.
#pragma once

#include <string>
#include <vector>

#include "drawing/chart.hpp"
#include "figures/words.hpp"
#include "weber/results/published.hpp"
#include "weber/results/study.hpp"

namespace weber::plots {

struct Figure {
  std::string name;  ///< Of its files, without the extension.
  std::string caption;
  Chart chart;
  std::string png{};  ///< Once it is drawn.
};

using Claims = std::vector<results::Claim>;

/// Each kind that the result asks for, on each of its problems. Names are relative to the experiment's.
/// `claims` are the paper's on this result, whose values get a line.
[[nodiscard]] std::vector<Figure> problem_figures(const results::Result& result, const Claims& claims = {});
[[nodiscard]] std::vector<Figure> ratio_figures(const results::Instance& instance, const Claims& claims);
[[nodiscard]] std::vector<Figure> sweep_figures(const results::Instance& instance, const Claims& claims);
/// The targets reached against time, the performance profiles and the final costs, if there are methods to
/// compare.
[[nodiscard]] std::vector<Figure> profile_figures(const results::Instances& instances,
                                                  const std::string& note);

/// The run that a solution figure shows: for the paper's examples aBDCA's best, and else the best of all.
[[nodiscard]] const results::Run* drawn_run(const results::Result& result, const results::Instance& instance);

/// The lines at a ratio of 1 and at the paper's value for this configuration, if it has one.
[[nodiscard]] std::vector<Series> reference_lines(const results::Settings& settings, results::Measure what,
                                                  const Claims& claims, const Interval& span);
/// An empty line for each method. The built-in ones look the same in every figure.
[[nodiscard]] std::vector<Series> method_lines(const std::vector<results::Contender>& contenders);

/// What the names of a problem's figures begin with, to tell them from those of the result's other problems.
[[nodiscard]] std::string figure_prefix(const results::Result& result, const results::Instance& instance);

}  // namespace weber::plots
