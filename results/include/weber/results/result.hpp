// What an experiment leaves behind, as plain values. docs/result-format.md maps them to the HDF5 file.
#pragma once

#include <armadillo>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "weber/sets.hpp"

namespace weber::results {

using Parameters = std::map<std::string, double, std::less<>>;
using Facts = std::map<std::string, std::string, std::less<>>;

/// A method with everything that steers it. What the method does not read is left out.
struct Settings {
  std::string method;
  std::string merit{};
  Parameters parameters{};

  /// One of the paper's methods: dca, bdca or bdca-skip.
  [[nodiscard]] bool is_dca_family() const;
  /// `search` or the built-in `vns`, which go on past a local optimum.
  [[nodiscard]] bool is_global() const;

  bool operator==(const Settings&) const = default;
  bool operator<(const Settings& other) const;
};

/// The lowest feasible cost that a run had reached after some time.
struct Improvement {
  double seconds;
  double cost;
};

/// One solve from one start or, under a time budget, the best of that solve and its restarts.
struct Run {
  arma::mat centers{};                                     ///< Empty when the run failed.
  double cost = std::numeric_limits<double>::quiet_NaN();  ///< By the harness, not by the method.
  double max_violation = 0;
  double seconds = 0;  ///< On the thread's CPU clock.
  std::uint64_t iterations = 0;
  std::uint64_t merit_evaluations = 0;
  std::string stop_reason{};
  std::string error{};
  std::uint64_t restarts = 0;
  std::vector<Improvement> history{};  ///< Only under a time budget.

  [[nodiscard]] bool failed() const { return stop_reason == "failed"; }
  /// Some stage ran into max_iterations.
  [[nodiscard]] bool capped() const { return stop_reason == "iteration_limit"; }
};

/// The course of an untimed repeat of the first run.
struct Trace {
  std::vector<double> lambda{};              ///< The boost of each iteration.
  std::vector<std::uint64_t> stage_start{};  ///< How many iterations came before each stage.
  std::vector<std::uint64_t> iteration{};    ///< The iterations, from 1, after which `cost` was taken.
  std::vector<double> cost{};
};

struct Configuration {
  Settings settings;
  /// Stands in the side-by-side comparison of methods, and not only in a sweep.
  bool compared = false;
  std::optional<std::size_t> baseline{};  ///< The configuration that its ratios refer to: usually DCA.
  std::vector<Run> runs{};                ///< Run i begins at start i.
  Trace trace{};
};

/// Configurations that differ in one parameter only, in its ascending order.
struct Sweep {
  std::string parameter;
  std::vector<std::uint64_t> configurations;
};

struct Data {
  std::string name{};
  std::string credit{};
  std::string checksum{};  ///< Of the points.
  bool stand_in = false;
  std::string how_to_get{};  ///< For a stand-in: how to get the original.
  bool geographic = false;
  std::vector<std::string> columns{};
  arma::mat points{};
  arma::vec weights{};
  std::vector<arma::mat> outlines{};

  /// With "(stand-in)" where that is due.
  [[nodiscard]] std::string display_name() const;
};

/// The optimum lies between the two numbers.
struct LowerBound {
  double value = 0;
  double best_cost = 0;  ///< Of a solution within the sets: the best run's, or one that the bound met.

  /// They are so close that the optimum counts as proven.
  [[nodiscard]] bool is_tight() const { return best_cost - value <= 1e-6 * value; }
};

/// One problem of an experiment, and everything that was run on it.
struct Instance {
  std::string label{};  ///< Tells it from the experiment's other problems.
  Data data{};
  std::string gauge{};
  std::string gauge_toml{};  ///< The gauge as a problem file writes it.
  /// Each of these has one entry per center.
  std::vector<std::vector<ConvexSet>> sets{};
  std::vector<std::optional<arma::vec>> fixed{};
  std::vector<arma::mat> starts{};
  std::vector<Configuration> configurations{};
  std::vector<Sweep> sweeps{};
  /// The natural clustering of best_run(), so that drawing needs no gauge.
  std::vector<std::uint64_t> best_labels{};
  std::optional<LowerBound> bound{};
  /// The seconds of each run. A method that ends sooner starts again.
  std::optional<double> time_budget{};
  std::string start_toml{};  ///< The rule that draws the starts, and those of restarts.

  [[nodiscard]] std::size_t k() const { return sets.size(); }
  /// The first compared configuration with this method and merit, or null.
  [[nodiscard]] const Configuration* find_compared(std::string_view method, std::string_view merit) const;
};

struct Result {
  std::string name{};
  std::string title{};
  std::string definition{};  ///< The text of the experiment file.
  /// Made from a built-in example or study. Only the examples' results are scored against the paper.
  bool builtin = false;
  std::uint64_t seed = 1;
  std::vector<std::string> figures{};  ///< Some of figure_kinds().
  Facts fingerprint{};                 ///< Two runs with equal fingerprints give equal numbers.
  Facts provenance{};
  std::vector<Instance> instances{};

  [[nodiscard]] std::size_t run_count() const;
  [[nodiscard]] bool has_stand_in() const;
};

[[nodiscard]] std::vector<std::string_view> figure_kinds();

/// The label, with "(stand-in)" where that is due.
[[nodiscard]] std::string describe(const Instance& instance);
/// The method and the merit, then each parameter in which some setting of `others` differs from it that has
/// the same method and merit: "bdca-skip, released, lambda_skip = 30".
[[nodiscard]] std::string describe(const Settings& settings, const std::vector<const Settings*>& others = {});
/// The same, told from every other configuration of the instance.
[[nodiscard]] std::string describe(const Settings& settings, const Instance& instance);

}  // namespace weber::results
