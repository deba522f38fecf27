// The flags that say what to read, and how.
#pragma once

#include "frame/command.hpp"
#include "weber/planning/request.hpp"

namespace weber::cli {

[[nodiscard]] std::vector<Option> reading_flags();
void apply_reading_flags(const Arguments& arguments, datasets::ReadOptions& reading);

/// The values of --fixed or --start: each is X,Y,... or a file of points.
[[nodiscard]] std::vector<planning::GivenCenters> given_centers(const Arguments& arguments,
                                                                const std::string& name,
                                                                const std::filesystem::path& points);

}  // namespace weber::cli
