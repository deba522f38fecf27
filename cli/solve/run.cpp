#include "solve/run.hpp"

#include <fmt/format.h>

#include <iostream>

#include "solve/outputs.hpp"
#include "solve/progress_line.hpp"
#include "solve/proving.hpp"
#include "solve/request.hpp"
#include "weber/experiments/runner.hpp"
#include "weber/planning/certificate_file.hpp"
#include "weber/planning/exports.hpp"
#include "weber/plots/solution_figure.hpp"

namespace weber::cli {
namespace {

using experiments::print_note;
using planning::Answer;
using planning::Subject;

void note_findings(const Answer& answer, Method method) {
  if (answer.solution.stop_reason == StopReason::interrupted)
    print_note("interrupted; this is the best solution so far");
  if (const auto& idle = answer.optimality.empty_clusters; !idle.empty()) {
    print_note(fmt::format("center {} serves no point{}", idle[0] + 1,
                           idle.size() > 1 ? fmt::format(", nor do {} more", idle.size() - 1) : ""));
  }
  if (answer.proof && answer.proof->cost < answer.solution.cost * (1 - 1e-6)) {
    print_note(fmt::format("the bound met a solution of cost {:.10g}; {} makes it the answer",
                           answer.proof->cost,
                           method == Method::search ? "--prove" : "--method search with --prove"));
  }
}

bool solve_one(const Subject& subject, const planning::ProofRequest& proof, const Arguments& arguments) {
  const Problem& problem = subject.problem;
  ProgressLine progress;
  progress.begin(problem.k());
  const Answer answer =
      planning::find_answer(problem, progress.watching(subject.request.options), progress.watching(proof));
  progress.clear();
  note_findings(answer, subject.request.options.method);

  const std::string title =
      fmt::format("{}: k = {}, {}, cost {:.8g}", subject.request.points.filename().string(), problem.k(),
                  subject.gauge_name(), answer.solution.cost);
  bool written = write_outputs(
      arguments, false, [&](const std::string& path) { write_answer(path, subject, answer); },
      [&](const std::string& path) {
        plots::draw_solution(problem, answer.solution.centers, {title, subject.data.columns}, path);
      });
  if (const auto path = arguments.text("certificate"))
    written &=
        write_output(*path, [&](const std::string& to) { write_certificate(to, subject, answer); }, {*path});
  std::cout << (arguments.has("json") ? summary_json(subject, answer) : summary_text(subject, answer));
  return written;
}

bool solve_range(const Subject& subject, const planning::ProofRequest& proof, const Arguments& arguments) {
  ProgressLine progress;
  const std::vector<Answer> answers =
      planning::find_answers(subject, progress.watching(subject.request.options), progress.watching(proof),
                             [&](std::size_t k) { progress.begin(k); });
  progress.clear();
  std::vector<std::size_t> ks;
  std::vector<double> costs;
  for (const Answer& answer : answers) {
    ks.push_back(answer.solution.centers.n_rows);
    costs.push_back(answer.solution.cost);
  }
  if (catch_interrupt()) print_note(fmt::format("interrupted at k = {}", ks.back()));

  const std::string title =
      fmt::format("{}, {}", subject.request.points.filename().string(), subject.gauge_name());
  const bool written = write_outputs(
      arguments, true, [&](const std::string& path) { write_range(path, subject, answers); },
      [&](const std::string& path) { plots::draw_cost_against_k(ks, costs, title, path); });
  std::cout << (arguments.has("json") ? range_json(subject, answers) : range_text(subject, answers));
  return written;
}

}  // namespace

int run_solve(const Arguments& arguments) {
  planning::Request request = request_from(arguments);
  check_outputs(request, arguments);
  const planning::ProofRequest proof = proof_request_from(arguments, request);
  Subject subject = planning::set_up(std::move(request), print_note);
  for (const std::string& path : arguments.all("out")) check_export(path, subject, print_note);
  check_effects(subject, arguments);
  subject.request.options.interrupt = &catch_interrupt();
  return (subject.request.last_k ? solve_range : solve_one)(subject, proof, arguments) ? 0 : 1;
}

}  // namespace weber::cli
