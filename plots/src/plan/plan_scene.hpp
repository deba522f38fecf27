#pragma once

#include "figures/scene.hpp"
#include "weber/plots/plan_figure.hpp"

namespace weber::plots {

/// Without outlines.
[[nodiscard]] Scene plan_scene(const PlanSetting& setting, const PlanView& plan);
/// The sites that are drawn as such: none, if they are the points themselves.
[[nodiscard]] arma::mat drawn_sites(const Problem& problem);
/// The countries, and the US states if that is where most of the points are.
[[nodiscard]] std::vector<arma::mat> land_around(const Problem& problem);

}  // namespace weber::plots
