// The two questions about a problem's sets that take geometry to answer.
#include <fmt/ranges.h>

#include <algorithm>

#include "base/require.hpp"
#include "geometry/violation.hpp"
#include "single/region.hpp"
#include "weber/evaluate.hpp"

namespace weber {

double max_violation(const Problem& problem, const arma::mat& centers) {
  problem.check_centers(centers);
  double largest = 0;
  for (std::size_t l = 0; l < centers.n_rows; ++l)
    largest = std::max(largest, violation_of(problem, centers, l));
  return largest;
}

void Problem::check_room(std::size_t center, const std::vector<ConvexSet>& sets,
                         const std::optional<arma::vec>& position) const {
  if (sets.size() + (position ? 1 : 0) < 2 || !Region(Space(*this), sets, position).is_empty()) return;
  std::vector<std::string> names(sets.size());
  std::ranges::transform(sets, names.begin(), [](const ConvexSet& set) { return "the " + describe(set); });
  require(false, "center {} has nowhere to be: {}: {}", center + 1,
          position ? "its fixed position is not in all of its sets" : "the intersection of its sets is empty",
          fmt::join(names, "; "));
}

}  // namespace weber
