// Branch and bound for problems with sites.
#pragma once

#include <deque>
#include <functional>

#include "bound/meter.hpp"
#include "pricing/field.hpp"
#include "weber/certificate.hpp"

namespace weber::pricing {

struct Hunt {
  /// What a plan costs in the field's terms: its cost, or the number of its centers.
  std::function<double(const plan::Score&)> value;
  /// A bound this high settles a case, if the best plan has that value.
  std::function<double(double value)> enough;
  /// Stands in for the value while no plan keeps the limits. All that do are below it.
  double ceiling = HUGE_VAL;
  bool keep_certificate = false;
  std::uint64_t seed = 1;
  std::function<void(double bound, double value, std::size_t cases)> on_progress{};
};

struct Catch {
  double bound = 0;
  std::size_t cases = 0;
  std::vector<Certificate::Case> certificate{};
};

struct CaseNode {
  Certificate::Case record;
  std::size_t first_half = 0;  ///< The second is the next.
};
/// Takes the records out of a tree whose root is the first node.
[[nodiscard]] std::vector<Certificate::Case> in_order(std::deque<CaseNode>& nodes);

/// Splits the solutions by how many sites of a group are used, by whether a site is, and at last by whether
/// it serves a point. `best` may break the limits, and becomes any better plan that is met.
[[nodiscard]] Catch settle_cases(const Field& field, const plan::Task& task, const Hunt& hunt,
                                 plan::Plan& best, bound::Meter& meter);

}  // namespace weber::pricing
