// Plans as a planner wants to see them: a page to pan and zoom, or a picture with the same marks.
#pragma once

#include <armadillo>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "weber/planning/subject.hpp"
#include "weber/problem.hpp"
#include "weber/solution.hpp"

namespace weber::plots {

struct PlanView {
  const Solution& solution;  ///< With its labels and distances.
  std::string title{};
  std::string note{};
  std::vector<std::string> names{};  ///< Of the centers. May be empty.
  /// Labels and texts, for the top and the bottom of the page.
  std::vector<std::pair<std::string, std::string>> facts{};
  std::vector<std::pair<std::string, std::string>> details{};
  std::vector<std::vector<std::string>> costs{};  ///< A table, with its header first. May be empty.
  std::string choice{};                           ///< In the control that switches between plans.
};

/// A street map under the page's plan.
struct Tiles {
  std::string address{};  ///< With {z}, {x} and {y}. Empty for none.
  std::string credit{};
};

/// What all plans of a figure share. The problem gives the points, weights, loads, sites, sets and limits.
struct PlanSetting {
  const Problem& problem;
  std::string title{};
  std::vector<std::string> axis_names{};
  std::string unit{};  ///< Of distances.
  std::string weight_name{};
  std::vector<std::string> point_names{};  ///< Either list may be empty.
  std::vector<std::string> site_names{};
  Tiles tiles{};
  std::vector<std::string> supplier_names{};
  /// A page shows it beside the plans, and marks the points that they move.
  struct Today {
    const planning::CurrentPlan& plan;
    PlanView view;
  };
  std::optional<Today> today{};
};

[[nodiscard]] bool is_page(const std::filesystem::path& path);
/// check_figure_path, which also lets .html pass. A page needs no gnuplot.
void check_plan_path(const std::filesystem::path& path);
/// Throws std::invalid_argument if a page could not hold this many plans.
void check_page_size(std::size_t points, std::size_t plans);
/// The same if the address is no such thing, or the problem is not geographic.
void check_tiles(const std::string& address, const Problem& problem);
/// The same if the problem has no coordinates, without which only a page can show a plan.
void check_picture(const Problem& problem);

/// One file that needs nothing else, and makes no request unless it has tiles. A control switches between the
/// plans.
[[nodiscard]] std::string plan_page(const PlanSetting& setting, const std::vector<PlanView>& plans);
/// As .html, .png, .svg or .pdf.
void draw_plan(const PlanSetting& setting, const PlanView& plan, const std::filesystem::path& path);

}  // namespace weber::plots
