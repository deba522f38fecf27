#include "weber/experiments/verify.hpp"

#include <fmt/format.h>

#include <iostream>

#include "commands.hpp"
#include "harness.hpp"
#include "weber/datasets/files.hpp"
#include "weber/planning/certificate_file.hpp"
#include "weber/results/store.hpp"

namespace weber::cli {
namespace {

bool verify_certificate(const std::string& name, std::string bytes, std::size_t threads) {
  const planning::CertificateFile file = planning::parse_certificate(std::move(bytes), name);
  const CertificateCheck check = check_certificate_file(file, threads);
  if (!check.holds) {
    std::cout << fmt::format("{}: FAILED; {}\n", name, check.flaw);
    return false;
  }
  const double bound = file.certificate.lower_bound;
  const Problem& problem = file.problem;
  const Optimality optimality =
      file.plan ? check_solution(problem, *file.plan) : check_optimality(problem, file.centers);
  const bool outside = optimality.verdict == Verdict::infeasible;
  const auto& count = file.certificate.count;
  const std::size_t most = count ? count->most : problem.k();
  const std::string range = problem.least_k() == most
                                ? fmt::format("k = {}", most)
                                : fmt::format("k from {} to {}", problem.least_k(), most);
  std::cout << fmt::format("{}: ok; for these {} points{} and {}, no solution costs less than {}\n", name,
                           problem.size(), problem.has_terms() ? ", these terms" : "", range,
                           describe_bound(bound));
  if (count && problem.wants_fewest())
    std::cout << fmt::format("No solution has fewer than {} centers.\n", count->least);
  std::cout << fmt::format(
      "Its centers cost {:.10g}. {}\n", file.cost,
      outside ? "They lie outside their sets, so they are no solution" : describe_gap(bound, file.cost));
  return true;
}

bool is_certificate(const std::string& name, std::string_view bytes) {
  // The brace may follow a byte-order mark.
  return !bytes.starts_with("\x89HDF") &&
         (name.ends_with(".json") || bytes.substr(0, 8).find('{') != std::string_view::npos);
}

bool verify_result(const std::string& file, std::string_view bytes, const experiments::VerifyOptions& options,
                   const experiments::Registry& registry, bool list_all) {
  const experiments::Verification found =
      experiments::verify(results::decode_result(bytes, file), options, registry);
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
  const experiments::Registry registry = registry_from(arguments);
  bool passed = true;
  bool any_result = false;
  for (const std::string& file : arguments.operands) {
    std::string bytes = datasets::read_file(file);
    if (is_certificate(file, bytes)) {
      passed &= verify_certificate(file, std::move(bytes), options.threads);
    } else {
      passed &= verify_result(file, bytes, options, registry, arguments.has("all"));
      any_result = true;
    }
  }
  for (const char* name : {"sample", "seed", "all", "method"}) {
    if (!any_result && arguments.has(name))
      experiments::print_note(flag(name) + " has no effect on a certificate, which is checked in full");
  }
  return passed ? 0 : 1;
}

}  // namespace

Command verify_command() {
  return {
      .name = "verify",
      .summary = "Check a certificate, or the stored results of an experiment",
      .operands = "FILE...",
      .min_operands = 1,
      .max_operands = SIZE_MAX,
      .description =
          "A certificate from `weber solve` is checked in full, by code apart from the prover's. For the "
          "HDF5 file of an experiment, the costs are recomputed and some runs repeated; with the solver that "
          "made it, every bit must match. Either needs only the file. The exit code is 1 if a check fails.",
      .options = with_program_options({{"sample", "N", "How many runs to repeat. Default: 100."},
                                       {"seed", "S", "Picks the sample. Default: 1."},
                                       {"threads", "T", "Default: one per core."},
                                       {"all", "", "List every difference, not only the first 20."}}),
      .examples = {{"Check a proof", "weber verify proof.json"},
                   {"Check the replication", "weber verify results/out/*.h5"},
                   {"Repeat more runs", "weber verify study/delta.h5 --sample 1000"}},
      .run = verify_files};
}

}  // namespace weber::cli
