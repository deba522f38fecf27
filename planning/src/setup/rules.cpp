#include "weber/planning/rules.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace weber::planning {
namespace {

template <class... Args>
[[noreturn]] void break_rule(fmt::format_string<Args...> message, Args&&... args) {
  throw std::invalid_argument(fmt::format(message, std::forward<Args>(args)...));
}

bool is_named(const Request& request, std::string_view setting) {
  return std::ranges::find(request.named, setting) != request.named.end();
}

/// Whether anything but the terms tells the number of centers.
bool has_k(const Request& request) {
  const bool has_only_fixed =
      !request.fixed.empty() && !request.terms.sites && !request.terms.sites_at_points;
  return request.k || !request.start.empty() || has_only_fixed;
}

/// Each setting, and whether it is given.
using GivenSettings = std::initializer_list<std::pair<const char*, bool>>;

void refuse_any(GivenSettings settings, const Request& request, const std::string& reason) {
  for (const auto& [name, is_given] : settings) {
    if (is_given) break_rule("{} {}", request.reading.wording(name), reason);
  }
}

void check_distances(const Request& request) {
  const DistanceRequest& asked = request.terms.distances;
  const datasets::ReadOptions& reading = request.reading;
  const datasets::Wording& wording = reading.wording;
  if (!asked.table.empty() && !asked.network.empty())
    break_rule("give either {} or {}", wording("distances"), wording("network"));
  if (asked.network.empty())
    refuse_any({{"directed", asked.directed}, {"nodes", !asked.nodes.empty()}}, request,
               "needs " + wording("network"));
  refuse_any({{"node_id", !asked.node_id.empty() && asked.nodes.empty()}}, request,
             "needs " + wording("nodes"));
  refuse_any({{"direction", asked.from_centers && !asked.network.empty() && !asked.directed}}, request,
             "needs " + wording("directed"));
  if (!asked.is_given()) {
    return refuse_any({{"distance_column", !asked.column.empty()},
                       {"distance_ids", !asked.ids.empty()},
                       {"distances_header", asked.header.has_value()},
                       {"direction", asked.from_centers.has_value()},
                       {"id", !reading.id.empty() && request.demand.table.empty()},
                       {"supplier_id", !asked.supplier_id.empty()},
                       {"site_id", !asked.site_id.empty()},
                       {"fixed_id", !asked.fixed_id.empty()}},
                      request, fmt::format("needs {} or {}", wording("distances"), wording("network")));
  }

  refuse_any({{"site_id", !asked.site_id.empty() && !request.terms.sites}}, request,
             "needs a table of sites");
  refuse_any({{"fixed_id", !asked.fixed_id.empty() && request.fixed.empty()}}, request,
             "needs a table of fixed centers");
  const std::string source = wording(asked.network.empty() ? "distances" : "network");
  if (request.options.method != Method::search)
    break_rule("method {} moves centers freely, so it cannot use {}: use search",
               to_string(request.options.method), source);
  const bool has_gauge =
      request.gauge && (is_named(request, "gauge") || request.gauge->kind() != Gauge::Kind::l2);
  refuse_any(
      {{"gauge", has_gauge}, {"miles", request.miles}, {"road_factor", request.road_factor.has_value()}},
      request,
      fmt::format("has no effect: the distances of {} are used as they are, in their own unit", source));
  refuse_any({{"start", !request.start.empty() || (request.file && request.file->find("start"))}}, request,
             "does not combine with " + source);
  if (request.file && request.file->find("center")) {
    break_rule("with {}, each center is at a site, and cannot be described by itself; see {} and {}", source,
               wording("fixed"), wording("must_open"));
  }
  if (request.points.empty()) {
    const TermsRequest& terms = request.terms;
    const bool has_demand = !request.demand.table.empty();
    refuse_any({{"weights", !reading.weights.empty() && reading.weights != "none" && !has_demand},
                {"load", !reading.loads.empty() && !has_demand},
                {"rate", !terms.rate.columns.empty()},
                {"unserved_cost", !terms.unserved_cost.columns.empty()},
                {"assigned", !terms.assigned.empty()},
                {"current", !terms.current.empty()},
                {"names", !reading.names.empty()},
                {"id", !reading.id.empty()},
                {"columns", !reading.columns.empty()},
                {"lat", !reading.latitude.empty()}},
               request, "needs a table of points");
  }
}

void check_prices(const Request& request) {
  const TermsRequest& terms = request.terms;
  const datasets::Wording& wording = request.reading.wording;
  refuse_any(
      {{"rate", terms.rate.columns.size() > 1}, {"unserved_cost", terms.unserved_cost.columns.size() > 1}},
      request, "takes only one column");
  refuse_any({{"demand_id", !request.demand.id.empty() && request.demand.table.empty()}}, request,
             "needs " + wording("demand"));
  if (terms.suppliers.empty()) {
    refuse_any({{"inbound_rate", terms.inbound_rate.has_value()},
                {"supplier_shares", !terms.supplier_shares.empty()},
                {"supplier_id", !terms.distances.supplier_id.empty()}},
               request, "needs " + wording("suppliers"));
  } else if (!terms.inbound_rate && !terms.rate.number && terms.rate.is_given()) {
    break_rule("the rates differ by point, so {} needs {}", wording("suppliers"), wording("inbound_rate"));
  }
}

void check_service(const Request& request) {
  const TermsRequest& terms = request.terms;
  const datasets::Wording& wording = request.reading.wording;
  const std::string objective = wording("objective", std::string{to_string(terms.objective)});
  const bool covers = terms.objective == Terms::Objective::coverage;
  if ((covers || terms.min_coverage) && !terms.max_distance)
    break_rule("{} needs {}, within which a point counts as covered",
               covers ? objective : wording("min_coverage"), wording("max_distance"));
  if (terms.min_coverage.value_or(0) > 1)
    break_rule("{} is a share from 0 to 1, such as 0.95, and not {}", wording("min_coverage"),
               terms.min_coverage.value_or(0));
  refuse_any({{"min_coverage", covers && terms.min_coverage}}, request,
             fmt::format("does not combine with {}, which covers all that it can", objective));
  if (terms.objective == Terms::Objective::cost) return;
  refuse_any({{"unserved_cost", terms.unserved_cost.is_given()}}, request,
             fmt::format("does not combine with {}, which is no sum of money", objective));
  if (!has_k(request))
    break_rule("{} needs {}: more centers would always do better", objective, wording("k", "K"));
}

}  // namespace

