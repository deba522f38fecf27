// From answers to figures.
#pragma once

#include <filesystem>
#include <vector>

#include "frame/command.hpp"
#include "weber/planning/answer.hpp"

namespace weber::cli {

/// Before any solve.
void check_drawing(const planning::Subject& subject, const Arguments& arguments);
void draw_answer(const planning::Subject& subject, const planning::Answer& answer,
                 const std::filesystem::path& path, const Arguments& arguments);
/// A page shows each plan, and needs their labels. A picture shows cost against k.
void draw_range(const planning::Subject& subject, const std::vector<planning::Answer>& answers,
                const std::filesystem::path& path, const Arguments& arguments);

}  // namespace weber::cli
