// From answers to figures.
#pragma once

#include <filesystem>
#include <vector>

#include "weber/planning/answer.hpp"

namespace weber::cli {

void draw_answer(const planning::Subject& subject, const planning::Answer& answer,
                 const std::filesystem::path& path);
/// A page shows each plan, and needs their labels. A picture shows cost against k.
void draw_range(const planning::Subject& subject, const std::vector<planning::Answer>& answers,
                const std::filesystem::path& path);

}  // namespace weber::cli
