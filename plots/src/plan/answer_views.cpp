#include "weber/plots/answer_views.hpp"

#include <fmt/format.h>

#include <set>

namespace weber::plots {

namespace {

void add_facts(const planning::Subject& subject, const std::vector<planning::Fact>& facts, PlanView& view) {
  static const std::set<std::string> on_top{"Cost",  "Covered",      "Proof",  "Distances", "Unserved",
                                            "Today", "Today breaks", "Breaks", "Moved"};
  for (const auto& [label, text] : facts) {
    const bool is_saving = label == "Saving" && subject.current;
    (on_top.contains(label) || is_saving ? view.facts : view.details).emplace_back(label, text);
    if (label == "Cost" || (label == "Distances" && !subject.current) || is_saving)
      view.note += fmt::format("{}{}: {}.", view.note.empty() ? "" : " ", label, text);
  }
  for (const auto& [label, text] : term_facts(subject)) view.details.emplace_back(label, text);
  if (!subject.distances) view.details.emplace_back("Distance", subject.gauge_name());
}

std::string choice_text(std::size_t k, const std::vector<planning::Fact>& facts) {
  const std::string& cost = std::ranges::find(facts, "Cost", &planning::Fact::label)->text;
  return fmt::format("{} center{}, {}", k, k == 1 ? "" : "s", cost.substr(0, cost.find(':')));
}

}  // namespace

PlanSetting setting_of(const planning::Subject& subject, std::string title) {
  // The page would number a nameless site by its place in the problem.
  std::vector<std::string> site_names = subject.site_names;
  for (std::size_t site = 0; site < std::min(site_names.size(), subject.site_rows.size()); ++site) {
    if (site_names[site].empty() && !subject.facility_ids.empty())
      site_names[site] = subject.facility_ids[subject.fixed.n_rows + site];
    if (const auto row = subject.site_rows[site]; site_names[site].empty() && row && *row != site)
      site_names[site] = fmt::format("Site {}", *row + 1);
  }
  PlanSetting setting{subject.problem,
                      std::move(title),
                      subject.data.columns,
                      subject.distance_unit(),
                      subject.data.weight_column,
                      subject.data.names,
                      std::move(site_names),
                      {},
                      subject.supplier_names};
  if (const auto& current = subject.current) {
    PlanView view{current->solution, "", "", current->names};
    const std::vector<planning::Fact> facts = current_facts(subject, *current);
    add_facts(subject, facts, view);
    view.costs = cost_table(subject, current_answer(*current));
    view.choice = "Today: " + choice_text(current->names.size(), facts);
    setting.today.emplace(PlanSetting::Today{*current, std::move(view)});
  }
  return setting;
}

PlanView view_of(const planning::Subject& subject, const planning::Answer& answer,
                 const std::string& source) {
  const std::size_t k = answer.clusters.size();
  PlanView view{answer.solution,
                fmt::format("{}{}{} center{}", source, source.empty() ? "" : ": ", k, k == 1 ? "" : "s")};
  for (const planning::ClusterSummary& cluster : answer.clusters) view.names.push_back(cluster.label());
  const std::vector<planning::Fact> facts = answer_facts(subject, answer);
  add_facts(subject, facts, view);
  view.costs = cost_table(subject, answer);
  if (subject.current || !subject.request.currency.empty()) view.choice = "New: " + choice_text(k, facts);
  if (!subject.distances && !subject.problem.is_geographic())
    view.title += fmt::format(", {}", subject.gauge_name());
  return view;
}

}  // namespace weber::plots
