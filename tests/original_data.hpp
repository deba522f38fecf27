#pragma once

#include <cstdlib>
#include <filesystem>
#include <iostream>
#include <optional>
#include <string>

/// The path of a third-party data file, or nothing after saying that the test is skipped.
inline std::optional<std::filesystem::path> original_or_skip(const std::string& name) {
  const char* folder = std::getenv("WEBER_DATA");
  for (const std::filesystem::path base :
       {folder != nullptr ? folder : "", WEBER_SOURCE_DIR "/datasets/external"}) {
    if (!base.empty() && std::filesystem::exists(base / name)) return base / name;
  }
  std::cout << "SKIPPED: a test needs " << name << "; `make datasets` downloads it\n";
  return std::nullopt;
}
