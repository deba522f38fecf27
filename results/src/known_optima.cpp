#include "weber/results/known_optima.hpp"

#include <fmt/format.h>

#include <charconv>
#include <map>

namespace weber::results {

std::optional<LowerBound> known_optimum(std::string_view dataset, std::size_t k) {
  static const std::map<std::string_view, std::string_view> files{
#include "optima.inc"
  };
  // A row begins with instance, k, cost, lower_bound.
  const std::string_view table = files.begin()->second;
  const std::string key = fmt::format("\n{},{},", dataset, k);
  const std::size_t row = table.find(key);
  if (row == std::string_view::npos) return std::nullopt;
  LowerBound bound;
  const char* end = table.data() + table.size();
  std::from_chars(std::from_chars(&table[row + key.size()], end, bound.best_cost).ptr + 1, end, bound.value);
  return bound;
}

}  // namespace weber::results
