#include "defining/starts.hpp"

#include <fmt/format.h>

#include "defining/plan_parts.hpp"
#include "weber/baselines.hpp"
#include "weber/datasets/generators.hpp"
#include "weber/datasets/text.hpp"
#include "weber/experiments/problem_file.hpp"
#include "weber/random.hpp"

namespace weber::experiments {
namespace {

Box read_start_box(const TomlValue& value, const Problem& problem) {
  value.allow_keys({"min", "max"});
  Box box = value.checked([&] { return Box{value.at("min").vector(), value.at("max").vector()}; });
  if (box.dimension() != problem.dimension() || !box.min().is_finite() || !box.max().is_finite()) {
    value.fail(fmt::format("expected a finite box in {} dimensions", problem.dimension()));
  }
  return box;
}

/// The box that the rule gives to every center, if it gives one.
std::optional<Box> shared_box(const TomlValue& rule, const Problem& problem) {
  if (rule.is_array()) return std::nullopt;
  if (rule.is_table()) return read_start_box(rule, problem);
  if (rule.text() == "points" || rule.text() == "k-means++") return std::nullopt;
  if (rule.text() != "box") {
    rule.fail("unknown start rule; " +
              datasets::suggest(rule.text(), std::vector<std::string_view>{"points", "box", "k-means++"}));
  }
  return Box{arma::min(problem.points()).t(), arma::max(problem.points()).t()};
}

}  // namespace

StartRule::StartRule(const Problem& problem, const std::optional<TomlValue>& rule,
                     const std::optional<TomlValue>& centers)
    : problem_(problem),
      toml_(rule ? "start = " + to_toml(*rule) + "\n" : ""),
      by_distance_(rule && rule->is_text() && rule->text() == "k-means++"),
      given_(rule && rule->is_array() ? read_start(*rule, problem) : arma::mat{}),
      boxes_(problem.k(), rule ? shared_box(*rule, problem) : std::nullopt) {
  const std::vector<TomlValue> tables = centers ? centers->items() : std::vector<TomlValue>{};
  for (std::size_t center = 0; center < tables.size(); ++center) {
    toml_ += "[[center]]\n";
    if (const auto own = tables[center].find("start")) {
      boxes_[center] = read_start_box(*own, problem);
      toml_ += "start = " + to_toml(*own) + "\n";
    }
  }
}

StartRule::StartRule(const Problem& problem, const TomlValue& table)
    : StartRule(problem, table.find("start"), table.find("center")) {}

StartRule::StartRule(const Problem& problem, const std::string& toml)
    : StartRule(problem, TomlValue::parse(toml + "\n", "the stored start rule")) {}

arma::mat StartRule::draw(std::uint64_t seed) const {
  arma::mat start = by_distance_        ? kmeans_plus_plus(problem_, seed)
                    : given_.is_empty() ? random_points(problem_.points(), problem_.k(), seed)
                                        : given_;
  for (std::size_t center = 0; center < problem_.k(); ++center) {
    if (const auto& box = boxes_[center])
      start.row(center) = datasets::uniform_in_box(box->min(), box->max(), 1, derive_seed(seed, center));
    if (const auto& position = problem_.fixed(center)) start.row(center) = position->t();
  }
  return start;
}

}  // namespace weber::experiments
