// A solution with all that is reported about it.
#pragma once

#include <string>
#include <vector>

#include "weber/optimality.hpp"
#include "weber/planning/subject.hpp"
#include "weber/proof.hpp"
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
  std::optional<Proof> proof;  ///< Its best solution may be better than the answer.
};

/// How much of a proof an answer gets. The seed, threads, effort, time limit and interrupt are the solver's.
struct ProofRequest {
  enum class Depth {
    none,
    usual,  ///< A quick one for `search`, on up to 20,000 points in up to 3 dimensions.
    quick,  ///< weber::lower_bound, for at most a quarter of the time limit beyond it.
    full,   ///< weber::prove, within the time limit. A better solution replaces that of `search`.
  };

  Depth depth = Depth::usual;
  double gap = ProofOptions{}.gap;
  bool keep_certificate = false;
  std::function<void(const ProofProgress&)> on_progress{};
};

/// Solves, bounds the optimum, checks the solution and sums up its clusters.
[[nodiscard]] Answer find_answer(const Problem& problem, const Options& options,
                                 const ProofRequest& proof = {});
/// One answer for each k of the request's range, without labels and distances. They share a time limit, and
/// an interrupt ends the list. `on_begin` gets each k.
[[nodiscard]] std::vector<Answer> find_answers(const Subject& subject, Options options,
                                               const ProofRequest& proof = {},
                                               const std::function<void(std::size_t)>& on_begin = {});

/// What the proof says about the answer, in one line. Empty without a proof.
[[nodiscard]] std::string proof_text(const Answer& answer);

[[nodiscard]] std::string summary_text(const Subject& subject, const Answer& answer);
[[nodiscard]] std::string range_text(const Subject& subject, const std::vector<Answer>& answers);

[[nodiscard]] std::string summary_json(const Subject& subject, const Answer& answer);
[[nodiscard]] std::string range_json(const Subject& subject, const std::vector<Answer>& answers);

}  // namespace weber::planning
