// --out and --plot.
#pragma once

#include "frame/command.hpp"
#include "weber/planning/request.hpp"

namespace weber::cli {

/// Finds now what would go wrong after a long solve.
void check_outputs(const planning::Request& request, const Arguments& arguments);

using Writer = std::function<void(const std::string& path)>;

/// Writes every output that can be written, and reports the others. Returns whether all were written.
[[nodiscard]] bool write_outputs(const Arguments& arguments, bool range, const Writer& write,
                                 const Writer& draw);
/// The same for one output, which makes `files`.
[[nodiscard]] bool write_output(const std::string& path, const Writer& write,
                                const std::vector<std::filesystem::path>& files);

}  // namespace weber::cli
