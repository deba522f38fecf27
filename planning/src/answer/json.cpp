#include "answer/json.hpp"

#include "answer/money.hpp"

namespace weber::planning {
namespace {

Json parts_object(const CostParts& costs) {
  Json object;
  for (const auto& [name, amount] : all_cost_parts) object[name] = costs.*amount;
  return object;
}

Json cluster_object(const ClusterSummary& cluster) {
  Json object{{"count", cluster.count},
              {"weight", cluster.weight},
              {"mean_distance", cluster.mean_distance},
              {"max_distance", cluster.max_distance},
              {"fixed", cluster.fixed},
              {"load", cluster.load}};
  if (cluster.facility.capacity) object["capacity"] = *cluster.facility.capacity;
  if (cluster.facility.opening_cost) object["opening_cost"] = *cluster.facility.opening_cost;
  if (cluster.facility.min_load) object["min_load"] = *cluster.facility.min_load;
  if (cluster.facility.handling_cost) object["handling_cost"] = *cluster.facility.handling_cost;
  if (cluster.site) object["site"] = *cluster.site + 1;
  if (!cluster.name.empty()) object["name"] = cluster.name;
  if (!cluster.near.empty()) object["near"] = cluster.near;
  if (!cluster.id.empty()) object["id"] = cluster.id;
  object["cost_parts"] = parts_object(cluster.costs);
  object["cost_parts"].erase("unserved");
  return object;
}

/// What an answer and the current plan have alike.
void add_statistics(const Subject& subject, const Answer& answer, Json& object) {
  const Problem& problem = subject.problem;
  for (const ClusterSummary& cluster : answer.clusters) object["clusters"].push_back(cluster_object(cluster));
  object["opening_cost"] = answer.opening_cost;
  object["cost_parts"] = parts_object(answer.costs);
  object["mean_distance"] = answer.mean_distance();
  object["max_distance"] = answer.max_distance();
  if (problem.may_leave_unserved() || answer.unserved_count > 0)
    object["unserved"] = {{"count", answer.unserved_count}, {"weight", answer.unserved_weight}};
  if (problem.terms().objective == Terms::Objective::coverage || problem.terms().min_coverage) {
    const double total = arma::accu(problem.weights());
    const double covered = std::max(total - answer.uncovered_weight, 0.0);
    object["covered"] = {{"weight", covered}, {"share", covered / total}};
  }
}

Json current_object(const Subject& subject, const CurrentPlan& current) {
  Json object{{"cost", current.solution.cost}, {"k", current.names.size()}, {"breaches", current.breaches}};
  add_statistics(subject, current_answer(current), object);
  return object;
}

Json distance_object(const DistanceReport& report) {
  const auto match_object = [](const DistanceReport::Match& match) {
    Json object{{"rows", match.rows}, {"matched", match.matched}};
    if (!match.by.empty()) object["by"] = match.by;
    return object;
  };
  Json object{{"table", report.is_network ? "network" : "distances"}};
  if (!report.source.empty()) object["source"] = report.source;
  object[report.is_network ? "edges" : "pairs"] = report.pairs;
  if (report.is_network) object.update({{"nodes", report.nodes}, {"directed", report.is_directed}});
  if (!report.origin_column.empty())
    object.update({{"from", report.origin_column}, {"to", report.destination_column}});
  if (!report.distance_column.empty()) object["distance"] = report.distance_column;
  object["direction"] = report.from_centers ? "from-center" : "to-center";
  object["points"] = match_object(report.points);
  object["sites"] = match_object(report.sites);
  if (report.longest_move) object["longest_move"] = *report.longest_move;
  object["not_used"] = report.not_used;
  return object;
}

Json table_objects(const Subject& subject) {
  Json objects = Json::array();
  for (const TableReport& report : subject.tables) {
    Json object{{"table", report.table}};
    if (!report.source.empty()) object["source"] = report.source;
    if (!report.sheet.empty()) object["sheet"] = report.sheet;
    object["rows"] = report.rows;
    object["coordinates"] = report.coordinates;
    if (!report.position_columns.empty()) object["coordinates_from"] = report.position_columns;
    for (const auto& [role, column] : report.roles) object[role] = column;
    object["not_used"] = report.not_used;
    objects.push_back(std::move(object));
  }
  if (subject.distances) objects.push_back(distance_object(*subject.distances));
  return objects;
}

}  // namespace

const char* verdict_name(Verdict verdict) {
  switch (verdict) {
    case Verdict::local_optimum:
      return "local_optimum";
    case Verdict::not_local_optimum:
      return "not_local_optimum";
    case Verdict::tied_points:
      return "tied_points";
    case Verdict::does_not_apply:
      return "does_not_apply";
    case Verdict::infeasible:
      break;
  }
  return "infeasible";
}

Json answer_object(const Subject& subject, const Answer& answer) {
  const Solution& solution = answer.solution;
  const Options& options = subject.request.options;
  Json object;
  object["cost"] = solution.cost;
  object["k"] = solution.centers.n_rows;
  for (std::size_t center = 0; center < solution.centers.n_rows; ++center) {
    const arma::rowvec position = solution.centers.row(center);
    object["centers"].push_back(std::vector<double>(position.begin(), position.end()));
  }
  object["columns"] = subject.data.columns;
  object["weights"] = subject.data.weight_column.empty() ? Json{} : Json(subject.data.weight_column);
  object["points"] = subject.problem.size();
  object["tables"] = table_objects(subject);
  object["gauge"] = subject.gauge_name();
  object["method"] = to_string(options.method);
  object["seed"] = options.seed;
  object["max_violation"] = solution.max_violation;
  object["stop_reason"] = to_string(solution.stop_reason);
  object["seconds"] = solution.seconds;
  object["verdict"] = verdict_name(answer.optimality.verdict);
  object["verdict_text"] = describe(answer.optimality);
  if (const auto& proof = answer.proof) {
    object["lower_bound"] = proof->lower_bound;
    object["gap"] = proven_gap(proof->lower_bound, solution.cost);
    object["proof"] = {{"text", proof_text(answer)},
                       {"end", name_of(proof->end)},
                       {"branches", proof->branches},
                       {"seconds", proof->seconds}};
    if (proof->least_k) object["least_k"] = *proof->least_k;
  }
  if (options.method != Method::search) {
    object["stage_iterations"] = Json::array();
    for (const Stage& stage : solution.stages) object["stage_iterations"].push_back(stage.iterations);
    object["merit_evaluations"] = solution.merit_evaluations();
  }
  object["objective"] = to_string(subject.problem.terms().objective);
  add_statistics(subject, answer, object);
  if (!subject.request.currency.empty()) object["currency"] = subject.request.currency;
  if (!subject.distance_unit().empty()) object["unit"] = subject.distance_unit();
  object["share_within"] = Json::array();
  for (const auto& [distance, share] : answer.shares)
    object["share_within"].push_back({{"distance", distance}, {"share", share}});
  if (const auto alone = answer.fixed_only_cost) {
    object["fixed_only_cost"] = *alone;
    object["saving"] = *alone - solution.cost;
  }
  if (const auto& current = subject.current) {
    object["current"] = current_object(subject, *current);
    object["saving"] = current->solution.cost - solution.cost;
    object["moved"] = answer.moved.size();
  }
  return object;
}

std::string tables_json(const Subject& subject) {
  return dump(table_objects(subject));
}

std::string money_json(const Subject& subject, const Answer& answer) {
  Json object;
  add_statistics(subject, answer, object);
  if (const auto& current = subject.current) object["current"] = current_object(subject, *current);
  return dump(object);
}

std::string summary_json(const Subject& subject, const Answer& answer) {
  return dump(answer_object(subject, answer)) + '\n';
}

std::string range_json(const Subject& subject, const std::vector<Answer>& answers) {
  Json object;
  for (const Answer& answer : answers) object["solutions"].push_back(answer_object(subject, answer));
  return dump(object) + '\n';
}

}  // namespace weber::planning
