#pragma once

#include <armadillo>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

namespace weber {

/// `search` looks for the global optimum. The others are local methods, the DCA family: the paper's three,
/// and aBDCA with a skipping rule that needs no `lambda_skip`.
enum class Method { search, dca, bdca, bdca_skip, bdca_backoff };

/// The function that aBDCA's line search compares; docs/algorithms.md defines the three.
enum class Merit { printed, released, smoothed };

/// The parameters of the DCA family, under the paper's names.
struct DcaOptions {
  Merit merit = Merit::smoothed;
  double mu = 1;  ///< Smoothing: multiplied by `delta` after each stage, while it is above `mu_final`.
  double mu_final = 1e-6;
  double delta = 0.5;
  double tau = 1;  ///< Penalty: multiplied by `sigma` after each stage, while it is below `tau_final`.
  double tau_final = 1e8;
  double sigma = 10;
  double alpha = 0.05;  ///< A boost must lower the merit by alpha lambda^2 |d|^2.
  double beta = 0.01;   ///< Shrinks a rejected lambda.
  double gamma = 2;     ///< Grows lambda after two accepted trials.
  double lambda_start = 1;
  double lambda_final = 1e-3;              ///< The paper's lambda_f: below it, skipping begins.
  std::size_t lambda_skip = 30;            ///< How many line searches are then skipped.
  std::size_t max_shrinks = 2;             ///< Shrinks of lambda in one line search.
  double tolerance = 1e-6;                 ///< A stage ends with a move shorter than this.
  std::size_t max_iterations = 1'000'000;  ///< The paper's N, per stage.
};

/// One finished iteration of the DCA family. Valid during the call only.
struct Iteration {
  std::size_t stage;  ///< From 0.
  std::size_t index;  ///< From 0, over all stages.
  double lambda;      ///< The boost that was taken: 0 for a plain DCA step.
  const arma::mat& centers;
};

/// The state of `search`.
struct Progress {
  double seconds;
  double fraction;  ///< Of the planned work or time, from 0 to 1.
  double cost;      ///< The best so far; an estimate while a large problem is solved on a sample.
};

struct Options {
  Method method = Method::search;
  std::uint64_t seed = 1;
  std::size_t threads = 0;  ///< 0 uses all cores. The answer does not depend on it.
  /// Seconds. `search` spends this long in place of its planned work; the DCA family stops then at the
  /// latest.
  std::optional<double> time_limit{};
  double effort = 1;  ///< Multiplies the work that `search` plans. Unlike a time limit, it is reproducible.
  /// Starting centers. Without them, the DCA family starts from k distinct random points.
  std::optional<arma::mat> start{};
  DcaOptions dca{};
  /// Once this flag is set, from any thread or a signal handler, the solver returns the best so far.
  const std::atomic<bool>* interrupt = nullptr;
  std::function<void(const Iteration&)> on_iteration{};
  std::function<void(const Progress&)> on_progress{};
};

/// Throws std::invalid_argument that names the option, its value and the rule that it breaks.
void validate(const Options& options);

[[nodiscard]] std::string_view to_string(Method method);
[[nodiscard]] std::string_view to_string(Merit merit);
/// From "search", "dca", "bdca", "bdca-skip" or "bdca-backoff".
[[nodiscard]] Method parse_method(std::string_view name);
[[nodiscard]] Merit parse_merit(std::string_view name);

/// The numeric members of DcaOptions by name, for files, grids and command lines.
[[nodiscard]] std::vector<std::string_view> parameter_names();
/// Whether the method reads this one of them, or "merit", or "effort".
[[nodiscard]] bool reads_setting(Method method, std::string_view name);
[[nodiscard]] double get_parameter(const DcaOptions& options, std::string_view name);
/// Checks the parameter's own rule; `validate` checks the rules between parameters.
void set_parameter(DcaOptions& options, std::string_view name, double value);

}  // namespace weber
