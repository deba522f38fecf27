#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>

#include "bench.hpp"
#include "references.hpp"
#include "weber/weber.hpp"

namespace weber::bench {
namespace {

struct Trial {
  std::string dataset;
  std::size_t k;
  double gap;
  double seconds;  ///< The proof's time limit.
  Gauge gauge = Gauge::l2();
};

std::vector<Trial> usual_trials() {
  std::vector<Trial> trials;
  for (const References& group : references()) {
    for (const auto& row : group.cost_by_k) {
      if (group.dataset == "p654" || group.dataset == "u1060")
        trials.push_back(
            {group.dataset, row.first, 1e-6, group.dataset == "u1060" && row.first == 25 ? 60.0 : 1.0});
      if (group.dataset == "iris" || group.dataset == "uscity1217")
        trials.push_back({group.dataset, row.first, 1e-6, 5, group.gauge});
    }
  }
  trials.insert(trials.end(), {{"pcb3038", 50, 1e-6, 5},
                               {"pcb3038", 100, 2e-4, 30},
                               {"pcb3038", 250, 2e-4, 30},
                               {"pcb3038", 500, 2e-4, 30},
                               {"usa13509", 100, 5e-4, 30},
                               {"usa13509", 1000, 2e-3, 60},
                               {"pla85900", 1000, 1e-2, 300}});
  return trials;
}

/// As far as the proof gets, with no gap that it must reach.
std::vector<Trial> long_trials() {
  std::vector<Trial> trials{{"pcb3038", 100, 1e-6, 900},  {"pcb3038", 250, 1e-6, 900},
                            {"pcb3038", 500, 1e-6, 900},  {"usa13509", 100, 1e-6, 30},
                            {"usa13509", 1000, 1e-6, 60}, {"pla85900", 1000, 1e-6, 60}};
  for (const References& group : references()) {
    if (group.dataset == "wine" || group.dataset == "pima" || group.dataset == "ionosphere")
      trials.push_back({group.dataset, group.cost_by_k[0].first, 1e-6, 10, group.gauge});
  }
  return trials;
}

/// Prints one row, and returns whether the gap was reached and the certificate holds.
bool run_trial(const Trial& trial, const arma::mat& points) {
  const Problem problem{points, trial.k, trial.gauge};
  const Solution solution = solve(problem);
  const Proof proof = prove(problem, solution.centers,
                            {.gap = trial.gap, .time_limit = trial.seconds, .keep_certificate = true});
  CertificateCheck check;
  const double checking =
      seconds_of([&] { check = check_certificate(problem, proof.certificate.value_or(Certificate{1})); });
  fmt::print("{:<11}{:<5}{:>5}{:>8.2f}{:>8.2f}{:>7g}{:>8.2f}{:>9}{:>17.10g}{:>17}{:>10}  {}\n", trial.dataset,
             trial.gauge.name(), trial.k, solution.seconds, proof.seconds, trial.seconds, checking,
             proof.branches, proof.cost, describe_bound(proof.lower_bound),
             percent_above(proof.lower_bound, proof.cost),
             check.holds ? std::string{name_of(proof.end)} : "REFUSED: " + check.flaw);
  std::fflush(stdout);
  return check.holds && proof.end == ProofEnd::proven;
}

}  // namespace

void bench_proof(const Words& words) {
  const bool is_long = !words.empty() && words[0] == "long";
  const Words names(words.begin() + (is_long ? 1 : 0), words.end());
  const std::vector<Trial> trials = is_long ? long_trials() : usual_trials();
  for (const std::string& name : names) {
    if (std::ranges::count(trials, name, &Trial::dataset) == 0)
      throw std::invalid_argument("there are no proofs to time for " + name);
  }
  fmt::print("\nProofs, from the answer of a default search. Times are in seconds.\n");
  fmt::print("{:<16}{:>5}{:>8}{:>8}{:>7}{:>8}{:>9}{:>17}{:>17}{:>10}\n", "", "k", "search", "proof", "limit",
             "check", "branches", "cost", "bound", "gap");
  std::size_t short_of_gap = 0;
  for (const Trial& trial : trials) {
    if (!names.empty() && std::ranges::count(names, trial.dataset) == 0) continue;
    if (const std::optional<arma::mat> points = original_points(trial.dataset)) {
      short_of_gap += run_trial(trial, *points) ? 0 : 1;
    } else {
      print_skipped(trial.dataset, "`make datasets` downloads it");
    }
  }
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  fmt::print("{} rows fell short of their gap. The most memory in use was {} MB.\n", short_of_gap,
             usage.ru_maxrss / 1024);
}

}  // namespace weber::bench
