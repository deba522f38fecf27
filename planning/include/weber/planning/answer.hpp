// A solution with all that is reported about it.
#pragma once

#include <string>
#include <vector>

#include "weber/evaluate.hpp"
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
  double load = 0;
  Facility facility{};
  std::optional<std::size_t> site{};  ///< With a subject: its row in the user's table of sites.
  std::string name{};                 ///< Of its site or fixed center.
  std::string near{};  ///< For a center without a name: that of the nearest of its points that has one.
  std::string id{};    ///< In a table of distances, or that of its node in a network.
  CostParts costs{};

  /// The name, or "near ...", or nothing.
  [[nodiscard]] std::string label() const { return !name.empty() || near.empty() ? name : "near " + near; }
};

/// This share of the weight is at most this far from its center.
struct Share {
  double distance;
  double share;
};

struct Answer {
  Solution solution;
  Optimality optimality;
  std::vector<ClusterSummary> clusters;
  std::optional<Proof> proof;  ///< Its best solution may be better than the answer.
  double opening_cost = 0;     ///< As in `costs`.
  std::vector<Share> shares{};
  /// If there are fixed centers and others: the cost with each point at its cheapest fixed one, whatever the
  /// limits. A current plan takes its place.
  std::optional<double> fixed_only_cost{};
  CostParts costs{};  ///< Their total is the solution's cost, unless the objective is another.
  std::size_t unserved_count = 0;
  double unserved_weight = 0;
  double uncovered_weight = 0;       ///< Unserved, or beyond any maximum distance.
  std::vector<std::size_t> moved{};  ///< The points that have another center in the subject's current plan.

  [[nodiscard]] double mean_distance() const;  ///< Weighted, over the points that are served.
  [[nodiscard]] double max_distance() const;
};

/// How much of a proof an answer gets. The seed, threads, effort, time limit and interrupt are the solver's.
struct ProofRequest {
  enum class Depth {
    none,
    usual,  ///< A quick one for `search`, on up to 20,000 points in up to 3 dimensions, or with sites if they
            ///< and the points are not too many.
    quick,  ///< weber::lower_bound, for at most a quarter of the time limit beyond it.
    full,   ///< weber::prove, within the time limit. A better solution replaces that of `search`.
  };

  Depth depth = Depth::usual;
  double gap = ProofOptions{}.gap;
  bool keep_certificate = false;
  std::function<void(const ProofProgress&)> on_progress{};
};

/// Solves, bounds the optimum, checks the solution and sums up its clusters. In a problem with terms, any
/// bound's better solution becomes the answer.
[[nodiscard]] Answer find_answer(const Problem& problem, const Options& options,
                                 const ProofRequest& proof = {});
/// One answer for each k of the request's range, without labels and distances. They share a time limit, and
/// an interrupt ends the list. `on_begin` gets each k.
[[nodiscard]] std::vector<Answer> find_answers(const Subject& subject, Options options,
                                               const ProofRequest& proof = {},
                                               const std::function<void(std::size_t)>& on_begin = {});

/// `find_answer`, with all that the subject adds: names, shares, and the rows to blame in an Infeasible. The
/// problem is the subject's, or one of its `with_k`.
[[nodiscard]] Answer answer_for(const Subject& subject, const Problem& problem, const Options& options,
                                const ProofRequest& proof = {});

/// The subject's current plan, summed up like an answer.
[[nodiscard]] Answer current_answer(const CurrentPlan& current, const std::vector<double>& share_within = {});
/// The points whose center in a solution of the problem is not that of today.
[[nodiscard]] std::vector<std::size_t> moved_points(const CurrentPlan& current, const Problem& problem,
                                                    const Solution& solution);

struct RangeWatch {
  std::function<void(std::size_t)> on_begin{};
  OnNote on_note{};  ///< Hears why a k has no answer. If none has, the last one's Infeasible is thrown.
  bool keep_labels = false;
};
/// `find_answers`, with more say.
[[nodiscard]] std::vector<Answer> answers_for(const Subject& subject, Options options,
                                              const ProofRequest& proof, const RangeWatch& watch);

/// What the proof says about the answer, in one line. Empty without a proof.
[[nodiscard]] std::string proof_text(const Answer& answer, const datasets::Wording& wording = {});

/// What deserves a note: centers that serve no point, and a better solution that the bound met.
[[nodiscard]] std::vector<std::string> findings(const Answer& answer, Method method,
                                                const datasets::Wording& wording = {});
/// As JSON has it, such as "local_optimum".
[[nodiscard]] const char* verdict_name(Verdict verdict);

/// One line of a summary.
struct Fact {
  std::string label;
  std::string text;
};
/// How the table of points was read.
[[nodiscard]] std::vector<Fact> point_facts(const Subject& subject);
/// Any given distances, the loads, the tables beside that of the points, and the limits, as far as there are
/// any.
[[nodiscard]] std::vector<Fact> term_facts(const Subject& subject);
/// The cost, the proof, the distances and the saving.
[[nodiscard]] std::vector<Fact> answer_facts(const Subject& subject, const Answer& answer);

/// The same for the current plan, with the limits that it breaks.
[[nodiscard]] std::vector<Fact> current_facts(const Subject& subject, const CurrentPlan& current);
/// A header, and then what each center and the whole plan pay for each part. Empty in a problem without
/// prices.
[[nodiscard]] std::vector<std::vector<std::string>> cost_table(const Subject& subject, const Answer& answer);

[[nodiscard]] std::string summary_text(const Subject& subject, const Answer& answer);
[[nodiscard]] std::string range_text(const Subject& subject, const std::vector<Answer>& answers);

/// The list that `summary_json` has under "tables".
[[nodiscard]] std::string tables_json(const Subject& subject);
/// Its members on the clusters, the parts of the cost, the coverage and today's plan.
[[nodiscard]] std::string money_json(const Subject& subject, const Answer& answer);
[[nodiscard]] std::string summary_json(const Subject& subject, const Answer& answer);
[[nodiscard]] std::string range_json(const Subject& subject, const std::vector<Answer>& answers);

}  // namespace weber::planning
