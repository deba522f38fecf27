#include "weber/results/slices.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "weber/results/statistics.hpp"

namespace weber::results {
namespace {

/// The featured configurations, by the values of their swept parameters. The compared ones have none.
using Places = std::map<Parameters, std::vector<std::size_t>>;

Places places_of(const Instance& instance) {
  std::vector<Parameters> swept(instance.configurations.size());
  for (const Sweep& sweep : instance.sweeps) {
    for (const std::size_t index : sweep.configurations) {
      const Configuration& own = instance.configurations[index];
      if (!own.compared) swept[index][sweep.parameter] = own.settings.parameters.at(sweep.parameter);
    }
  }
  Places places;
  for (const std::size_t index : featured_configurations(instance)) places[swept[index]].push_back(index);
  return places;
}

/// The places that agree with `place` in all parameters that they have, itself included.
std::set<Parameters> places_within(const Parameters& place, const Places& places,
                                   const std::set<std::vector<std::string>>& name_lists) {
  std::set<Parameters> found;
  for (const std::vector<std::string>& names : name_lists) {
    Parameters part;
    for (const std::string& name : names) {
      if (place.contains(name)) part[name] = place.at(name);
    }
    if (places.contains(part)) found.insert(part);
  }
  return found;
}

}  // namespace

std::vector<std::size_t> featured_configurations(const Instance& instance) {
  std::set<std::pair<std::string, std::string>> compared;
  for (const Configuration& own : instance.configurations) {
    if (own.compared) compared.emplace(own.settings.method, own.settings.merit);
  }
  std::vector<std::size_t> featured;
  for (std::size_t index = 0; index < instance.configurations.size(); ++index) {
    const Configuration& own = instance.configurations[index];
    if (own.compared || !compared.contains({own.settings.method, own.settings.merit}))
      featured.push_back(index);
  }
  return featured;
}

std::vector<Slice> slices_of(const Instance& instance) {
  const Places places = places_of(instance);
  std::set<std::vector<std::string>> name_lists;
  for (const auto& entry : places) {
    std::vector<std::string> names;
    names.reserve(entry.first.size());
    for (const auto& parameter : entry.first) names.push_back(parameter.first);
    name_lists.insert(names);
  }
  std::set<Parameters> covered;
  for (const auto& entry : places) {
    for (const Parameters& part : places_within(entry.first, places, name_lists)) {
      if (part != entry.first) covered.insert(part);
    }
  }
  std::vector<const Parameters*> widest;
  for (const auto& entry : places) {
    if (!covered.contains(entry.first)) widest.push_back(&entry.first);
  }

  std::vector<Slice> slices(std::clamp<std::size_t>(widest.size(), 1, max_slices));
  for (std::size_t s = 0; s < slices.size() && !widest.empty(); ++s) {
    const Parameters& place = *widest[s == 0 ? 0 : s * (widest.size() - 1) / (slices.size() - 1)];
    Slice& slice = slices[s];
    for (const auto& [name, value] : place)
      slice.label += fmt::format("{}{} = {}", slice.label.empty() ? "" : ", ", name, value);
    for (const Parameters& part : places_within(place, places, name_lists))
      slice.configurations.insert(slice.configurations.end(), places.at(part).begin(), places.at(part).end());
    std::sort(slice.configurations.begin(), slice.configurations.end());
  }
  return slices;
}

Instance restrict_to(const Instance& instance, const Slice& slice) {
  Instance part{.label = instance.label + (slice.label.empty() ? "" : ", " + slice.label),
                .data = instance.data,
                .gauge = instance.gauge,
                .gauge_toml = instance.gauge_toml,
                .sets = instance.sets,
                .fixed = instance.fixed,
                .best_labels = instance.best_labels,
                .bound = instance.bound,
                .time_budget = instance.time_budget};
  std::map<std::size_t, std::size_t> moved;
  const auto take = [&](std::size_t index, bool compared) {
    if (moved.emplace(index, part.configurations.size()).second)
      part.configurations.emplace_back(instance.configurations[index]).compared = compared;
    return moved.at(index);
  };
  for (const std::size_t index : slice.configurations) take(index, true);
  const Run* best = best_run(instance);
  for (std::size_t index = 0; index < instance.configurations.size(); ++index) {
    const std::vector<Run>& runs = instance.configurations[index].runs;
    if (std::any_of(runs.begin(), runs.end(), [&](const Run& run) { return &run == best; }))
      take(index, false);
  }
  // Not a range loop: taking a baseline adds to the list.
  for (std::size_t done = 0; done < moved.size(); ++done) {
    if (const auto baseline = part.configurations[done].baseline) {
      const std::size_t place = take(*baseline, false);
      part.configurations[done].baseline = place;
    }
  }
  return part;
}

}  // namespace weber::results