ProofRequest proof_request_for(const ProofChoice& choice, const datasets::Wording& wording) {
  const char* asking = choice.bound         ? "bound"
                       : choice.gap         ? "gap"
                       : choice.certificate ? "certificate"
                       : choice.prove       ? "prove"
                                            : nullptr;
  if (asking != nullptr && choice.no_bound)
    break_rule("{} and {} contradict each other", wording(asking), wording("no_bound"));
  ProofRequest proof;
  proof.depth = choice.prove        ? ProofRequest::Depth::full
                : asking != nullptr ? ProofRequest::Depth::quick
                : choice.no_bound   ? ProofRequest::Depth::none
                                    : ProofRequest::Depth::usual;
  proof.gap = choice.gap.value_or(proof.gap);
  proof.keep_certificate = choice.certificate;
  check_proof_options({.gap = proof.gap});
  return proof;
}

void check_request(const Request& request) {
  const TermsRequest& terms = request.terms;
  if (terms.objective != Terms::Objective::cost) check_service(request);
  // Sites may bring opening costs, which only their table tells.
  if (!has_k(request) && !terms.has_sites() && !terms.opening_cost && terms.opening_cost_columns.empty() &&
      !terms.max_distance)
    ask_for_k(request);
  if (request.last_k && (!request.start.empty() || (request.file && request.file->find("start"))))
    break_rule("starting centers suit only one k, not a range");
  // A problem file may spell out the default, l2, and still be tried on the globe.
  if (request.reading.geo && request.gauge &&
      (is_named(request, "gauge") || request.gauge->kind() != Gauge::Kind::l2))
    break_rule("{} measures great circles, and cannot be combined with a gauge",
               request.reading.wording("geo"));
}

void check_terms(const Request& request) {
  check_distances(request);
  check_prices(request);
  check_service(request);
  const datasets::Wording& wording = request.reading.wording;
  if (!request.reading.geo && (request.miles || request.road_factor))
    break_rule("{} needs {}", wording(request.miles ? "miles" : "road_factor"), wording("geo"));
  if (const double factor = request.road_factor.value_or(1); !(factor >= 1 && factor <= 10))
    break_rule("the road factor, {}, must be from 1 to 10: no road is shorter than the great circle", factor);
  const TermsRequest& terms = request.terms;
  if (!terms.must_open_columns.empty() && !terms.has_sites())
    break_rule("{} needs {}", wording("must_open"), wording("sites"));
  const bool names_columns = !terms.capacity_columns.empty() || !terms.opening_cost_columns.empty() ||
                             !terms.min_load_columns.empty();
  if (request.options.method != Method::search && (!terms.empty() || names_columns)) {
    break_rule(
        "method {} knows no sites, capacities, minimum loads, opening costs or maximum distance, nor any "
        "other term: use search",
        to_string(request.options.method));
  }
}

void ask_for_k(const Request& request) {
  const datasets::Wording& wording = request.reading.wording;
  break_rule("how many centers? Give {}, or {} to compare{}, or let {}{} choose", wording("k", "K"),
             wording("k", "2..12"),
             request.file && request.points_are_a_file ? ", or set k in the problem file" : "",
             wording("opening_cost"),
             request.terms.unserved_cost.is_given() ? "" : " or " + wording("max_distance"));
}

void check_effects(const Subject& subject, const ProofRequest& proof, const OnNote& note) {
  const Request& request = subject.request;
  const datasets::Wording& wording = request.reading.wording;
  if (!subject.problem.terms().least_k && !has_k(request)) ask_for_k(request);
  const auto solver = request.file ? request.file->find("solver") : std::nullopt;
  for (const std::string_view name : method_settings()) {
    const std::string reason = why_idle(name, request.options.method, subject.problem);
    if (reason.empty() || (name == "effort" && proof.depth == ProofRequest::Depth::quick)) continue;
    if (is_named(request, name)) break_rule("{} has no effect {}", wording(std::string{name}), reason);
    if (const auto key = solver ? solver->find(name) : std::nullopt)
      note(fmt::format("{} has no effect {}", key->where(), reason));
  }
  if (request.options.start && request.options.method != Method::search && is_named(request, "seed") &&
      proof.depth < ProofRequest::Depth::quick)
    note(wording("seed") + " has no effect here: from given centers, this method draws nothing at random");
}

std::vector<std::string_view> method_settings() {
  std::vector<std::string_view> names = parameter_names();
  names.insert(names.end(), {"merit", "effort"});
  return names;
}

std::string why_idle(std::string_view setting, Method method, const Problem& problem) {
  const auto among = [&](std::initializer_list<std::string_view> names) {
    return std::find(names.begin(), names.end(), setting) != names.end();
  };
  if (!reads_setting(method, setting)) return fmt::format("under the method {}", to_string(method));
  return among({"tau", "tau_final", "sigma"}) && !problem.is_constrained() ? "without constraint sets" : "";
}

}  // namespace weber::planning
