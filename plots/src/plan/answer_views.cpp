#include "weber/plots/answer_views.hpp"

#include <fmt/format.h>

namespace weber::plots {

PlanSetting setting_of(const planning::Subject& subject, std::string title) {
  // The page would number a nameless site by its place in the problem.
  std::vector<std::string> site_names = subject.site_names;
  for (std::size_t site = 0; site < std::min(site_names.size(), subject.site_rows.size()); ++site) {
    if (site_names[site].empty() && !subject.facility_ids.empty())
      site_names[site] = subject.facility_ids[subject.fixed.n_rows + site];
    if (const auto row = subject.site_rows[site]; site_names[site].empty() && row && *row != site)
      site_names[site] = fmt::format("Site {}", *row + 1);
  }
  return {subject.problem,         std::move(title),           subject.data.columns,
          subject.distance_unit(), subject.data.weight_column, subject.data.names,
          std::move(site_names)};
}

PlanView view_of(const planning::Subject& subject, const planning::Answer& answer,
                 const std::string& source) {
  const std::size_t k = answer.clusters.size();
  PlanView view{answer.solution,
                fmt::format("{}{}{} center{}", source, source.empty() ? "" : ": ", k, k == 1 ? "" : "s")};
  for (const planning::ClusterSummary& cluster : answer.clusters) view.names.push_back(cluster.label());
  for (const auto& [label, text] : answer_facts(subject, answer)) {
    const bool is_main = label == "Cost" || label == "Distances";
    (is_main || label == "Proof" ? view.facts : view.details).emplace_back(label, text);
    if (is_main) view.note += fmt::format("{}{}: {}.", view.note.empty() ? "" : " ", label, text);
  }
  for (const auto& [label, text] : term_facts(subject)) view.details.emplace_back(label, text);
  if (subject.distances) return view;
  view.details.emplace_back("Distance", subject.gauge_name());
  if (!subject.problem.is_geographic()) view.title += fmt::format(", {}", subject.gauge_name());
  return view;
}

}  // namespace weber::plots
