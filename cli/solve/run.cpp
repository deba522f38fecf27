#include "solve/run.hpp"

#include <fmt/format.h>

#include <iostream>

#include "solve/drawing.hpp"
#include "solve/outputs.hpp"
#include "solve/progress_line.hpp"
#include "solve/proving.hpp"
#include "solve/request.hpp"
#include "weber/datasets/text.hpp"
#include "weber/planning/certificate_file.hpp"
#include "weber/planning/exports.hpp"
#include "weber/planning/rules.hpp"
#include "weber/plots/plan_figure.hpp"

namespace weber::cli {
namespace {

using datasets::print_note;
using planning::Answer;
using planning::Subject;

void note_findings(const Answer& answer, Method method) {
  if (answer.solution.stop_reason == StopReason::interrupted)
    print_note("interrupted; this is the best solution so far");
  for (const std::string& text : findings(answer, method)) print_note(text);
}

bool wants_page(const Arguments& arguments) {
  return std::ranges::any_of(arguments.all("plot"), plots::is_page);
}

bool solve_one(const Subject& subject, const planning::ProofRequest& proof, const Arguments& arguments) {
  const Problem& problem = subject.problem;
  ProgressLine progress;
  if (!problem.terms().least_k) progress.begin(problem.k());
  const Answer answer = planning::answer_for(subject, problem, progress.watching(subject.request.options),
                                             progress.watching(proof));
  progress.clear();
  note_findings(answer, subject.request.options.method);

  bool written = write_outputs(
      arguments, false, [&](const std::string& path) { write_answer(path, subject, answer); },
      [&](const std::string& path) { draw_answer(subject, answer, path, arguments); });
  if (const auto path = arguments.text("certificate"))
    written &=
        write_output(*path, [&](const std::string& to) { write_certificate(to, subject, answer); }, {*path});
  std::cout << (arguments.has("json") ? summary_json(subject, answer) : summary_text(subject, answer));
  return written;
}

bool solve_range(const Subject& subject, const planning::ProofRequest& proof, const Arguments& arguments) {
  ProgressLine progress;
  const std::vector<Answer> answers =
      planning::answers_for(subject, progress.watching(subject.request.options), progress.watching(proof),
                            {.on_begin = [&](std::size_t k) { progress.begin(k); },
                             .on_note =
                                 [&](std::string_view text) {
                                   progress.clear();
                                   print_note(text);
                                 },
                             .keep_labels = wants_page(arguments)});
  progress.clear();
  if (catch_interrupt()) print_note(fmt::format("interrupted at k = {}", answers.back().clusters.size()));

  const bool written = write_outputs(
      arguments, true, [&](const std::string& path) { write_range(path, subject, answers); },
      [&](const std::string& path) { draw_range(subject, answers, path, arguments); });
  std::cout << (arguments.has("json") ? range_json(subject, answers) : range_text(subject, answers));
  return written;
}

}  // namespace

int run_solve(const Arguments& arguments) {
  planning::Request request = request_from(arguments);
  // Opening costs make one answer of a range, and the sites' file may bring them.
  const bool may_be_one = request.last_k && (request.terms.opening_cost || request.terms.has_sites());
  if (!may_be_one) check_outputs(request, arguments);
  const planning::ProofRequest proof = proof_request_from(arguments);
  Subject subject = planning::set_up(std::move(request), print_note);
  if (may_be_one) check_outputs(subject.request, arguments);
  for (const std::string& path : arguments.all("out")) check_export(path, subject, print_note);
  check_drawing(subject, arguments);
  const std::size_t first_k = subject.request.k.value_or(1);
  if (wants_page(arguments))
    plots::check_page_size(subject.problem.size(),
                           subject.request.last_k.value_or(first_k) - first_k + (subject.current ? 2 : 1));
  check_effects(subject, proof, print_note);
  subject.request.options.interrupt = &catch_interrupt();
  return (subject.request.last_k ? solve_range : solve_one)(subject, proof, arguments) ? 0 : 1;
}

}  // namespace weber::cli
