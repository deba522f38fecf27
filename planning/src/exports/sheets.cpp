#include "exports/sheets.hpp"

#include <fmt/format.h>

#include <set>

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

}  // namespace

Sheet point_sheet(const Subject& subject, const Answer& answer, bool center_position) {
  const datasets::PointTable& data = subject.data;
  const Problem& problem = subject.problem;
  Fields fields;
  for (const std::string& name : data.rows->names) {
    fields.push_back({name.empty() ? fmt::format("column {}", fields.size() + 1) : name, {}, fields.size()});
  }
  for (std::size_t j = 0; j < data.used.size(); ++j) {
    const bool is_weight = j + 1 == data.used.size() && !data.weight_column.empty();
    fields[data.used[j]].number = [&problem, j, is_weight](std::size_t i) {
      return is_weight ? problem.weights()(i) : problem.points()(i, j);
    };
  }
  const Solution& solution = answer.solution;
  fields.push_back({"center", [&](std::size_t i) { return solution.labels(i) + 1; }});
  fields.push_back({"distance", [&](std::size_t i) { return answer.solution.distances(i); }});
  for (std::size_t j = 0; center_position && j < problem.dimension(); ++j) {
    fields.push_back({"center_" + data.columns[j],
                      [&, j](std::size_t i) { return solution.centers(solution.labels(i), j); }});
  }
  if (problem.has_terms() && has_names(answer)) {
    fields.push_back({.name = "center_name", .text = [&](std::size_t i) -> std::string_view {
                        return answer.clusters[solution.labels(i)].name;
                      }});
  }
  if (has_ids_beside_names(answer)) {
    fields.push_back({.name = "center_id", .text = [&](std::size_t i) -> std::string_view {
                        return answer.clusters[solution.labels(i)].id;
                      }});
  }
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
  if (subject.problem.has_terms() || !subject.data.loads.column.empty())
    add_plan_fields(subject.problem, answer, fields);
  return {"centers", with_unique_names(std::move(fields)), [&answer](const RowWriter& write) {
            for (std::size_t l = 0; l < answer.clusters.size(); ++l) write(l, {});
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
