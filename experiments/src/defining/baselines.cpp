#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "defining/plan_parts.hpp"
#include "weber/datasets/text.hpp"

namespace weber::experiments {
namespace {

using results::Configuration;

bool agree_where_both_read(const results::Settings& a, const results::Settings& b) {
  return std::all_of(a.parameters.begin(), a.parameters.end(), [&](const auto& parameter) {
    const auto other = b.parameters.find(parameter.first);
    return other == b.parameters.end() || other->second == parameter.second;
  });
}

/// The configurations of the chosen method, and of the chosen merit if there is one.
std::vector<std::size_t> baseline_candidates(const std::optional<TomlValue>& choice,
                                             const std::vector<Configuration>& all) {
  const bool is_table = choice && choice->is_table();
  if (is_table) choice->allow_keys({"method", "merit"});
  const std::string method = !choice ? "dca" : (is_table ? choice->at("method") : *choice).text();
  const std::optional<TomlValue> merit = is_table ? choice->find("merit") : std::nullopt;
  std::vector<std::size_t> found;
  std::set<std::string_view> methods;
  for (std::size_t index = 0; index < all.size(); ++index) {
    const results::Settings& settings = all[index].settings;
    methods.insert(settings.method);
    if (settings.method == method && (!merit || settings.merit == merit->text())) found.push_back(index);
  }
  if (!choice || !found.empty()) return found;
  if (merit && methods.contains(method)) merit->fail(fmt::format("{} is not run with this merit", method));
  choice->fail("the baseline must be a method that is run; " +
               datasets::suggest(method, std::vector<std::string_view>(methods.begin(), methods.end())));
}

}  // namespace

void assign_baselines(const std::optional<TomlValue>& choice, std::vector<Configuration>& configurations) {
  const std::vector<std::size_t> candidates = baseline_candidates(choice, configurations);
  for (const std::size_t index : candidates) configurations[index].baseline = index;
  for (Configuration& own : configurations) {
    // The first that agrees in every parameter that both read: with the same merit, if there is such a one.
    for (const bool any_merit : {false, true}) {
      for (auto index = candidates.begin(); !own.baseline && index != candidates.end(); ++index) {
        const results::Settings& other = configurations[*index].settings;
        if ((any_merit || other.merit == own.settings.merit) && agree_where_both_read(other, own.settings))
          own.baseline = *index;
      }
    }
  }
}

}  // namespace weber::experiments
