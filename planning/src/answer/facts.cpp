// An answer in a planner's words.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "answer/layout.hpp"
#include "answer/table_facts.hpp"
#include "weber/datasets/text.hpp"
#include "weber/planning/answer.hpp"

namespace weber::planning {
namespace {

std::string with_unit(const Subject& subject, const std::string& distance) {
  const std::string unit = subject.distance_unit();
  return unit.empty() ? distance : distance + ' ' + unit;
}

std::string count_text(const Problem& problem, const Answer& answer) {
  const std::size_t k = answer.clusters.size();
  const std::size_t fixed = problem.fixed_count();
  const std::string count = fixed > 0 ? fmt::format("{}, with {} fixed", k, fixed) : std::to_string(k);
  if (!problem.wants_fewest()) return count + ": chosen by the opening costs";
  const std::size_t least = answer.proof ? answer.proof->least_k.value_or(0) : 0;
  if (least == k) return count + ": proven to be the fewest that keep the limits";
  return fmt::format("{}: the fewest found{}", count,
                     least > 0 ? fmt::format("; it takes at least {}", least) : "");
}

std::string shares_text(const Subject& subject, const Answer& answer) {
  std::vector<std::string> parts;
  parts.reserve(answer.shares.size());
  for (const auto& [distance, share] : answer.shares) {
    parts.push_back(fmt::format("{}{} within {}", percent(share),
                                !parts.empty()                       ? ""
                                : subject.data.weight_column.empty() ? " of the points"
                                                                     : " of the weight",
                                with_unit(subject, readable(distance))));
  }
  return fmt::to_string(fmt::join(parts, ", "));
}

std::string saving_text(const Problem& problem, double cost, double alone) {
  const bool limited = problem.has_load_limits() || problem.terms().max_distance;
  return fmt::format("{}{} against the fixed centers alone{}", readable(alone - cost),
                     alone > 0 ? fmt::format(", or {},", percent(1 - cost / alone)) : "",
                     limited ? ", were they free of limits" : "");
}

}  // namespace

std::string proof_text(const Answer& answer, const datasets::Wording& wording) {
  if (!answer.proof) return "";
  if (answer.optimality.verdict == Verdict::infeasible)
    return "The centers lie outside their sets; no answer within them costs less than the bound";
  std::string gap = describe_gap(answer.proof->lower_bound, answer.solution.cost);
  if (answer.proof->least_k.value_or(answer.clusters.size()) < answer.clusters.size())
    gap += ", for this number of centers";
  if (counts_as_optimal(answer.proof->lower_bound, answer.solution.cost)) return gap;
  switch (answer.proof->end) {
    case ProofEnd::proven:
      return gap;
    case ProofEnd::work_limit:
      return fmt::format("{} ({} goes further)", gap, wording("prove"));
    case ProofEnd::time_limit:
      return gap + " (the time was up)";
    case ProofEnd::interrupted:
      return gap + " (interrupted)";
    default:
      return gap + " (the bound can get no closer on this problem)";
  }
}

std::vector<std::string> findings(const Answer& answer, Method method, const datasets::Wording& wording) {
  std::vector<std::string> notes;
  if (const auto& idle = answer.optimality.empty_clusters; !idle.empty()) {
    notes.push_back(fmt::format("center {} serves no point{}", idle[0] + 1,
                                idle.size() > 1 ? fmt::format(", nor do {} more", idle.size() - 1) : ""));
  }
  if (answer.proof && !counts_as_optimal(answer.proof->cost, answer.solution.cost)) {
    notes.push_back(
        fmt::format("the bound met a solution of cost {:.10g}; {} makes it the answer", answer.proof->cost,
                    method == Method::search ? wording("prove")
                                             : wording("method", "search") + " with " + wording("prove")));
  }
  return notes;
}

std::vector<Fact> term_facts(const Subject& subject) {
  const Problem& problem = subject.problem;
  const Terms& terms = problem.terms();
  std::vector<Fact> facts = distance_facts(subject);
  if (const std::string& column = subject.data.loads.column; !column.empty() || problem.has_load_limits()) {
    facts.push_back(
        {"Loads", fmt::format("{}, {} in all", column.empty() ? "the weights" : datasets::printable(column),
                              readable(arma::accu(problem.loads())))});
  }
  for (Fact& fact : place_facts(subject)) facts.push_back(std::move(fact));
  std::vector<std::string> limits;
  if (problem.has_capacities())
    limits.push_back(terms.capacity ? "capacity " + readable(*terms.capacity) : "their own capacities");
  if (terms.min_load > 0) limits.push_back("minimum load " + readable(terms.min_load));
  if (terms.max_distance)
    limits.push_back("maximum distance " + with_unit(subject, readable(*terms.max_distance)));
  if (!limits.empty()) facts.push_back({"Limits", fmt::to_string(fmt::join(limits, ", "))});
  return facts;
}

std::vector<Fact> answer_facts(const Subject& subject, const Answer& answer) {
  const Problem& problem = subject.problem;
  const double cost = answer.solution.cost;
  std::vector<Fact> facts;
  if (problem.terms().least_k) facts.push_back({"Centers", count_text(problem, answer)});
  facts.push_back({"Cost", readable(cost)});
  if (problem.has_opening_costs()) {
    facts.push_back(
        {"Cost parts", fmt::format("{} for opening, and {} for distances", readable(answer.opening_cost),
                                   readable(std::max(cost - answer.opening_cost, 0.0)))});
  }
  if (answer.proof) {
    facts.push_back({"Lower bound", grouped(describe_bound(answer.proof->lower_bound))});
    facts.push_back({"Proof", proof_text(answer, subject.request.reading.wording)});
  }
  const auto distance = [&](double value) {
    return with_unit(subject, grouped(to_scale(value, answer.mean_distance(), 4)));
  };
  facts.push_back({"Distances", fmt::format("mean {}, largest {}", distance(answer.mean_distance()),
                                            distance(answer.max_distance()))});
  if (!answer.shares.empty()) facts.push_back({"Served", shares_text(subject, answer)});
  if (answer.fixed_only_cost)
    facts.push_back({"Saving", saving_text(problem, cost, *answer.fixed_only_cost)});
  return facts;
}

}  // namespace weber::planning
