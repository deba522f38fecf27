#include "commands.hpp"
#include "harness.hpp"
#include "weber/results/store.hpp"

namespace weber::cli {
namespace {

int redraw(const Arguments& arguments) {
  std::vector<results::Result> results;
  results.reserve(arguments.operands.size());
  for (const std::string& file : arguments.operands) results.push_back(results::read_result(file));
  const std::filesystem::path folder = arguments.text("out").value_or("plots/out");
  prepare_figures(folder);
  publish(results, folder, arguments.text("published"));
  return 0;
}

}  // namespace

Command report_command() {
  return {
      .name = "report",
      .summary = "Redraw the figures, tables and report from stored results",
      .operands = "FILE...",
      .min_operands = 1,
      .max_operands = SIZE_MAX,
      .description =
          "Reads HDF5 results and solves nothing. Results of the paper's six examples are scored against its "
          "claims.",
      .options = {{"out", "DIR", "The folder to write. Default: plots/out."},
                  {"published", "FILE", "Score against this file, in the form of results/published.toml."}},
      .examples = {{"Redraw the replication", "weber report results/out/*.h5"},
                   {"Report on one study", "weber report study/delta.h5 --out delta-report"}},
      .run = redraw};
}

}  // namespace weber::cli
