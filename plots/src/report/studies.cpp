#include "report/studies.hpp"

#include <fmt/format.h>

#include <cmath>
#include <stdexcept>

namespace weber::plots {
namespace {

std::vector<Study> all_studies() {
  return {classic_study(), smoothing_study(), scale_study(), skipping_study()};
}

}  // namespace

std::vector<Study> studies_among(const std::vector<results::Result>& results) {
  std::vector<Study> studies = all_studies();
  for (Study& study : studies) study.result = results::find_builtin(results, study.name);
  std::erase_if(studies, [](const Study& study) { return study.result == nullptr; });
  return studies;
}

void add_study_findings(Page& page, const std::vector<Study>& studies) {
  page.heading(2, "What the studies found");
  std::vector<StudyFinding> findings;
  findings.reserve(studies.size());
  for (const Study& study : studies) findings.push_back(study.finding(*study.result));
  page.list(findings);
  const results::Facts& provenance = studies[0].result->provenance;
  page.paragraph(fmt::format("Times are those of one thread on this processor: {}.",
                             provenance.contains("cpu") ? provenance.at("cpu") : "unknown"));
  if (studies.size() < all_studies().size()) {
    page.notice(
        fmt::format("This report covers {} of the {} studies. Two of them need the TSPLIB files, which "
                    "“make datasets” fetches.",
                    studies.size(), all_studies().size()));
  }
}

const results::Configuration& configuration_of(const results::Instance& instance, std::string_view method,
                                               std::string_view merit, const std::string& parameter,
                                               double value) {
  for (const results::Configuration& own : instance.configurations) {
    const results::Settings& settings = own.settings;
    if (settings.method == method && settings.merit == merit &&
        (parameter.empty() || settings.parameters.at(parameter) == value))
      return own;
  }
  throw std::invalid_argument(fmt::format("the study has no runs of {} on {}", method, instance.label));
}

std::vector<double> swept_values(const results::Result& result) {
  const results::Instance& instance = result.instances[0];
  const results::Sweep& sweep = instance.sweeps.at(0);
  std::vector<double> values;
  values.reserve(sweep.configurations.size());
  for (const std::size_t index : sweep.configurations)
    values.push_back(instance.configurations[index].settings.parameters.at(sweep.parameter));
  return values;
}

double mean_over_problems(const results::Result& result, const OfProblem& value) {
  double sum = 0;
  for (const results::Instance& instance : result.instances) sum += value(instance);
  return sum / static_cast<double>(result.instances.size());
}

double geometric_mean_over_problems(const results::Result& result, const OfProblem& value) {
  return std::exp(
      mean_over_problems(result, [&](const results::Instance& one) { return std::log(value(one)); }));
}

}  // namespace weber::plots
