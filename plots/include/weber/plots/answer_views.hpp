// From answers to what a plan's figure shows. Both results refer to their arguments.
#pragma once

#include <string>

#include "weber/planning/answer.hpp"
#include "weber/plots/plan_figure.hpp"

namespace weber::plots {

[[nodiscard]] PlanSetting setting_of(const planning::Subject& subject, std::string title);
/// `source` names the points in the title, and may be empty.
[[nodiscard]] PlanView view_of(const planning::Subject& subject, const planning::Answer& answer,
                               const std::string& source);

}  // namespace weber::plots
