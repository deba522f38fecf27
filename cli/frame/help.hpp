// The texts that are generated from the commands' descriptions, so that none can fall behind.
#pragma once

#include <string>
#include <vector>

#include "frame/command.hpp"

namespace weber::cli {

[[nodiscard]] std::string help(const Command& command, const std::string& program);
[[nodiscard]] std::string overview(const std::vector<Command>& commands);
[[nodiscard]] std::string man_page(const std::vector<Command>& commands);
[[nodiscard]] std::string bash_completion(const std::vector<Command>& commands);

}  // namespace weber::cli
