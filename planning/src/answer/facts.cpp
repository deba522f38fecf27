// An answer in a planner's words.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "answer/layout.hpp"
#include "answer/money.hpp"
#include "setup/join.hpp"
#include "weber/datasets/text.hpp"
#include "weber/planning/answer.hpp"

namespace weber::planning {
namespace {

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

/// In the objective's unit.
std::string cost_text(const Subject& subject, double cost) {
  const Terms::Objective objective = subject.problem.terms().objective;
  return objective == Terms::Objective::cost       ? money_text(subject, cost)
         : objective == Terms::Objective::coverage ? readable(cost)
                                                   : with_unit(subject, readable(cost));
}

std::string saving_text(const Subject& subject, double cost, double other, std::string_view against) {
  return fmt::format("{}{} against {}", cost_text(subject, other - cost),
                     other > 0 ? fmt::format(", or {},", percent(1 - cost / other)) : "", against);
}

std::string points_text(const Subject& subject, std::size_t count, double weight) {
  std::string points = fmt::format("{} of {}", readable(static_cast<double>(count)),
                                   count_of(subject.problem.size(), "point"));
  if (subject.data.weight_column.empty() || count == 0) return points;
  return fmt::format("{}, with {} of the weight", points,
                     percent(weight / arma::accu(subject.problem.weights())));
}

void add_cost_facts(const Subject& subject, const Answer& answer, std::vector<Fact>& facts) {
  const Problem& problem = subject.problem;
  const Terms& terms = problem.terms();
  constexpr std::array meanings{"", ": the weight that is not covered", ": the largest distance"};
  facts.push_back({"Cost", cost_text(subject, answer.solution.cost) +
                               meanings.at(static_cast<std::size_t>(terms.objective))});
  if (terms.objective == Terms::Objective::coverage || terms.min_coverage) {
    const double total = arma::accu(problem.weights());
    const double covered = std::max(total - answer.uncovered_weight, 0.0);
    facts.push_back({"Covered", fmt::format("{} of {}, or {}, within {}", readable(covered), readable(total),
                                            percent(covered / total),
                                            with_unit(subject, readable(terms.max_distance.value_or(0))))});
  }
  if (terms.objective != Terms::Objective::cost && (problem.has_prices() || problem.has_opening_costs())) {
    facts.push_back({"Spending", parts_text(subject, answer.costs) + "; it only decides ties"});
  } else if (cost_parts_of(problem).size() > 1) {
    facts.push_back({"Cost parts", parts_text(subject, answer.costs)});
  }
}

void add_distance_facts(const Subject& subject, const Answer& answer, std::vector<Fact>& facts) {
  const auto distance = [&](double value) {
    return with_unit(subject, grouped(to_scale(value, answer.mean_distance(), 4)));
  };
  facts.push_back({"Distances", fmt::format("mean {}, largest {}", distance(answer.mean_distance()),
                                            distance(answer.max_distance()))});
  if (!answer.shares.empty()) facts.push_back({"Served", shares_text(subject, answer)});
  if (subject.problem.may_leave_unserved() || answer.unserved_count > 0)
    facts.push_back({"Unserved", points_text(subject, answer.unserved_count, answer.unserved_weight)});
}

std::string breaches_text(const CurrentPlan& current) {
  constexpr std::size_t most = 5;
  const std::vector<std::string>& all = current.breaches;
  const std::span<const std::string> shown{all.data(), std::min(all.size(), most)};
  return fmt::format("{}{}", fmt::join(shown, "; "),
                     all.size() > most ? fmt::format("; and {} more", all.size() - most) : "");
}

void add_saving_facts(const Subject& subject, const Answer& answer, std::vector<Fact>& facts) {
  const Problem& problem = subject.problem;
  const double cost = answer.solution.cost;
  if (const auto alone = answer.fixed_only_cost) {
    const bool limited =
        problem.has_load_limits() || problem.terms().max_distance || !problem.terms().assigned.empty();
    facts.push_back({"Saving", saving_text(subject, cost, *alone, "the fixed centers alone") +
                                   (limited ? ", were they free of limits" : "")});
  }
  if (!subject.current) return;
  const CurrentPlan& current = *subject.current;
  const std::size_t unpriced =
      problem.may_leave_unserved() ? 0 : std::ranges::count(current.solution.labels, Solution::unserved);
  facts.push_back({"Today", fmt::format("{}, with {}", cost_text(subject, current.solution.cost),
                                        count_of(current.names.size(), "center"))});
  facts.push_back(
      {"Saving", saving_text(subject, cost, current.solution.cost, "today") +
                     (unpriced > 0 ? ", whose cost leaves out " + count_of(unpriced, "point") : "")});
  double weight = 0;
  for (const std::size_t i : answer.moved) weight += problem.weights()[i];
  facts.push_back({"Moved", points_text(subject, answer.moved.size(), weight)});
  if (!current.breaches.empty()) facts.push_back({"Today breaks", breaches_text(current)});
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

std::vector<Fact> answer_facts(const Subject& subject, const Answer& answer) {
  std::vector<Fact> facts;
  if (subject.problem.terms().least_k) facts.push_back({"Centers", count_text(subject.problem, answer)});
  add_cost_facts(subject, answer, facts);
  if (answer.proof) {
    facts.push_back({"Lower bound", grouped(describe_bound(answer.proof->lower_bound))});
    facts.push_back({"Proof", proof_text(answer, subject.request.reading.wording)});
  }
  add_distance_facts(subject, answer, facts);
  add_saving_facts(subject, answer, facts);
  return facts;
}

std::vector<Fact> current_facts(const Subject& subject, const CurrentPlan& current) {
  const Answer answer = current_answer(current, subject.request.share_within);
  std::vector<Fact> facts;
  add_cost_facts(subject, answer, facts);
  if (!current.breaches.empty()) facts.push_back({"Breaks", breaches_text(current)});
  add_distance_facts(subject, answer, facts);
  return facts;
}

}  // namespace weber::planning
