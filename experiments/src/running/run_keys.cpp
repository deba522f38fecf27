#include "running/run_keys.hpp"

#include <map>

#include "defining/methods.hpp"
#include "running/bytes.hpp"
#include "weber/datasets/checksum.hpp"
#include "weber/random.hpp"

namespace weber::experiments {
namespace {

std::uint64_t key_of(std::string_view bytes) {
  return std::stoull(datasets::sha256(bytes).substr(0, 16), nullptr, 16);
}

struct SetBytes {
  std::string& bytes;

  void operator()(const Ball& ball) const { put(bytes, ball.center(), ball.radius()); }
  void operator()(const Box& box) const { put(bytes, box.min(), box.max()); }
  void operator()(const Halfspace& halfspace) const { put(bytes, halfspace.normal(), halfspace.offset()); }
  void operator()(const Polygon& polygon) const { put(bytes, polygon.vertices()); }
};

std::string fact_or_empty(const results::Facts& facts, const std::string& name) {
  return facts.contains(name) ? facts.at(name) : "";
}

std::uint64_t settings_key(const results::Result& result, const results::Instance& instance,
                           const results::Settings& settings, std::uint64_t problem) {
  std::string solver = fact_or_empty(result.fingerprint, "solver");
  const std::string program = fact_or_empty(result.fingerprint, program_fact(settings.method));
  const bool is_function = !settings.is_dca_family() && settings.method != "search" && program.empty();
  if (!is_function && !has_registered_gauge(instance)) solver = solver.substr(0, solver.find(own_code_mark));
  std::string bytes;
  put(bytes, problem, result.seed, solver, program, settings.method, settings.merit);
  if (instance.time_budget) put(bytes, *instance.time_budget, instance.start_toml);
  for (const auto& [name, value] : settings.parameters) put(bytes, name, value);
  return key_of(bytes);
}

}  // namespace

std::uint64_t problem_key(const results::Instance& instance) {
  const results::Data& data = instance.data;
  std::string bytes;
  put(bytes, data.checksum, data.weights, data.geographic, instance.gauge_toml);
  for (std::size_t center = 0; center < instance.k(); ++center) {
    put(bytes, instance.fixed[center].value_or(arma::vec{}), instance.sets[center].size());
    for (const ConvexSet& set : instance.sets[center]) {
      put(bytes, set.index());
      std::visit(SetBytes{bytes}, set);
    }
  }
  return key_of(bytes);
}

RunKeys::RunKeys(const results::Result& result) {
  std::map<std::uint64_t, std::uint64_t> copies;  // An experiment may hold one problem twice.
  for (const results::Instance& instance : result.instances) {
    const std::uint64_t plain = problem_key(instance);
    const std::uint64_t problem = derive_seed(plain, copies[plain]++);
    Parts& parts = instances_.emplace_back();
    for (const results::Configuration& configuration : instance.configurations)
      parts.configurations.push_back(settings_key(result, instance, configuration.settings, problem));
    for (const arma::mat& start : instance.starts) {
      std::string bytes;
      put(bytes, parts.starts.size(), start);
      parts.starts.push_back(key_of(bytes));
    }
  }
}

std::uint64_t RunKeys::of(std::size_t instance, std::size_t configuration, std::size_t start,
                          bool traced) const {
  const Parts& parts = instances_[instance];
  return derive_seed(derive_seed(parts.configurations[configuration], parts.starts[start]), traced ? 1 : 0);
}

}  // namespace weber::experiments
