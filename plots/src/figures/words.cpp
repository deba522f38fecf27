#include "figures/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace weber::plots {
namespace {

std::string word_symbol(std::string_view word) {
  static const std::map<std::string_view, std::string_view> words{{"dca", "DCA"},
                                                                  {"bdca", "aBDCA"},
                                                                  {"bdca-skip", "aBDCA with skipping"},
                                                                  {"bdca-backoff", "aBDCA with backoff"},
                                                                  {"l2", "‖x‖₂"},
                                                                  {"l1", "‖x‖₁"},
                                                                  {"linf", "‖x‖∞"},
                                                                  {"wine", "Wine"},
                                                                  {"iris", "Iris"},
                                                                  {"pima", "PIMA"},
                                                                  {"ionosphere", "Ionosphere"},
                                                                  {"uscity1217", "USCity"},
                                                                  {"uscity988", "988 US cities"},
                                                                  {"eil76", "EIL76"},
                                                                  {"four-circles", "Four circles"},
                                                                  {"triangle", "Triangle"},
                                                                  {"square", "Square"}};
  if (const std::size_t equals = word.find(" = "); equals != std::string_view::npos)
    return parameter_symbol(word.substr(0, equals)).append(word.substr(equals));
  return std::string(words.contains(word) ? words.at(word) : word);
}

}  // namespace

std::string parameter_symbol(std::string_view name) {
  static const std::map<std::string_view, std::string_view> symbols{{"alpha", "α"},
                                                                    {"beta", "β"},
                                                                    {"gamma", "γ"},
                                                                    {"delta", "δ"},
                                                                    {"mu", "μ"},
                                                                    {"sigma", "σ"},
                                                                    {"tau", "τ"},
                                                                    {"lambda_start", "λₛₜₐᵣₜ"},
                                                                    {"lambda_skip", "λₛₖᵢₚ"},
                                                                    {"lambda_final", "λf"},
                                                                    {"mu_final", "μf"},
                                                                    {"tau_final", "τf"},
                                                                    {"max_iterations", "N"}};
  return std::string(symbols.contains(name) ? symbols.at(name) : name);
}

std::string in_symbols(std::string_view label) {
  const std::size_t comma = label.find(", ");
  if (comma == std::string_view::npos) return word_symbol(label);
  return word_symbol(label.substr(0, comma)) + ", " + in_symbols(label.substr(comma + 2));
}

std::string slug(std::string_view text) {
  std::string name;
  for (const char c : text.substr(0, 100)) {
    if (static_cast<unsigned char>(c) < 0x80 && (std::isalnum(c) != 0 || c == '_')) {
      name += c;
    } else if (!name.empty() && name.back() != '-') {
      name += '-';
    }
  }
  if (name.ends_with('-')) name.pop_back();
  return name.empty() ? "untitled" : name;
}

std::string number(std::string_view pattern, double value) {
  return std::isnan(value) ? "" : fmt::format(fmt::runtime(pattern), value);
}

std::string percent(double share) {
  return std::abs(share) < 5e-7 ? "0%" : number(std::abs(share) < 1e-4 ? "{:.1g}%" : "{:.3g}%", 100 * share);
}

std::string counted(std::size_t count, std::string_view thing) {
  return fmt::format("{} {}{}", count, thing, count == 1 ? "" : "s");
}

std::string cost_change(const results::CostComparison& costs) {
  return (std::abs(costs.mean_change) < 5e-5 ? "0.00%" : fmt::format("{:+.2f}%", 100 * costs.mean_change)) +
         (costs.direction != 0 ? "*" : "");
}

std::string p_value_text(double p_value) {
  return p_value < 1e-3 ? "p < 0.001" : fmt::format("p = {:.2g}", p_value);
}

std::string p_value_text(const results::CostComparison& costs) {
  return costs.lower + costs.higher == 0 ? "all tied" : p_value_text(costs.p_value);
}

std::string cost_verdict(const results::CostComparison& costs) {
  const std::string counts =
      costs.lower + costs.higher == 0 ? "" : fmt::format("{} lower, {} higher, ", costs.lower, costs.higher);
  return fmt::format("{} ({}{})", cost_change(costs), counts, p_value_text(costs));
}

std::string cost_verdict(const std::vector<results::CostComparison>& all) {
  if (all.size() < 2) return all.empty() ? "" : cost_verdict(all[0]);
  const auto count = [&](int direction) {
    return std::ranges::count(all, direction, &results::CostComparison::direction);
  };
  // Even if all of 5 starts agree, that has a chance of 1 in 16.
  if (std::ranges::all_of(all, [](const auto& one) { return one.pairs <= 5; }))
    return "too few starts to test";
  if (count(-1) + count(1) == 0) return fmt::format("no difference found in {} tests", all.size());
  return fmt::format("lower in {} and higher in {} of {} tests", count(-1), count(1), all.size());
}

}  // namespace weber::plots
