// What the subcommands on experiments share.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "frame/command.hpp"
#include "weber/experiments/runner.hpp"

namespace weber::cli {

inline constexpr std::size_t max_harness_threads = 4096;

/// `own`, then --starts, --seed, --threads, --restart and --no-figures.
[[nodiscard]] std::vector<Option> with_run_options(std::vector<Option> own);
/// `own`, then --method and --method-timeout.
[[nodiscard]] std::vector<Option> with_program_options(std::vector<Option> own);
/// Starts the programs of --method.
[[nodiscard]] experiments::Registry registry_from(const Arguments& arguments);
[[nodiscard]] experiments::Plan plan_for(const experiments::Definition& definition,
                                         const Arguments& arguments);
/// Runs with a progress bar, and saves its place on Ctrl-C. `options` gives the folder and the cluster.
results::Result run_plan(experiments::Plan plan, const Arguments& arguments, experiments::RunOptions options);
/// One after another, with a line on each.
std::vector<results::Result> run_plans(std::vector<experiments::Plan> plans, const Arguments& arguments,
                                       const experiments::RunOptions& options);

/// Makes the folder, and throws now if gnuplot could not draw into it later.
void prepare_figures(const std::filesystem::path& folder);
/// The same for the folder of --figures or else `usual`, which it returns. Nothing with --no-figures.
[[nodiscard]] std::optional<std::filesystem::path> figure_folder(const Arguments& arguments,
                                                                 const std::filesystem::path& usual);
/// Writes the report, and prints its verdicts and where it is.
void publish(const std::vector<results::Result>& results, const std::filesystem::path& folder,
             const std::optional<std::filesystem::path>& published = {});

/// Indented lines under a heading, cut short unless `all`. Prints nothing for no lines.
void print_list(const std::string& heading, const std::vector<std::string>& lines, bool all);

}  // namespace weber::cli
