#include <fmt/format.h>

#include <set>

#include "checker/branches.hpp"
#include "checker/flaw.hpp"
#include "checker/terms.hpp"

namespace weber::checker {
namespace {

double bound_of_part(const Problem& problem, const Certificate::Part& part, std::size_t threads,
                     std::size_t& checked) {
  if (!part.components.empty()) return bound_of_components(problem, part.components, threads, checked);
  const std::vector<Leaf> leaves = leaves_of(problem, part.solutions);
  return lowest_bound(leaves.size(), threads, checked,
                      [&](std::size_t index) { return bound_of_leaf(problem, leaves[index]); });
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
    bounds.push_back(bound_of_part(part.axes.empty() ? problem : shadow(problem, part.axes, taken), part,
                                   threads, leaves));
  }
  return combined(bounds, exponent(problem).value_or(1));
}

/// Terms only take solutions away, and add costs. A site's opening cost may be below the problem's.
double least_opening_cost(const Problem& problem) {
  double opening = 0;
  for (std::size_t l = 0; l < problem.least_k(); ++l) {
    if (problem.fixed(l) || !problem.has_sites())
      opening += problem.facility_of_center(l).opening_cost.value_or(0);
  }
  return problem.terms().objective == Terms::Objective::cost ? opening * (1 - allowance) : 0;
}

/// As if the centers that are not fixed could lie anywhere.
double bound_anywhere(const Problem& problem, const Certificate& certificate, std::size_t most,
                      std::size_t threads, std::size_t& leaves) {
  demand(certificate.cases.empty() || !problem.has_sites(), "only a problem without sites has ceilings");
  if (problem.table() != nullptr) {
    demand(certificate.parts.empty(), "a table of distances has no axes, and so no parts");
    return least_opening_cost(problem);
  }
  const auto [simple, offset, factor] = simplified(problem);
  double bound = 0;
  if (simple && !certificate.cases.empty()) {
    bound = bound_of_ceilings(*simple, certificate.cases, most, threads, leaves);
    return std::max(offset + factor * bound, 0.0);
  }
  if (simple && !simple->may_leave_unserved())
    bound = bound_of_parts(simple->without_terms(most), certificate, threads, leaves);
  return least_opening_cost(problem) + std::max(offset + factor * bound, 0.0);
}

double bound_of(const Problem& problem, const Certificate& certificate, std::size_t threads,
                std::size_t& leaves) {
  if (problem.terms().objective == Terms::Objective::minimax) {
    confirm_radius(problem, certificate, threads);
    return certificate.lower_bound;
  }
  if (certificate.count) confirm_count(problem, *certificate.count, threads);
  const std::size_t most = certificate.count ? certificate.count->most : problem.k();
  if (!certificate.cases.empty() && !certificate.cases.back().ceiling) {
    leaves = confirm_cases(problem, Facilities(problem, false), certificate.cases, most,
                           certificate.lower_bound, threads);
    return certificate.lower_bound;
  }
  if (!problem.has_terms() && certificate.cases.empty())
    return bound_of_parts(problem, certificate, threads, leaves);
  return bound_anywhere(problem, certificate, most, threads, leaves);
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
