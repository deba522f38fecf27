// Answers as files. The extension chooses the format; docs/file-formats.md lists the fields.
#pragma once

#include <filesystem>
#include <vector>

#include "weber/planning/answer.hpp"

namespace weber::planning {

/// The files that writing to `path` makes. Throws if the extension does not suit the request.
[[nodiscard]] std::vector<std::filesystem::path> output_files(const std::filesystem::path& path, bool range);
/// Throws if the format cannot hold the subject's points.
void check_export(const std::filesystem::path& path, const Subject& subject, const OnNote& note);

/// The request must have asked to keep the rows.
void write_answer(const std::filesystem::path& path, const Subject& subject, const Answer& answer);
void write_range(const std::filesystem::path& path, const Subject& subject,
                 const std::vector<Answer>& answers);

}  // namespace weber::planning
