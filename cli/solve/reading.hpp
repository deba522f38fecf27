// The flags that say what to read, and how.
#pragma once

#include "frame/command.hpp"
#include "weber/planning/request.hpp"

namespace weber::cli {

[[nodiscard]] std::vector<Option> reading_flags();
[[nodiscard]] std::optional<bool> yes_or_no(const Arguments& arguments, std::string_view name);
void apply_reading_flags(const Arguments& arguments, datasets::ReadOptions& reading);

/// The values of --fixed or --start: each is X,Y,... or a file of points.
[[nodiscard]] std::vector<planning::GivenCenters> given_centers(const Arguments& arguments,
                                                                const std::string& name,
                                                                const std::filesystem::path& points,
                                                                bool has_ids);

}  // namespace weber::cli
