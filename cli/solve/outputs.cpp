#include "solve/outputs.hpp"

#include <fmt/format.h>

#include <iostream>

#include "weber/datasets/files.hpp"
#include "weber/experiments/runner.hpp"
#include "weber/planning/exports.hpp"
#include "weber/plots/solution_figure.hpp"

namespace weber::cli {

void check_outputs(const planning::Request& request, const Arguments& arguments) {
  std::vector<std::string> inputs = arguments.all("fixed");
  inputs.insert(inputs.end(), {request.points.string(), arguments.operands[0]});
  for (const std::string& out : arguments.all("out")) {
    for (const std::filesystem::path& path : planning::output_files(out, request.last_k.has_value())) {
      datasets::check_writable(path);
      for (const std::string& input : inputs) {
        if (std::error_code ignored; std::filesystem::equivalent(path, input, ignored)) {
          throw std::invalid_argument(fmt::format("--out would overwrite the input {}", input));
        }
      }
    }
  }
  for (const std::string& path : arguments.all("plot")) plots::check_figure_path(path);
}

bool write_output(const std::string& path, const Writer& write,
                  const std::vector<std::filesystem::path>& files) {
  try {
    write(path);
  } catch (const std::exception& error) {
    std::cerr << "weber solve: error: " << error.what() << '\n';
    return false;
  }
  for (const std::filesystem::path& file : files) experiments::print_note("wrote " + file.string());
  return true;
}

bool write_outputs(const Arguments& arguments, bool range, const Writer& write, const Writer& draw) {
  bool written = true;
  for (const std::string& path : arguments.all("out"))
    written &= write_output(path, write, planning::output_files(path, range));
  for (const std::string& path : arguments.all("plot")) written &= write_output(path, draw, {path});
  return written;
}

}  // namespace weber::cli
