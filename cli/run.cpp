#include <fmt/format.h>

#include <cmath>
#include <iostream>
#include <set>

#include "commands.hpp"
#include "harness.hpp"
#include "weber/datasets/text.hpp"
#include "weber/results/cost_comparison.hpp"
#include "weber/results/ranking.hpp"
#include "weber/results/scores.hpp"
#include "weber/results/slices.hpp"
#include "weber/results/statistics.hpp"

namespace weber::cli {
namespace {

/// "+1.20% *", with the star where the signed-rank test finds a difference.
std::string cost_change(const results::Instance& instance, const results::Configuration& own) {
  const auto costs = compare_costs(instance, own);
  return costs ? fmt::format("{:+.2f}% {}", 100 * costs->mean_change, costs->direction != 0 ? '*' : ' ')
               : "-  ";
}

std::string gap_text(double gap) {
  return std::isnan(gap) ? "-" : fmt::format("{:.4f}%", std::abs(gap) < 5e-7 ? 0 : 100 * gap);
}

void print_ranks(const results::Result& result) {
  const results::Ranking ranking = rank_methods(instances_of(result));
  if (ranking.problems < 2 || ranking.methods.size() < 2) return;
  std::cout << fmt::format("\nOver {} problems\n  {:>9} {:>10}  method\n", ranking.problems, "mean rank",
                           "mean gap");
  for (const results::RankedMethod& method : ranking.methods)
    std::cout << fmt::format("  {:>9.2f} {:>10}  {}\n", method.mean_rank, gap_text(method.mean_gap),
                             method.label);
}

/// Lists the swept configurations too if there are few, and else some of each method.
void print_methods(const results::Instance& instance) {
  using results::Measure;
  std::set<std::size_t> chosen;
  for (const results::Slice& slice : slices_of(instance))
    chosen.insert(slice.configurations.begin(), slice.configurations.end());
  std::vector<const results::Settings*> shown;
  for (std::size_t index = 0; index < instance.configurations.size(); ++index) {
    if (chosen.contains(index) || instance.configurations.size() <= 30)
      shown.push_back(&instance.configurations[index].settings);
  }
  const results::Run* best = best_run(instance);
  const results::Reference reference(instance);
  const std::string optimum =
      std::isnan(reference.cost())
          ? ""
          : fmt::format(" ({} {:.10g})", reference.is_proven() ? "proven optimum" : "best known cost",
                        reference.cost());
  std::cout << fmt::format("{}\n  {:>5} {:>11} {:>10} {:>12} {:>11} {:>12} {:>15} {:>10}  method\n",
                           datasets::printable(describe(instance)) + optimum, "runs", "iterations",
                           "time (ms)", "iter. ratio", "time ratio", "cost change", "best cost", "mean gap");
  for (const results::Configuration& own : instance.configurations) {
    if (std::find(shown.begin(), shown.end(), &own.settings) == shown.end()) continue;
    const auto ratio = [&](Measure what) {
      const double value = pair_with_dca(instance, own, what).ratio_of_means();
      return std::isnan(value) || instance.time_budget ? "-" : fmt::format("{:.3f}", value);
    };
    const std::string name = describe(own.settings, shown);
    if (failures(own) == own.runs.size()) {
      std::cout << fmt::format("  {:>5} {:>87}  {}\n", own.runs.size(), "all failed", name);
      continue;
    }
    std::cout << fmt::format("  {:>5} {:>11.1f} {:>10.3f} {:>12} {:>11} {:>12} {:>15.10g} {:>10}  {}\n",
                             own.runs.size(), mean(own, Measure::iterations),
                             1e3 * mean(own, Measure::seconds), ratio(Measure::iterations),
                             ratio(Measure::seconds), cost_change(instance, own),
                             summarize(own, best).best_cost, gap_text(reference.score(own).mean_gap), name);
  }
  if (const std::size_t more = instance.configurations.size() - shown.size()) {
    std::cout << fmt::format("  and {} configurations in sweeps\n", more);
  }
}

void serve_rank(const experiments::Cluster& cluster, const Arguments& arguments) {
  experiments::Registry registry;
  try {
    registry = registry_from(arguments);
  } catch (const std::invalid_argument& error) {
    // Rank 0 waits for an answer, and gets an error as soon as it sends a plan with that method.
    experiments::print_note(error.what());
  }
  cluster.serve(registry);
}

int run_definition(const std::function<experiments::Definition()>& load, const Arguments& arguments) {
  const experiments::Cluster cluster;
  if (!cluster.is_root()) {
    serve_rank(cluster, arguments);
    return 0;
  }
  experiments::Plan plan = plan_for(load(), arguments);
  experiments::RunOptions options{.cluster = &cluster};
  options.out = arguments.text("out").value_or(options.out.string());
  const std::filesystem::path stem = options.out / plan.result.name;
  const auto figures = figure_folder(arguments, stem.string() + "-report");

  std::vector<results::Result> results;
  const results::Result& result = results.emplace_back(run_plan(std::move(plan), arguments, options));
  for (const results::Instance& instance : result.instances) print_methods(instance);
  std::cout << "A ratio is the baseline's mean over the method's. * marks a change in cost with p < 0.05.\n";
  print_ranks(result);
  std::cout << fmt::format("\nResults: {0}.h5 and {0}.csv\n", stem.string());
  if (std::none_of(result.instances.begin(), result.instances.end(), results::best_run)) {
    throw std::runtime_error("every run failed");
  }
  if (figures) publish(results, *figures);
  return 0;
}

std::vector<Option> experiment_options() {
  return with_run_options(
      {{"out", "DIR", "The folder for NAME.h5 and NAME.csv. Default: results/out."},
       {"figures", "DIR", "The folder for the figures and the report. Default: OUT/NAME-report."}});
}

constexpr const char* on_resuming =
    "Finished runs that are still valid are kept, after an interruption and after a change to the file. "
    "Under mpirun, the ranks share "
    "the runs. The numbers are the same whatever the threads or ranks.";

}  // namespace

Command experiment_command() {
  return {.name = "run",
          .summary = "Run your own experiment from a TOML file",
          .operands = "FILE",
          .min_operands = 1,
          .max_operands = 1,
          .description = fmt::format("Runs each method of the file from the same random starts, stores every "
                                     "run, and draws the figures. {}",
                                     on_resuming),
          .options = with_program_options(experiment_options()),
          .examples = {{"Take a quick look", "weber run my-study.toml --starts 5"},
                       {"Begin from one of the paper's examples", "weber-eil76 --definition > my-study.toml"},
                       {"Add a method in Python", "weber run my-study.toml --method 'mine=python3 mine.py'"},
                       {"Use 8 MPI ranks", "mpirun -n 8 weber run my-study.toml --out study"}},
          .run = [](const Arguments& arguments) {
            return run_definition([&] { return experiments::read_definition(arguments.operands[0]); },
                                  arguments);
          }};
}

Command example_command(const std::string& name) {
  Command command{.name = name,
                  .summary = fmt::format("Run the paper's example \"{}\"", name),
                  .description = fmt::format("This is `weber run` on a built-in definition. {}", on_resuming),
                  .options = experiment_options(),
                  .examples = {{"Take a quick look", fmt::format("weber-{} --starts 5 --out quick", name)},
                               {"Begin a study of your own",
                                fmt::format("weber-{} --definition > my-study.toml", name)}}};
  command.options.push_back({"definition", "", "Print the experiment file, and run nothing."});
  command.run = [name](const Arguments& arguments) {
    const auto load = [&] { return experiments::builtin_definition(name); };
    if (!arguments.has("definition")) return run_definition(load, arguments);
    if (arguments.options.size() > 1) throw std::invalid_argument("--definition takes no other option");
    std::cout << load().text;
    return 0;
  };
  return command;
}

}  // namespace weber::cli
