// A solution with all that is reported about it, and the forms that the report takes.
#pragma once

#include <filesystem>
#include <iosfwd>
#include <string>
#include <vector>

#include "solve/request.hpp"
#include "weber/optimality.hpp"
#include "weber/solution.hpp"

namespace weber::cli {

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
  arma::vec distances;
  std::vector<ClusterSummary> clusters;
};

/// What all answers to one request share. `data` no longer holds the points.
struct Subject {
  const Request& request;
  const datasets::PointTable& data;
  std::size_t size;
  double extent;  ///< The longest side of the points' bounding box.

  [[nodiscard]] std::string gauge_name() const {
    return request.reading.geo ? "great-circle km" : request.gauge.value_or(Gauge::l2()).name();
  }
};

[[nodiscard]] Answer assess(const Problem& problem, Solution solution);

[[nodiscard]] std::string summary_text(const Subject& subject, const Answer& answer);
[[nodiscard]] std::string range_text(const Subject& subject, const std::vector<Answer>& answers);

[[nodiscard]] std::string summary_json(const Subject& subject, const Answer& answer);
[[nodiscard]] std::string range_json(const Subject& subject, const std::vector<Answer>& answers);

/// The files that `--out path` writes. Throws if the extension does not suit the request.
[[nodiscard]] std::vector<std::filesystem::path> output_files(const std::filesystem::path& path, bool range);
void write_answer(const std::filesystem::path& path, const Subject& subject, const Problem& problem,
                  const Answer& answer);
void write_range(const std::filesystem::path& path, const Subject& subject,
                 const std::vector<Answer>& answers);

}  // namespace weber::cli
