#include <fmt/format.h>
#include <fmt/ranges.h>

#include <iostream>

#include "commands.hpp"
#include "harness.hpp"
#include "weber/datasets/catalog.hpp"
#include "weber/datasets/text.hpp"

namespace weber::cli {
namespace {

/// Those that are named, or else all whose data are here.
std::vector<std::string_view> chosen_studies(const Arguments& arguments) {
  std::vector<std::string_view> names = experiments::study_names();
  for (const std::string& name : arguments.operands) {
    if (std::ranges::count(names, name) == 0)
      throw std::invalid_argument(
          fmt::format("unknown study {}; {}", datasets::in_quotes(name), datasets::suggest(name, names)));
  }
  if (!arguments.operands.empty()) {
    std::erase_if(names,
                  [&](std::string_view name) { return std::ranges::count(arguments.operands, name) == 0; });
  } else if (!std::ranges::all_of(std::array{"p654.tsp", "u1060.tsp", "pcb3038.tsp"}, [](const char* file) {
               return datasets::find_original(file).has_value();
             })) {
    experiments::print_note(
        "classic and smoothing are left out: they need TSPLIB files, which `make datasets` fetches");
    std::erase_if(names, [](std::string_view name) { return name == "classic" || name == "smoothing"; });
  }
  return names;
}

int run_studies(const Arguments& arguments) {
  const experiments::Cluster cluster;
  if (!cluster.is_root()) {
    cluster.serve();
    return 0;
  }
  if (arguments.has("definition")) {
    if (arguments.operands.size() != 1 || arguments.options.size() > 1)
      throw std::invalid_argument("--definition takes one study, and no other option");
    std::cout << experiments::builtin_definition(chosen_studies(arguments)[0]).text;
    return 0;
  }
  std::vector<experiments::Plan> plans;
  for (const std::string_view name : chosen_studies(arguments))
    plans.push_back(plan_for(experiments::builtin_definition(name), arguments));
  const auto figures = figure_folder(arguments, "plots/out/studies");
  const experiments::RunOptions options{.out = arguments.text("results").value_or("results/out/studies"),
                                        .earlier = experiments::Earlier::resume_or_give_up,
                                        .cluster = &cluster};
  const std::vector<results::Result> results = run_plans(std::move(plans), arguments, options);
  if (figures) publish(results, *figures);
  std::cout << fmt::format("Results: {} (an HDF5 and a CSV file for each study)\n", options.out.string());
  return 0;
}

}  // namespace

Command studies_command() {
  return {.name = "studies",
          .summary = "Run the studies that go beyond the paper",
          .operands = "[NAME...]",
          .max_operands = SIZE_MAX,
          .description = fmt::format(
              "Runs the named studies, or all of them ({}), and writes a report that opens with "
              "their findings. It resumes, and shares its runs under mpirun, as `weber run` does.",
              fmt::join(experiments::study_names(), ", ")),
          .options = with_run_options(
              {{"results", "DIR", "The folder for the HDF5 and CSV files. Default: results/out/studies."},
               {"figures", "DIR", "The folder for the figures and the report. Default: plots/out/studies."},
               {"definition", "", "Print one study's experiment file, and run nothing."}}),
          .examples = {{"All of them", "weber studies"},
                       {"A quick look at one", "weber studies skipping --starts 1"},
                       {"Begin a study of your own", "weber studies classic --definition > my-study.toml"}},
          .run = run_studies};
}

}  // namespace weber::cli
