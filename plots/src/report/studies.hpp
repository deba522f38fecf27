// The studies of experiments/studies/. Their findings are computed from the results, whichever way they fall.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "report/sections.hpp"

namespace weber::plots {

/// A lead, and the sentences that follow it.
using StudyFinding = std::pair<std::string, std::string>;

struct Study {
  std::string_view name;
  StudyFinding (*finding)(const results::Result&);
  void (*add_summary)(Page&, Gallery&, const results::Result&);
  const results::Result* result = nullptr;
};

[[nodiscard]] Study classic_study();
[[nodiscard]] Study smoothing_study();
[[nodiscard]] Study scale_study();
[[nodiscard]] Study skipping_study();

/// Those that have a result.
[[nodiscard]] std::vector<Study> studies_among(const std::vector<results::Result>& results);
void add_study_findings(Page& page, const std::vector<Study>& studies);

/// The configuration with this method and merit, and this value of the parameter if one is named. Throws if a
/// result lacks it.
[[nodiscard]] const results::Configuration& configuration_of(const results::Instance& instance,
                                                             std::string_view method, std::string_view merit,
                                                             const std::string& parameter = "",
                                                             double value = 0);
/// The values of the parameter in the result's first sweep.
[[nodiscard]] std::vector<double> swept_values(const results::Result& result);

using OfProblem = std::function<double(const results::Instance&)>;
[[nodiscard]] double mean_over_problems(const results::Result& result, const OfProblem& value);
[[nodiscard]] double geometric_mean_over_problems(const results::Result& result, const OfProblem& value);

}  // namespace weber::plots
