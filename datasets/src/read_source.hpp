#pragma once

#include <filesystem>

#include "table/source.hpp"

namespace weber::datasets {

/// The content decides the format, so a wrong extension or a pipe does no harm.
[[nodiscard]] Source read_source(std::string bytes, const ReadOptions& options, Notes& notes);

[[nodiscard]] inline std::string name_in_messages(const std::filesystem::path& path) {
  return path == "-" ? "standard input" : path.string();
}

}  // namespace weber::datasets
