// Holds the answer, the bound and its certificate to a known optimum.
#pragma once

#include <set>

#include "catch.hpp"
#include "plan_program.hpp"

/// Scores a solution without `audit`. Returns what it costs in money.
inline double check_keeps_terms(const weber::Problem& problem, const weber::Solution& solution) {
  using Objective = weber::Terms::Objective;
  const weber::Terms& terms = problem.terms();
  std::vector<weber::Facility> facilities;
  std::set<std::size_t> used;
  double money = 0;
  for (std::size_t l = 0; l < solution.centers.n_rows; ++l) {
    facilities.push_back(problem.facility_of_center(l));
    if (problem.has_sites() && !problem.fixed(l)) {
      const std::size_t site = solution.sites[l].value_or(SIZE_MAX);
      CHECK(used.insert(site).second);
      CHECK(arma::all(solution.centers.row(l) == terms.sites.row(site)));
      facilities[l] = problem.facility_of_site(site);
    }
    money += facilities[l].opening_cost.value_or(0);
  }
  std::vector<double> loads(facilities.size());
  double uncovered = 0;
  double largest = 0;
  for (std::size_t i = 0; i < problem.size(); ++i) {
    const std::size_t l = solution.labels[i];
    if (!terms.assigned.empty()) CHECK(terms.assigned[i].value_or(l) == l);
    if (l == weber::Solution::unserved) {
      CHECK((terms.objective == Objective::coverage || !terms.unserved_costs.empty()));
      money += problem.weights()[i] * one_or_own(terms.unserved_costs, i, 0);
      uncovered += problem.weights()[i];
      continue;
    }
    const double distance = true_distance(problem, i, solution.centers(l, 0), solution.centers(l, 1));
    const bool is_far = distance > terms.max_distance.value_or(HUGE_VAL) * (1 + 1e-11);
    CHECK((!is_far || terms.min_coverage));
    uncovered += is_far ? problem.weights()[i] : 0;
    largest = std::max(largest, distance);
    money += pair_cost(problem, i, solution.centers.row(l).t(), facilities[l]);
    loads[l] += problem.loads()[i];
  }
  CHECK(uncovered <= (1 - terms.min_coverage.value_or(0)) * arma::accu(problem.weights()) + 1e-9);
  for (std::size_t l = 0; l < loads.size(); ++l) {
    CHECK(loads[l] <= facilities[l].capacity.value_or(HUGE_VAL) + 1e-11);
    CHECK(loads[l] >= facilities[l].min_load.value_or(0) - 1e-11);
  }
  const double cost = terms.objective == Objective::cost       ? money
                      : terms.objective == Objective::coverage ? uncovered
                                                               : largest;
  CHECK(solution.cost == Approx(cost).epsilon(1e-10).margin(1e-12));
  return money;
}

/// Returns the best solution that the bound knows.
inline weber::Solution check_bound(const weber::Problem& problem, const weber::Solution& solution,
                                   const Optimum& optimum) {
  const weber::ProofOptions options{.threads = 1, .effort = 0.1, .keep_certificate = true};
  const weber::Proof proof =
      (problem.has_sites() ? weber::prove_solution : weber::bound_solution)(problem, solution, options);
  if (problem.has_sites()) CHECK(proof.end == weber::ProofEnd::proven);
  CHECK(proof.least_k.value_or(0) <= optimum.k);
  const weber::CertificateCheck check =
      check_certificate(problem, proof.certificate.value_or(weber::Certificate{1}), 1);
  CAPTURE(check.flaw, proof.branches);
  CHECK(check.holds);
  CHECK(check.proven <= optimum.cost * (1 + 1e-8) + 1e-9);
  weber::Certificate raised = proof.certificate.value_or(weber::Certificate{});
  raised.lower_bound = optimum.cost * 1.001 + 1e-6;
  CHECK_FALSE(check_certificate(problem, raised, 1).holds);
  return proof.plan.value_or(solution);
}

/// Returns whether there is a solution. With `search_suffices`, the optimum is found even without the bound.
inline bool check_against(const weber::Problem& problem, const std::optional<Optimum>& optimum,
                          bool search_suffices = true) {
  try {
    const weber::Solution found = solve(problem, {.threads = 1});
    check_keeps_terms(problem, found);
    REQUIRE(optimum.has_value());
    const Optimum best = optimum.value_or(Optimum{});
    const weber::Solution proven = check_bound(problem, found, best);
    const weber::Solution& solution = search_suffices ? found : proven;
    if (problem.wants_fewest()) CHECK(solution.centers.n_rows == best.k);
    CHECK(solution.cost == Approx(best.cost).epsilon(1e-6).margin(1e-7));
    CHECK(check_keeps_terms(problem, solution) == Approx(best.money).epsilon(1e-6).margin(1e-7));
  } catch (const weber::Infeasible& refusal) {
    CAPTURE(refusal.what());
    CHECK_FALSE(optimum.has_value());
    if (problem.has_sites() || !problem.terms().max_distance) CHECK(refusal.proven);
  }
  return optimum.has_value();
}
