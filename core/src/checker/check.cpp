#include <fmt/format.h>

#include <set>

#include "checker/ceiling.hpp"
#include "checker/flaw.hpp"
#include "checker/terms.hpp"

namespace weber::checker {
namespace {

using Branch = Certificate::Branch;

bool are_amounts(const Vector& values, std::size_t count) {
  return values.size() == count && std::ranges::all_of(values, [](double x) { return x >= 0 && x <= 1e250; });
}

/// A branch with prices. Each step on the way to it is a split, and whether it took the first half.
struct Leaf {
  const Branch* branch;
  std::vector<std::pair<const Branch*, bool>> path;
};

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

/// sum of prices - sum of tolls times counts - sum of ceilings, once the ceilings are confirmed.
double bound_of(const Problem& problem, const Leaf& leaf) {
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

double bound_of(const Problem& problem, const Branch& solutions, std::size_t threads, std::size_t& count) {
  std::vector<Leaf> leaves;
  collect_leaves({&solutions, {}}, problem.is_geographic() ? 3 : problem.dimension(), leaves);
  return lowest_bound(leaves.size(), threads, count,
                      [&](std::size_t index) { return bound_of(problem, leaves[index]); });
}

Problem shadow(const Problem& problem, const std::vector<std::size_t>& listed, std::set<std::size_t>& taken) {
  demand(exponent(problem).has_value(), "only an lp norm has parts on some of the axes");
  for (const std::size_t axis : listed)
    demand(axis < problem.dimension() && taken.insert(axis).second, "an axis is unknown, or is used twice");
  const auto axes = arma::conv_to<arma::uvec>::from(listed);
  Problem part{problem.points().cols(axes), problem.k(), problem.gauge()};
  part.set_weights(problem.weights());
  for (std::size_t l = 0; l < problem.k(); ++l) {
    if (const auto& fixed = problem.fixed(l)) part.fix(l, fixed->elem(axes));
  }
  return part;
}

/// The lp norm of the parts' bounds.
double combined(const Vector& bounds, double p) {
  const double top = bounds.empty() ? 0 : std::ranges::max(bounds);
  if (top == 0 || std::isinf(p)) return top;
  double sum = 0;
  for (const double bound : bounds) sum += std::pow(bound / top, p);
  return top *
         std::max(std::pow(sum, 1 / p) * (1 - 4 * arma::datum::eps * static_cast<double>(bounds.size())),
                  1.0);
}

double bound_of_parts(const Problem& problem, const Certificate& certificate, std::size_t threads,
                      std::size_t& leaves) {
  Vector bounds;
  std::set<std::size_t> taken;
  for (const Certificate::Part& part : certificate.parts) {
    demand(!part.axes.empty() || certificate.parts.size() == 1,
           "a part on all the axes must be the only one");
    bounds.push_back(bound_of(part.axes.empty() ? problem : shadow(problem, part.axes, taken), part.solutions,
                              threads, leaves));
  }
  return combined(bounds, exponent(problem).value_or(1));
}

double bound_of(const Problem& problem, const Certificate& certificate, std::size_t threads,
                std::size_t& leaves) {
  if (certificate.count) confirm_count(problem, *certificate.count, threads);
  const std::size_t most = certificate.count ? certificate.count->most : problem.k();
  if (!certificate.cases.empty() && !problem.has_sites())
    return bound_of_ceilings(problem, certificate.cases, most, threads, leaves);
  if (!certificate.cases.empty()) {
    leaves = confirm_cases(problem, Facilities(problem, false), certificate.cases, most,
                           certificate.lower_bound, threads);
    return certificate.lower_bound;
  }
  if (!problem.has_terms()) return bound_of_parts(problem, certificate, threads, leaves);
  // Terms only take solutions away, and add opening costs. A site's may be below the problem's.
  double opening = 0;
  for (std::size_t l = 0; l < problem.least_k(); ++l) {
    if (problem.fixed(l) || !problem.has_sites())
      opening += problem.facility_of_center(l).opening_cost.value_or(0);
  }
  if (problem.table() != nullptr) {
    demand(certificate.parts.empty(), "a table of distances has no axes, and so no parts");
    return opening * (1 - allowance);
  }
  return opening * (1 - allowance) +
         bound_of_parts(problem.without_terms(most), certificate, threads, leaves);
}

}  // namespace
}  // namespace weber::checker

weber::CertificateCheck weber::check_certificate(const Problem& problem, const Certificate& certificate,
                                                 std::size_t threads) {
  using namespace checker;
  CertificateCheck check;
  try {
    demand(certificate.lower_bound >= 0, "the bound that is claimed is not a cost");
    const double proven = bound_of(problem, certificate, threads, check.leaves);
    demand(proven >= certificate.lower_bound,
           fmt::format("the prices prove {}, which is less than the {} that is claimed", proven,
                       certificate.lower_bound));
    check.holds = true;
    check.proven = proven;
  } catch (const Flaw& flaw) {
    check.flaw = flaw.what();
  }
  return check;
}
