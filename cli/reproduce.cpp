#include <fmt/format.h>

#include <iostream>

#include "commands.hpp"
#include "harness.hpp"
#include "weber/results/statistics.hpp"

namespace weber::cli {
namespace {

std::string outcome_line(const results::Result& result) {
  double seconds = 0;
  for (const results::Instance& instance : result.instances) {
    for (const results::Configuration& configuration : instance.configurations) {
      for (const results::Run& run : configuration.runs) seconds += run.seconds;
    }
  }
  return fmt::format("{:<13} {:>6} runs, {:>6.1f} CPU seconds{}\n", result.name, result.run_count(), seconds,
                     result.has_stand_in() ? ", with stand-in data" : "");
}

int reproduce(const Arguments& arguments) {
  const experiments::Cluster cluster;
  if (!cluster.is_root()) {
    cluster.serve();
    return 0;
  }
  // Whatever can be refused is refused before the first run.
  std::vector<experiments::Plan> plans;
  for (const std::string_view name : experiments::builtin_names()) {
    plans.push_back(plan_for(experiments::builtin_definition(name), arguments));
  }
  const auto figures = figure_folder(arguments, "plots/out");
  experiments::RunOptions options{.earlier = experiments::Earlier::resume_or_give_up, .cluster = &cluster};
  options.out = arguments.text("results").value_or(options.out.string());

  std::vector<results::Result> results;
  for (experiments::Plan& plan : plans) {
    results.push_back(run_plan(std::move(plan), arguments, options));
    std::cout << outcome_line(results.back()) << std::flush;
  }
  if (figures) publish(results, *figures);
  std::cout << fmt::format("Results: {} (an HDF5 and a CSV file for each example)\n", options.out.string());
  return 0;
}

}  // namespace

Command reproduce_command() {
  return {.name = "reproduce",
          .summary = "Regenerate the paper's tables and figures, with a verdict on each claim",
          .description =
              "Runs the paper's six examples and writes the report, which takes a few minutes. Finished "
              "examples are reused and unfinished ones resumed. If the starts, the seed, the data or the "
              "solver have changed, the example runs again and its earlier result moves to the subfolder "
              "previous/. An example whose original data are missing runs on a stand-in, and is not scored.",
          .options = with_run_options(
              {{"results", "DIR", "The folder for the HDF5 and CSV files. Default: results/out."},
               {"figures", "DIR", "The folder for the figures and the report. Default: plots/out."}}),
          .examples = {{"Everything, from 100 starts", "weber reproduce"},
                       {"A quick look", "weber reproduce --starts 5"}},
          .run = reproduce};
}

}  // namespace weber::cli
