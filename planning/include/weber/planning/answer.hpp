// A solution with all that is reported about it.
#pragma once

#include <string>
#include <vector>

#include "weber/optimality.hpp"
#include "weber/planning/subject.hpp"
#include "weber/solution.hpp"

namespace weber::planning {

struct ClusterSummary {
  std::size_t count = 0;
  double weight = 0;
  double mean_distance = 0;  ///< Weighted, so that weight times mean is the cluster's share of the cost.
  double max_distance = 0;
  bool fixed = false;
};

struct Answer {
  Solution solution;
  Optimality optimality;
  std::vector<ClusterSummary> clusters;
};

/// Solves, checks the solution and sums up its clusters.
[[nodiscard]] Answer find_answer(const Problem& problem, const Options& options);
/// One answer for each k of the request's range, without labels and distances. They share a time limit, and
/// an interrupt ends the list. `on_begin` gets each k.
[[nodiscard]] std::vector<Answer> find_answers(const Subject& subject, Options options,
                                               const std::function<void(std::size_t)>& on_begin = {});

[[nodiscard]] std::string summary_text(const Subject& subject, const Answer& answer);
[[nodiscard]] std::string range_text(const Subject& subject, const std::vector<Answer>& answers);

[[nodiscard]] std::string summary_json(const Subject& subject, const Answer& answer);
[[nodiscard]] std::string range_json(const Subject& subject, const std::vector<Answer>& answers);

}  // namespace weber::planning
