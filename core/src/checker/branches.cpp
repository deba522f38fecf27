#include "checker/branches.hpp"

#include "checker/ceiling.hpp"
#include "checker/flaw.hpp"

namespace weber::checker {
namespace {

using Branch = Certificate::Branch;

bool are_amounts(const Vector& values, std::size_t count) {
  return values.size() == count && std::ranges::all_of(values, [](double x) { return x >= 0 && x <= 1e250; });
}

void collect_leaves(const Leaf& here, std::size_t n, std::vector<Leaf>& leaves) {
  const Branch& branch = *here.branch;
  if (branch.halves.empty() && branch.min.empty()) return leaves.push_back(here);
  demand(branch.halves.size() == 2, "a split lacks one of its two branches");
  demand(branch.min.size() == n && branch.max.size() == n && arma::vec(branch.min).is_finite() &&
             arma::vec(branch.max).is_finite() && branch.count <= Problem::max_centers,
         fmt::format("a split needs a box of {} finite coordinates, and a count of centers", n));
  for (const Branch& half : branch.halves) {
    Leaf next{&half, here.path};
    next.path.emplace_back(&branch, &half == branch.halves.data());
    collect_leaves(next, n, leaves);
  }
}

bool same_set(const ConvexSet& a, const ConvexSet& b) {
  const auto numbers = [](const ConvexSet& set) -> arma::vec {
    if (const auto* ball = std::get_if<Ball>(&set))
      return arma::join_cols(ball->center(), arma::vec{ball->radius()});
    if (const auto* box = std::get_if<Box>(&set)) return arma::join_cols(box->min(), box->max());
    if (const auto* half = std::get_if<Halfspace>(&set))
      return arma::join_cols(half->normal(), arma::vec{half->offset()});
    return arma::vectorise(std::get<Polygon>(set).vertices());
  };
  return a.index() == b.index() && std::ranges::equal(numbers(a), numbers(b));
}

}  // namespace

std::vector<Leaf> leaves_of(const Problem& problem, const Branch& solutions) {
  std::vector<Leaf> leaves;
  collect_leaves({&solutions, {}}, problem.is_geographic() ? 3 : problem.dimension(), leaves);
  return leaves;
}

double bound_of_leaf(const Problem& problem, const Leaf& leaf) {
  const Branch& branch = *leaf.branch;
  demand(are_amounts(branch.prices, problem.size()),
         "there must be one price for each point, and none negative");
  demand(are_amounts(branch.tolls, leaf.path.size()),
         "there must be one toll for each split above, and none negative");
  demand(are_amounts(branch.ceilings, problem.k()),
         "there must be one ceiling for each center, and none negative");

  // No point pays more than a fixed center would cost it.
  Vector terms = branch.prices;
  for (std::size_t l = 0; l < problem.k(); ++l) {
    const auto& fixed = problem.fixed(l);
    const Vector center = fixed ? position(problem, *fixed) : Vector{};
    for (std::size_t i = 0; fixed && i < problem.size(); ++i) {
      const Vector point = position(problem, problem.points().row(i).t());
      terms[i] = std::min(terms[i], problem.weights()[i] * distance_between(problem, point, center));
    }
  }
  for (std::size_t i = 0; i < problem.size(); ++i)
    demand(problem.weights()[i] > 0 || branch.prices[i] == 0, "a point of weight 0 has a price");

  std::vector<Toll> tolls;
  for (const auto& [split, at_most] : leaf.path) {
    const double toll = branch.tolls[tolls.size()] * (at_most ? 1 : -1);
    tolls.push_back({{split->min, split->max}, toll});
    terms.push_back(-toll * static_cast<double>(split->count + (at_most ? 0 : 1)));
  }

  std::vector<std::size_t> confirmed;
  for (std::size_t l = 0; l < problem.k(); ++l) {
    if (problem.fixed(l)) continue;
    terms.push_back(-branch.ceilings[l]);
    const auto implies = [&](std::size_t other) {
      return branch.ceilings[other] <= branch.ceilings[l] &&
             std::ranges::equal(problem.sets(other), problem.sets(l), same_set);
    };
    if (std::ranges::any_of(confirmed, implies)) continue;
    const std::string flaw =
        refute_ceiling(problem, problem.sets(l), branch.prices, tolls, branch.ceilings[l], branch.hint);
    demand(flaw.empty(), flaw);
    confirmed.push_back(l);
  }
  const arma::vec all(terms);
  return arma::accu(all) - arma::datum::eps * static_cast<double>(all.size()) * arma::norm(all, 1);
}

}  // namespace weber::checker
