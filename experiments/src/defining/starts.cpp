#include <fmt/format.h>

#include "defining/plan_parts.hpp"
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
  if (rule.text() == "points") return std::nullopt;
  if (rule.text() != "box") {
    rule.fail("unknown start rule; " +
              datasets::suggest(rule.text(), std::vector<std::string_view>{"points", "box"}));
  }
  return Box{arma::min(problem.points()).t(), arma::max(problem.points()).t()};
}

}  // namespace

std::vector<arma::mat> draw_starts(const Problem& problem, const std::optional<TomlValue>& rule,
                                   const std::optional<TomlValue>& centers, std::size_t count,
                                   std::uint64_t seed) {
  const arma::mat given = rule && rule->is_array() ? read_start(*rule, problem) : arma::mat{};
  std::vector<std::optional<Box>> boxes(problem.k(), rule ? shared_box(*rule, problem) : std::nullopt);
  const std::vector<TomlValue> tables = centers ? centers->items() : std::vector<TomlValue>{};
  for (std::size_t center = 0; center < tables.size(); ++center) {
    if (const auto own = tables[center].find("start")) boxes[center] = read_start_box(*own, problem);
  }

  std::vector<arma::mat> starts(count);
  for (std::size_t index = 0; index < count; ++index) {
    const std::uint64_t own_seed = derive_seed(seed, index);
    starts[index] = given.is_empty() ? random_points(problem.points(), problem.k(), own_seed) : given;
    for (std::size_t center = 0; center < problem.k(); ++center) {
      if (const auto& box = boxes[center]) {
        starts[index].row(center) =
            datasets::uniform_in_box(box->min(), box->max(), 1, derive_seed(own_seed, center));
      }
      if (const auto& position = problem.fixed(center)) starts[index].row(center) = position->t();
    }
  }
  return starts;
}

}  // namespace weber::experiments
