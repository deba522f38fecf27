#include "harness.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <csignal>
#include <iostream>

#include "weber/datasets/files.hpp"
#include "weber/datasets/text.hpp"
#include "weber/plots/report.hpp"
#include "weber/plots/solution_figure.hpp"

namespace weber::cli {
namespace {

/// Redraws one line on a terminal. A log, such as a batch job's, gets a line now and then.
class RunDisplay {
 public:
  explicit RunDisplay(std::string name) : name_(std::move(name)) {}
  RunDisplay(const RunDisplay&) = delete;
  RunDisplay& operator=(const RunDisplay&) = delete;
  ~RunDisplay() { clear(); }

  void show(const experiments::RunProgress& progress) {
    if (progress.seconds - shown_at_ < (terminal_ ? 0.1 : 20)) return;
    shown_at_ = progress.seconds;
    clear();
    std::cerr << fmt::format("{:.20} {}{}", name_, progress_bar(progress), terminal_ ? "" : "\n")
              << std::flush;
    on_screen_ = terminal_;
  }
  void clear() {
    if (std::exchange(on_screen_, false)) std::cerr << "\r\033[K" << std::flush;
  }

 private:
  std::string name_;
  bool terminal_ = isatty(STDERR_FILENO) != 0;
  bool on_screen_ = false;
  double shown_at_ = 0;
};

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

}  // namespace

std::vector<Option> with_run_options(std::vector<Option> own) {
  own.insert(own.end(),
             {{"starts", "N", "Random starts, in place of the definition's (usually 100)."},
              {"seed", "S", "The seed of the starts, in place of the definition's (usually 1)."},
              {"threads", "T", "Runs at a time. Default: one per core, or one per MPI rank."},
              {"restart", "", "Run everything again. Earlier work moves to the subfolder previous/."},
              {"no-figures", "", "Write only the HDF5 and CSV files. This needs no gnuplot."}});
  return own;
}

std::vector<Option> with_program_options(std::vector<Option> own) {
  own.insert(
      own.end(),
      {{"method", "NAME=COMMAND",
        "Let the method NAME be this shell command, which speaks the protocol of docs/own-methods.md.", true},
       {"method-timeout", "SECONDS", "A run of such a method fails after this long. Default: 600."}});
  return own;
}

experiments::Registry registry_from(const Arguments& arguments) {
  const std::optional<double> timeout = arguments.number("method-timeout");
  if (timeout && !arguments.has("method")) throw std::invalid_argument("--method-timeout needs --method");
  experiments::Registry registry;
  for (const std::string& method : arguments.all("method")) {
    const std::size_t equals = method.find('=');
    if (equals == std::string::npos)
      throw std::invalid_argument("--method takes NAME=COMMAND, not " + datasets::in_quotes(method));
    registry.add_program(method.substr(0, equals), method.substr(equals + 1),
                         timeout.value_or(experiments::Registry::default_timeout));
  }
  return registry;
}

experiments::Plan plan_for(const experiments::Definition& definition, const Arguments& arguments) {
  const experiments::Overrides overrides{.starts = arguments.count("starts", 1, experiments::max_runs),
                                         .seed = arguments.count("seed")};
  experiments::Plan plan = make_plan(definition, overrides, registry_from(arguments));
  const std::vector<results::Configuration>& all = plan.result.instances[0].configurations;
  for (const auto& method : plan.registry.methods()) {
    if (std::none_of(all.begin(), all.end(),
                     [&](const auto& own) { return own.settings.method == method.first; })) {
      throw std::invalid_argument(
          fmt::format("--method {0}: {1} does not run it; list \"{0}\" under `method`", method.first,
                      definition.file.string()));
    }
  }
  return plan;
}

results::Result run_plan(experiments::Plan plan, const Arguments& arguments,
                         experiments::RunOptions options) {
  RunDisplay display(plan.result.name);
  options.threads = arguments.count("threads", 0, max_harness_threads).value_or(0);
  if (arguments.has("restart")) options.earlier = experiments::Earlier::restart;
  options.interrupt = &catch_interrupt();
  options.on_progress = [&](const experiments::RunProgress& progress) { display.show(progress); };
  options.on_note = [&](std::string_view text) {
    display.clear();
    experiments::print_note(text);
  };
  return run_experiment(std::move(plan), options);
}

std::vector<results::Result> run_plans(std::vector<experiments::Plan> plans, const Arguments& arguments,
                                       const experiments::RunOptions& options) {
  std::vector<results::Result> results;
  for (experiments::Plan& plan : plans) {
    results.push_back(run_plan(std::move(plan), arguments, options));
    std::cout << outcome_line(results.back()) << std::flush;
  }
  return results;
}

void prepare_figures(const std::filesystem::path& folder) {
  plots::require_gnuplot();
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error)
    throw std::invalid_argument(
        fmt::format("cannot make the folder {}: {}", folder.string(), error.message()));
  datasets::check_writable(folder / "report.html");
}

std::optional<std::filesystem::path> figure_folder(const Arguments& arguments,
                                                   const std::filesystem::path& usual) {
  if (arguments.has("no-figures")) {
    if (arguments.has("figures"))
      throw std::invalid_argument("--figures and --no-figures contradict each other");
    return std::nullopt;
  }
  std::filesystem::path folder = arguments.text("figures").value_or(usual.string());
  try {
    prepare_figures(folder);
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(
        fmt::format("{}. With --no-figures, `weber report` can draw them later", error.what()));
  }
  return folder;
}

void publish(const std::vector<results::Result>& results, const std::filesystem::path& folder,
             const std::optional<std::filesystem::path>& published) {
  // The results are safe by now, so there is no place left to save.
  for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, SIG_DFL);
  std::cout.flush();
  const plots::Report report = plots::write_report(results, folder, results::read_published(published));
  if (!report.findings.empty()) std::cout << '\n' << plots::summarize_findings(report.findings) << "\n\n";
  std::cout << fmt::format(
      "Figures: {} ({} as PNG and PDF; tables as Markdown, CSV and LaTeX)\nReport:  {}\n", folder.string(),
      report.figures, report.page.string());
}

void print_list(const std::string& heading, const std::vector<std::string>& lines, bool all) {
  if (lines.empty()) return;
  const std::size_t shown = all ? lines.size() : std::min<std::size_t>(lines.size(), 20);
  std::cout << heading << ":\n";
  for (std::size_t i = 0; i < shown; ++i) std::cout << "  " << datasets::printable(lines[i]) << '\n';
  if (shown < lines.size())
    std::cout << fmt::format("  and {} more; --all lists them\n", lines.size() - shown);
}

}  // namespace weber::cli
