#include "exports/sheets.hpp"

#include <fmt/format.h>

#include <set>

#include "answer/money.hpp"

namespace weber::planning {
namespace {

/// The names that the input already uses stay as they are; a later twin gets a number.
Fields with_unique_names(Fields fields) {
  std::set<std::string> taken;
  for (Field& field : fields) {
    const std::string name = field.name;
    for (int n = 2; !taken.insert(field.name).second; ++n) field.name = fmt::format("{}_{}", name, n);
  }
  return fields;
}

bool has_names(const Answer& answer) {
  return std::ranges::any_of(answer.clusters,
                             [](const ClusterSummary& cluster) { return !cluster.name.empty(); });
}

bool has_ids_beside_names(const Answer& answer) {
  return std::ranges::any_of(answer.clusters, [](const ClusterSummary& cluster) {
    return !cluster.id.empty() && cluster.id != cluster.name;
  });
}

void add_plan_fields(const Problem& problem, const Answer& answer, Fields& fields) {
  const std::vector<ClusterSummary>& clusters = answer.clusters;
  fields.push_back({"load", [&](std::size_t l) { return clusters[l].load; }});
  if (problem.has_capacities())
    fields.push_back(
        {"capacity", [&](std::size_t l) { return clusters[l].facility.capacity.value_or(NAN); }});
  if (problem.has_opening_costs())
    fields.push_back(
        {"opening_cost", [&](std::size_t l) { return clusters[l].facility.opening_cost.value_or(0); }});
  if (problem.has_handling_costs())
    fields.push_back(
        {"handling_cost", [&](std::size_t l) { return clusters[l].facility.handling_cost.value_or(0); }});
  for (const CostPart& part : problem.has_prices() ? cost_parts_of(problem) : std::vector<CostPart>{}) {
    if (part.amount != &CostParts::opening && part.amount != &CostParts::unserved)
      fields.push_back({part.name, [&, part](std::size_t l) { return clusters[l].costs.*part.amount; }});
  }
  if (problem.has_prices())
    fields.push_back({"total", [&](std::size_t l) { return clusters[l].costs.total(); }});
  if (std::ranges::any_of(clusters, [](const ClusterSummary& cluster) { return cluster.site.has_value(); }) ||
      problem.has_sites()) {
    fields.push_back({"site", [&](std::size_t l) {
                        const auto& site = clusters[l].site;
                        return site ? static_cast<double>(*site + 1) : NAN;
                      }});
  }
  if (has_names(answer))
    fields.push_back(
        {.name = "name", .text = [&](std::size_t l) -> std::string_view { return clusters[l].name; }});
  if (has_ids_beside_names(answer))
    fields.push_back(
        {.name = "id", .text = [&](std::size_t l) -> std::string_view { return clusters[l].id; }});
  if (std::ranges::any_of(clusters, [](const ClusterSummary& cluster) { return !cluster.near.empty(); }))
    fields.push_back(
        {.name = "near", .text = [&](std::size_t l) -> std::string_view { return clusters[l].near; }});
}

/// They are blank for a point that is unserved.
void add_center_fields(const Subject& subject, const Answer& answer, bool with_position, Fields& fields) {
  const Solution& solution = answer.solution;
  const auto add_number = [&](std::string name, auto number_of) {
    fields.push_back({std::move(name), [&solution, number_of](std::size_t i) {
                        return solution.labels(i) == Solution::unserved ? NAN
                                                                        : number_of(i, solution.labels(i));
                      }});
  };
  const auto add_text = [&](const char* name, std::string ClusterSummary::*text) {
    fields.push_back({.name = name, .text = [&answer, text](std::size_t i) {
                        const std::size_t l = answer.solution.labels(i);
                        return l == Solution::unserved ? std::string_view{}
                                                       : std::string_view{answer.clusters[l].*text};
                      }});
  };
  add_number("center", [](std::size_t, std::size_t l) { return static_cast<double>(l + 1); });
  add_number("distance", [&solution](std::size_t i, std::size_t) { return solution.distances(i); });
  for (std::size_t j = 0; with_position && j < subject.problem.dimension(); ++j)
    add_number("center_" + subject.data.columns[j],
               [&solution, j](std::size_t, std::size_t l) { return solution.centers(l, j); });
  if (subject.problem.has_terms() && has_names(answer)) add_text("center_name", &ClusterSummary::name);
  if (has_ids_beside_names(answer)) add_text("center_id", &ClusterSummary::id);
}

/// The columns of yes and no that apply.
void add_marks(const Subject& subject, const Answer& answer, Fields& fields) {
  const auto add = [&](const char* name, auto holds) {
    fields.push_back({.name = name, .text = [holds](std::size_t i) -> std::string_view {
                        return holds(i) ? "yes" : "no";
                      }});
  };
  const auto is_served = [&answer](std::size_t i) { return answer.solution.labels(i) != Solution::unserved; };
  const double radius = subject.problem.terms().max_distance.value_or(0) * (1 + limit_tolerance);
  if (subject.problem.may_leave_unserved()) add("served", is_served);
  if (subject.problem.terms().min_coverage)
    add("covered", [&answer, is_served, radius](std::size_t i) {
      return is_served(i) && answer.solution.distances(i) <= radius;
    });
  if (subject.current)
    add("moved", [&answer](std::size_t i) { return std::ranges::binary_search(answer.moved, i); });
}

}  // namespace

Sheet point_sheet(const Subject& subject, const Answer& answer, bool center_position) {
  const datasets::PointTable& data = subject.data;
  const Problem& problem = subject.problem;
  Fields fields;
  for (const std::string& name : data.rows->names) {
    fields.push_back({name.empty() ? fmt::format("column {}", fields.size() + 1) : name, {}, fields.size()});
  }
  for (std::size_t j = 0; j < data.used.size(); ++j) {
    const bool is_weight = j == problem.dimension();
    fields[data.used[j]].number = [&problem, j, is_weight](std::size_t i) {
      return is_weight ? problem.weights()(i) : problem.points()(i, j);
    };
  }
  if (!subject.request.demand.table.empty()) {
    fields.push_back({data.weight_column, [&](std::size_t i) { return problem.weights()(i); }});
    if (!data.loads.column.empty() && data.loads.column != data.weight_column)
      fields.push_back({data.loads.column, [&](std::size_t i) { return problem.loads()(i); }});
  }
  add_center_fields(subject, answer, center_position, fields);
  add_marks(subject, answer, fields);
  return {"rows", with_unique_names(std::move(fields)), [&data](const RowWriter& write) {
            std::size_t index = 0;
            data.rows->for_each_row([&](const datasets::Row& row) {
              write(index++, row.cells);
              return true;
            });
          }};
}

Sheet center_sheet(const Subject& subject, const Answer& answer) {
  Fields fields{{"center", [](std::size_t l) { return l + 1; }}};
  for (std::size_t j = 0; j < subject.data.columns.size(); ++j) {
    fields.push_back(
        {subject.data.columns[j], [&, j](std::size_t l) { return answer.solution.centers(l, j); }});
  }
  fields.push_back({"count", [&](std::size_t l) { return answer.clusters[l].count; }});
  fields.push_back({"weight", [&](std::size_t l) { return answer.clusters[l].weight; }});
  fields.push_back({"mean_distance", [&](std::size_t l) { return answer.clusters[l].mean_distance; }});
  fields.push_back({"max_distance", [&](std::size_t l) { return answer.clusters[l].max_distance; }});
  if (subject.problem.has_terms() || !subject.data.loads.column.empty() || subject.current)
    add_plan_fields(subject.problem, answer, fields);
  return {"centers", with_unique_names(std::move(fields)), [&answer](const RowWriter& write) {
            for (std::size_t l = 0; l < answer.clusters.size(); ++l) write(l, {});
          }};
}

Sheet cost_sheet(const Subject& subject, const CostParts& plan, const std::optional<CostParts>& today) {
  const std::vector<CostPart> parts = cost_parts_of(subject.problem);
  const auto column_of = [parts](const CostParts& costs) {
    return [parts, costs](std::size_t row) {
      return row < parts.size() ? costs.*parts[row].amount : costs.total();
    };
  };
  Fields fields{{"part"}, {"plan", column_of(plan)}};
  if (today) {
    fields.push_back({"today", column_of(*today)});
    fields.push_back({"saving", [before = column_of(*today), after = column_of(plan)](std::size_t row) {
                        return before(row) - after(row);
                      }});
  }
  return {"costs", std::move(fields), [parts](const RowWriter& write) {
            for (std::size_t row = 0; row <= parts.size(); ++row) {
              const std::string_view name = row < parts.size() ? parts[row].name : "total";
              write(row, {&name, 1});
            }
          }};
}

Sheet range_sheet(const std::vector<Answer>& answers) {
  Fields fields{{"k", [&](std::size_t i) { return answers[i].solution.centers.n_rows; }},
                {"cost", [&](std::size_t i) { return answers[i].solution.cost; }},
                {"seconds", [&](std::size_t i) { return answers[i].solution.seconds; }},
                {"stop_reason"}};
  if (answers[0].proof) {
    // An interrupted search has no bound but 0.
    const auto bound = [&](std::size_t i) { return answers[i].proof.value_or(Proof{}).lower_bound; };
    fields.push_back({"lower_bound", bound});
    fields.push_back(
        {"gap", [&answers, bound](std::size_t i) { return proven_gap(bound(i), answers[i].solution.cost); }});
  }
  return {"costs", std::move(fields), [&answers](const RowWriter& write) {
            for (std::size_t i = 0; i < answers.size(); ++i) {
              const std::string_view reason = to_string(answers[i].solution.stop_reason);
              write(i, {&reason, 1});
            }
          }};
}

}  // namespace weber::planning
