#include "weber/results/compare.hpp"

#include <fmt/format.h>

#include <iostream>

#include "commands.hpp"
#include "harness.hpp"
#include "weber/results/store.hpp"

namespace weber::cli {
namespace {

int compare_files(const Arguments& arguments) {
  const std::vector<std::string>& files = arguments.operands;
  const results::Result first = results::read_result(files[0]);
  const results::Differences found = results::compare(first, results::read_result(files[1]));
  const bool all = arguments.has("all");
  std::cout << fmt::format("A: {}\nB: {}\n", files[0], files[1]);
  print_list("Set-up", found.setup, all);
  print_list("Runs", found.numbers, all);
  print_list("Provenance", found.provenance, all);
  print_list("CPU time", found.times, all);
  if (found.shared_runs == 0) {
    std::cout << "They have no runs in common.\n";
  } else if (found.numbers.empty()) {
    std::cout << fmt::format("The {} runs that both have are identical in centers, costs and counts.\n",
                             found.shared_runs);
  }
  return arguments.has("check") && !(found.setup.empty() && found.numbers.empty()) ? 1 : 0;
}

}  // namespace

Command compare_command() {
  return {.name = "compare",
          .summary = "Show what differs between two stored results",
          .operands = "FILE FILE",
          .min_operands = 2,
          .max_operands = 2,
          .description =
              "Compares the definitions, data, starts, runs and provenance. Each line reads \"A -> B\".",
          .options = {{"check", "",
                       "Exit with 1 if the set-up or any run differs. Times and provenance do not count."},
                      {"all", "", "List every difference, not only the first 20 of each kind."}},
          .examples = {{"See what a change did",
                        "weber compare results/out/previous/eil76-1.h5 results/out/eil76.h5"}},
          .run = compare_files};
}

}  // namespace weber::cli
