// What the paper says, as read from results/published.toml.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace weber::results {

enum class Quantity { cost, iterations, iteration_ratio, time_ratio };

/// How one number comes from the configurations that a claim selects.
enum class Statistic {
  single,          ///< Of one configuration: its best cost, its mean, or its ratio of means.
  mean_of_ratios,  ///< Of one configuration: the line in the paper's ratio plots.
  lowest,          ///< The lowest `single` of several configurations.
  median,
};

struct Claim {
  std::string source{};  ///< "Example 5.6", "Table 2"
  std::string text{};
  std::string experiment{};
  /// These select configurations. An empty one selects any.
  std::string dataset{};
  std::string gauge{};
  std::string method{};
  /// Selects the sweep of lambda_skip from this value on, in place of the compared configurations.
  std::optional<double> sweep_from{};
  Quantity quantity = Quantity::cost;
  Statistic statistic = Statistic::single;
  /// Either a value, or a side of 1 (+1 or -1) where the paper gives no more.
  std::optional<double> value{};
  double rounding = 0;  ///< Half a unit of the last digit of a rounded value.
  int side = 0;
  std::string unknown_setup{};  ///< Why the size of this value cannot be compared.
  bool table_cell = false;
};

struct PaperFigure {
  std::string number;
  std::vector<std::string> files;  ///< The names of our figures that stand for it.
  std::string caption;
  bool claims_global = false;  ///< The paper says that it shows a global solution.
};

struct PaperExample {
  std::string number;
  std::string experiment;
  std::string text;
  std::vector<PaperFigure> figures;
};

struct Published {
  std::string citation;
  std::vector<PaperExample> examples;
  std::vector<Claim> claims;
};

/// The built-in values, or those of a file in the same form.
[[nodiscard]] Published read_published(const std::optional<std::filesystem::path>& path = {});

}  // namespace weber::results
