// The parts of a certificate that use a problem's terms. Each throws a Flaw if it does not hold.
#pragma once

#include "checker/facilities.hpp"
#include "weber/certificate.hpp"

namespace weber::checker {

void check_prices(const Problem& problem, const Vector& prices, std::size_t tolls, double lowest);

/// With sites: confirms that no solution with at most `most` centers costs less than the claim. Returns the
/// number of cases that are not split.
std::size_t confirm_cases(const Problem& problem, const Facilities& facilities,
                          const std::vector<Certificate::Case>& cases, std::size_t most, double claim,
                          std::size_t threads, const std::vector<std::size_t>& closed = {});

/// Without sites: the bound for the solutions with at most `most` centers.
[[nodiscard]] double bound_of_ceilings(const Problem& problem, const std::vector<Certificate::Case>& cases,
                                       std::size_t most, std::size_t threads, std::size_t& leaves);

void confirm_count(const Problem& problem, const Certificate::Count& count, std::size_t threads);
/// Under minimax: that no solution has all its distances below the bound.
void confirm_radius(const Problem& problem, const Certificate& certificate, std::size_t threads);

/// Each solution costs at least `offset` plus `factor` times its cost in a problem of fewer terms.
struct Simplified {
  std::optional<Problem> problem;  ///< Nothing if all would cost nothing there.
  double offset = 0;
  double factor = 1;
};
/// Leaves no rate, handling cost, supplier, assignment or coverage. docs/proofs.md gives the rule.
[[nodiscard]] Simplified simplified(const Problem& problem);

}  // namespace weber::checker
