#include "solve/outputs.hpp"

#include <fmt/format.h>

#include <iostream>

#include "weber/datasets/files.hpp"
#include "weber/datasets/text.hpp"
#include "weber/planning/exports.hpp"
#include "weber/plots/plan_figure.hpp"

namespace weber::cli {

namespace {

bool is_same_file(const std::filesystem::path& a, const std::filesystem::path& b) {
  std::error_code ignored;
  const auto place = [&](const auto& path) {
    return weakly_canonical(std::filesystem::absolute(path), ignored);
  };
  return equivalent(a, b, ignored) || place(a) == place(b);
}

void check_output(const std::string& option, const std::filesystem::path& path,
                  const std::vector<std::string>& others, std::string_view kind) {
  datasets::check_writable(path);
  for (const std::string& other : others) {
    if (is_same_file(path, other))
      throw std::invalid_argument(fmt::format("--{} would overwrite {}{}", option, kind, other));
  }
}

}  // namespace

void check_outputs(const planning::Request& request, const Arguments& arguments) {
  std::vector<std::string> files = arguments.all("fixed");
  const planning::DistanceRequest& distances = request.terms.distances;
  files.insert(files.end(), {request.points.string(), distances.source().string(), distances.nodes.string()});
  files.insert(files.end(), arguments.operands.begin(), arguments.operands.end());
  files.push_back(request.demand.table.string());
  for (const planning::GivenCenters& suppliers : request.terms.suppliers) files.push_back(suppliers.text);
  std::erase(files, "");
  if (request.terms.sites) files.push_back(request.terms.sites->text);
  std::vector<std::string> others = arguments.all("plot");
  for (const std::string& path : others) {
    plots::check_plan_path(path);
    check_output("plot", path, files, "the input ");
  }
  for (const std::string& out : arguments.all("out")) {
    for (const std::filesystem::path& path : planning::output_files(out, request.last_k.has_value())) {
      check_output("out", path, files, "the input ");
      others.push_back(path.string());
    }
  }
  // --out may replace the file of --start, to carry a solution forward.
  for (const std::string& start : arguments.all("start")) others.push_back(start);
  others.insert(others.end(), files.begin(), files.end());
  if (arguments.has("certificate") && request.last_k)
    throw std::invalid_argument("a certificate is for one k, not a range");
  if (const auto path = arguments.text("certificate")) check_output("certificate", *path, others, "");
}

bool write_output(const std::string& path, const Writer& write,
                  const std::vector<std::filesystem::path>& files) {
  try {
    write(path);
  } catch (const std::exception& error) {
    std::cerr << "weber solve: error: " << error.what() << '\n';
    return false;
  }
  for (const std::filesystem::path& file : files) datasets::print_note("wrote " + file.string());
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
