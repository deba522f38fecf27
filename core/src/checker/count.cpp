// The evidence that no solution has fewer centers.
#include <fmt/format.h>

#include "checker/flaw.hpp"
#include "checker/terms.hpp"

namespace weber::checker {
namespace {

/// The sites that some smallest cover does without. Points that a fixed center reaches do not count.
std::vector<std::size_t> confirm_dominated(const Problem& problem, const Facilities& facilities,
                                           const std::vector<Certificate::Count::Dominated>& steps) {
  if (steps.empty()) return {};
  demand(!problem.has_load_limits() && !problem.terms().min_coverage,
         "no site or point is dominated where loads are limited, or a share must be covered");
  struct Side {
    std::vector<std::vector<std::size_t>> reached;
    std::vector<bool> is_gone;
  };
  Side points{std::vector<std::vector<std::size_t>>(problem.size()), std::vector<bool>(problem.size())};
  Side sites{std::vector<std::vector<std::size_t>>(facilities.size()), std::vector<bool>(facilities.size())};
  const Vector no_prices(problem.size());
  for (std::size_t f = 0; f < facilities.size(); ++f) {
    const Vector margins = facilities.margins(f, no_prices);
    for (std::size_t i = 0; i < margins.size(); ++i) {
      if (margins[i] == -HUGE_VAL) continue;
      sites.reached[f].push_back(i);
      points.reached[i].push_back(f);
      if (f < facilities.fixed()) points.is_gone[i] = true;
    }
  }
  std::vector<std::size_t> closed;
  for (const auto& step : steps) {
    Side& own = step.is_site ? sites : points;
    const Side& other = step.is_site ? points : sites;
    const std::string name = fmt::format("{} {}", step.is_site ? "facility" : "point", step.index);
    demand(std::max(step.index, step.by) < own.is_gone.size() && step.index != step.by &&
               !own.is_gone[step.index] && !own.is_gone[step.by] &&
               (!step.is_site || step.index >= facilities.fixed()),
           fmt::format("{} cannot be dominated by {}", name, step.by));
    const auto& part = own.reached[step.is_site ? step.index : step.by];
    const auto& whole = own.reached[step.is_site ? step.by : step.index];
    demand(std::ranges::all_of(
               part, [&](std::size_t e) { return other.is_gone[e] || std::ranges::binary_search(whole, e); }),
           fmt::format("{} is not dominated by {}", name, step.by));
    own.is_gone[step.index] = true;
    if (step.is_site) closed.push_back(step.index);
  }
  demand(facilities.size() - closed.size() >= facilities.fewest_centers(),
         "too few sites are left undominated");
  return closed;
}

void confirm_least(const Problem& problem, const Certificate::Count& count, double reach,
                   std::size_t threads) {
  demand(!problem.may_leave_unserved(), "no number of centers is needed where points may be unserved");
  const Facilities facilities(problem, true, reach);
  if (count.least <= facilities.fewest_centers()) return;
  const std::size_t movable = count.least - facilities.fixed();
  if (!count.cases.empty())
    return void(confirm_cases(problem, facilities, count.cases, count.most,
                              static_cast<double>(movable - 1) + 1e-5, threads,
                              confirm_dominated(problem, facilities, count.dominated)));

  demand(count.apart.size() >= movable && problem.table() == nullptr &&
             (problem.is_geographic() || exponent(problem)),
         fmt::format("nothing shows that {} centers are needed", count.least));
  std::vector<Vector> places;
  for (const std::size_t i : count.apart) {
    demand(i < problem.size(), "a point that lies apart is not in the problem");
    const Vector place = position(problem, problem.points().row(i).t());
    for (const Vector& other : places)
      demand(distance_between(problem, place, other) > 2 * reach,
             fmt::format("point {} could share a center", i + 1));
    places.push_back(place);
  }
  for (std::size_t f = 0; f < facilities.fixed(); ++f) {
    const Vector distances = facilities.distances(f);
    for (const std::size_t i : count.apart)
      demand(distances[i] > reach, fmt::format("a fixed center reaches point {}", i + 1));
  }
}

/// A solution whose distances are all below the radius keeps this limit.
double reach_below(const Problem& problem, double radius) {
  if (problem.table() == nullptr) return radius;
  double largest = -1;
  for (std::size_t j = 0; j < problem.table()->columns(); ++j) {
    for (const double distance : problem.table()->column(j).distances)
      largest = distance < radius ? std::max(largest, distance) : largest;
  }
  return largest;
}

}  // namespace

void confirm_count(const Problem& problem, const Certificate::Count& count, std::size_t threads) {
  demand(count.least <= count.most && count.most >= problem.least_k() && count.most <= problem.k(),
         "the numbers of centers lie outside the problem's range");
  confirm_least(problem, count, reach_of(problem), threads);
}

void confirm_radius(const Problem& problem, const Certificate& certificate, std::size_t threads) {
  if (certificate.lower_bound == 0) return;
  const auto& count = certificate.count;
  if (!count || count->most != problem.k() || count->least != problem.k() + 1)
    throw Flaw("a bound on the largest distance must show that k centers are too few");
  const double reach = reach_below(problem, certificate.lower_bound) * (1 + allowance);
  confirm_least(problem, *count, std::min(reach, reach_of(problem)), threads);
}

}  // namespace weber::checker
