#include "weber/experiments/verify.hpp"

#include <fmt/format.h>

#include <iostream>

#include "commands.hpp"
#include "harness.hpp"
#include "weber/results/store.hpp"

namespace weber::cli {
namespace {

bool verify_file(const std::string& file, const experiments::VerifyOptions& options, bool list_all) {
  const experiments::Verification found = experiments::verify(results::read_result(file), options);
  if (!found.same_solver)
    experiments::print_note(file + " comes from another build or processor, so rounding differences pass");
  for (const std::string& text : found.skipped) experiments::print_note(text);
  const bool checked = found.costs + found.reruns > 0;
  std::cout << fmt::format("{}: {}; {} costs recomputed, {} runs repeated\n", file,
                           !found.differences.empty() ? "FAILED"
                           : checked                  ? "ok"
                                                      : "NOT CHECKED",
                           found.costs, found.reruns);
  print_list("Differences", found.differences, list_all);
  return checked && found.differences.empty();
}

int verify_files(const Arguments& arguments) {
  experiments::VerifyOptions options;
  options.sample = arguments.count("sample").value_or(options.sample);
  options.seed = arguments.count("seed").value_or(options.seed);
  options.threads = arguments.count("threads", 0, max_harness_threads).value_or(0);
  bool passed = true;
  for (const std::string& file : arguments.operands)
    passed &= verify_file(file, options, arguments.has("all"));
  return passed ? 0 : 1;
}

}  // namespace

Command verify_command() {
  return {.name = "verify",
          .summary = "Check stored results by recomputing their costs and repeating some runs",
          .operands = "FILE...",
          .min_operands = 1,
          .max_operands = SIZE_MAX,
          .description =
              "Needs only the HDF5 file. With the solver that made it, every bit must match. The exit code "
              "is 1 if anything differs.",
          .options = {{"sample", "N", "How many runs to repeat. Default: 100."},
                      {"seed", "S", "Picks the sample. Default: 1."},
                      {"threads", "T", "Default: one per core."},
                      {"all", "", "List every difference, not only the first 20."}},
          .examples = {{"Check the replication", "weber verify results/out/*.h5"},
                       {"Repeat more runs", "weber verify study/delta.h5 --sample 1000"}},
          .run = verify_files};
}

}  // namespace weber::cli
