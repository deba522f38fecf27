// A problem's terms in a planner's words.
#include <fmt/ranges.h>

#include "answer/layout.hpp"
#include "answer/money.hpp"
#include "answer/table_facts.hpp"
#include "setup/join.hpp"
#include "weber/datasets/text.hpp"

namespace weber::planning {
namespace {

/// A number, or the column that has one for each point.
std::string amount_text(const Subject& subject, const std::string& setting, const arma::vec& amounts) {
  const std::string& column = subject.data.amounts_of(setting).column;
  return column.empty() ? readable(amounts[0]) : "by the column " + datasets::in_quotes(column);
}

std::vector<std::string> prices_of(const Subject& subject) {
  const Terms& terms = subject.problem.terms();
  std::vector<std::string> prices;
  if (!terms.rates.empty()) prices.push_back("rate " + amount_text(subject, "rate", terms.rates));
  if (terms.handling_cost) prices.push_back("handling " + readable(*terms.handling_cost));
  if (const Suppliers& suppliers = terms.suppliers; suppliers.size() > 0)
    prices.push_back(fmt::format("inbound rate {}, from {}", readable(suppliers.rate),
                                 suppliers.size() == 1      ? "the supplier"
                                 : suppliers.shares.empty() ? "the nearest supplier"
                                                            : "all suppliers by their shares"));
  if (!terms.unserved_costs.empty())
    prices.push_back("unserved " + amount_text(subject, "unserved_cost", terms.unserved_costs));
  return prices;
}

std::vector<std::string> limits_of(const Subject& subject) {
  const Problem& problem = subject.problem;
  const Terms& terms = problem.terms();
  std::vector<std::string> limits;
  if (problem.has_capacities())
    limits.push_back(terms.capacity ? "capacity " + readable(*terms.capacity) : "their own capacities");
  if (problem.has_min_loads())
    limits.push_back(terms.min_load > 0 ? "minimum load " + readable(terms.min_load)
                                        : "their own minimum loads");
  const std::string distance = with_unit(subject, readable(terms.max_distance.value_or(0)));
  if (terms.min_coverage)
    limits.push_back(fmt::format("at least {:.6g}% within {}", 100 * *terms.min_coverage, distance));
  if (problem.reach()) limits.push_back("maximum distance " + distance);
  const std::size_t free = std::ranges::count(terms.assigned, std::optional<std::size_t>{});
  if (!terms.assigned.empty()) limits.push_back(count_of(problem.size() - free, "assigned point"));
  return limits;
}

}  // namespace

std::vector<Fact> term_facts(const Subject& subject) {
  const Problem& problem = subject.problem;
  std::vector<Fact> facts = distance_facts(subject);
  const bool uses_loads =
      problem.has_load_limits() || problem.has_handling_costs() || problem.has_suppliers();
  if (const std::string& column = subject.data.loads.column; !column.empty() || uses_loads) {
    facts.push_back(
        {"Loads", fmt::format("{}, {} in all", column.empty() ? "the weights" : datasets::printable(column),
                              readable(arma::accu(problem.loads())))});
  }
  for (Fact& fact : place_facts(subject)) facts.push_back(std::move(fact));
  if (const auto prices = prices_of(subject); !prices.empty())
    facts.push_back({"Prices", fmt::to_string(fmt::join(prices, "; "))});
  if (const auto limits = limits_of(subject); !limits.empty())
    facts.push_back({"Limits", fmt::to_string(fmt::join(limits, ", "))});
  return facts;
}

}  // namespace weber::planning
