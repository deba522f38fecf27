#include <fmt/format.h>

#include <iostream>

#include "commands.hpp"
#include "harness.hpp"
#include "weber/build_info.hpp"
#include "weber/datasets/files.hpp"
#include "weber/results/digest.hpp"

namespace weber::cli {
namespace {

void print_record_check(const std::vector<results::Result>& results, std::string_view record) {
  const results::RecordCheck check = check_against_record(results, record);
  const std::size_t starts = results[0].instances[0].starts.size();
  if (check.starts == 0) {
    std::cout << "\nNo recorded run to compare with: that takes seed 1, and at least 5 starts\n";
    return;
  }
  std::cout << '\n';
  print_list("Not in the record", check.unrecorded, true);
  const std::string scope = fmt::format("The iteration counts and costs of DCA and aBDCA from {} {} starts",
                                        check.starts == starts ? "all" : "the first", check.starts);
  if (check.differences.empty()) {
    std::cout << scope << " are identical to the recorded run\n";
    return;
  }
  if (!has_portable_arithmetic())
    std::cout << fmt::format("This processor ({}) has no fused multiply-add, so it rounds differently.\n",
                             vector_target());
  print_list(scope + " differ from the recorded run in", check.differences, true);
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
  const auto record_file = arguments.text("recorded");
  const std::string record =
      record_file ? datasets::read_file(*record_file) : std::string(results::recorded_digests());
  const auto figures = figure_folder(arguments, "plots/out");
  experiments::RunOptions options{.earlier = experiments::Earlier::resume_or_give_up, .cluster = &cluster};
  options.out = arguments.text("results").value_or(options.out.string());

  const std::vector<results::Result> results = run_plans(std::move(plans), arguments, options);
  std::string digests;
  for (const results::Result& result : results) digests += digest_lines(result);
  datasets::write_file(options.out / "digests.txt", digests);
  if (figures) publish(results, *figures);
  std::cout << fmt::format("Results: {} (an HDF5 and a CSV file for each example)\n", options.out.string());
  print_record_check(results, record);
  return 0;
}

}  // namespace

Command reproduce_command() {
  return {
      .name = "reproduce",
      .summary = "Regenerate the paper's tables and figures, with a verdict on each claim",
      .description =
          "Runs the paper's six examples and writes the report, which takes a few minutes. Finished runs "
          "that "
          "are still valid are kept, and a result that gets replaced moves to the subfolder previous/. An "
          "example whose original data are missing runs on a stand-in, and is not scored. The last line says "
          "whether the iteration counts and costs are those of a recorded run.",
      .options = with_run_options(
          {{"results", "DIR", "The folder for the HDF5 and CSV files. Default: results/out."},
           {"figures", "DIR", "The folder for the figures and the report. Default: plots/out."},
           {"recorded", "FILE",
            "Compare with this digests.txt of another run, in place of the built-in record."}}),
      .examples = {{"Everything, from 100 starts", "weber reproduce"},
                   {"A quick look", "weber reproduce --starts 5"}},
      .run = reproduce};
}

}  // namespace weber::cli
