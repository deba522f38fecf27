#include "weber/results/result.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

namespace weber::results {

bool Settings::operator<(const Settings& other) const {
  return std::tie(method, merit, parameters) < std::tie(other.method, other.merit, other.parameters);
}

bool Settings::is_dca_family() const {
  return method == "dca" || method == "bdca" || method == "bdca-skip";
}

bool Settings::is_global() const {
  return method == "search" || (method == "vns" && parameters.contains("shakes"));
}

const Configuration* Instance::find_compared(std::string_view method, std::string_view merit) const {
  for (const Configuration& own : configurations) {
    if (own.compared && own.settings.method == method && own.settings.merit == merit) return &own;
  }
  return nullptr;
}

std::string Data::display_name() const {
  return stand_in ? name + " (stand-in)" : name;
}

std::size_t Result::run_count() const {
  std::size_t count = 0;
  for (const Instance& instance : instances) {
    for (const Configuration& configuration : instance.configurations) count += configuration.runs.size();
  }
  return count;
}

bool Result::has_stand_in() const {
  return std::any_of(instances.begin(), instances.end(), [](const Instance& i) { return i.data.stand_in; });
}

std::vector<std::string_view> figure_kinds() {
  return {"solution", "ratios", "steps", "convergence", "sweeps", "profiles"};
}

std::string describe(const Instance& instance) {
  return instance.label + (instance.data.stand_in ? " (stand-in)" : "");
}

std::string describe(const Settings& settings, const std::vector<const Settings*>& others) {
  std::string text = settings.method + (settings.merit.empty() ? "" : ", " + settings.merit);
  for (const auto& parameter : settings.parameters) {
    const auto differs = [&](const Settings* other) {
      if (other->method != settings.method || other->merit != settings.merit) return false;
      const auto theirs = other->parameters.find(parameter.first);
      return theirs == other->parameters.end() || theirs->second != parameter.second;
    };
    if (std::any_of(others.begin(), others.end(), differs)) {
      text += fmt::format(", {} = {}", parameter.first, parameter.second);
    }
  }
  return text;
}

std::string describe(const Settings& settings, const Instance& instance) {
  std::vector<const Settings*> others;
  others.reserve(instance.configurations.size());
  for (const Configuration& other : instance.configurations) others.push_back(&other.settings);
  return describe(settings, others);
}

}  // namespace weber::results
