#include <fmt/format.h>

#include <cmath>
#include <stdexcept>

#include "hdf5_group.hpp"
#include "set_rows.hpp"
#include "weber/datasets/files.hpp"
#include "weber/results/store.hpp"

namespace weber::results {
namespace {

using hdf5::Group;

arma::mat from_row_major(const double* values, std::size_t rows, std::size_t columns) {
  return arma::mat(values, columns, rows).t();
}

arma::mat read_matrix(const Group& group, const std::string& name) {
  const hdf5::Shape shape = group.shape(name);
  if (shape.size() != 2 || shape[0] == 0 || shape[1] == 0) group.fail(name, "is not a matrix");
  return from_row_major(group.read<double>(name).data(), shape[0], shape[1]);
}

/// Matrices of k centers each.
std::vector<arma::mat> read_stack(const Group& group, const std::string& name, std::size_t count,
                                  const Instance& instance) {
  const std::size_t k = instance.k();
  const std::size_t n = instance.data.points.n_cols;
  const std::vector<double> values = group.read<double>(name, {count, k, n});
  std::vector<arma::mat> stack(count);
  for (std::size_t i = 0; i < count; ++i) stack[i] = from_row_major(&values[i * k * n], k, n);
  return stack;
}

std::vector<std::uint64_t> read_indices(const Group& group, const std::string& name, std::size_t limit) {
  std::vector<std::uint64_t> indices = group.read<std::uint64_t>(name);
  for (const std::uint64_t index : indices) {
    if (index >= limit) group.fail(name, "holds an index out of range");
  }
  return indices;
}

/// The members "0", "1", and so on.
std::vector<Group> numbered(const Group& parent, const std::string& name) {
  const Group group = parent.open(name);
  const std::size_t count = group.members().size();
  std::vector<Group> entries;
  entries.reserve(count);
  for (std::size_t i = 0; i < count; ++i) entries.push_back(group.open(std::to_string(i)));
  return entries;
}

Facts read_facts(const Group& group) {
  Facts facts;
  for (const std::string& name : group.attributes()) facts[name] = group.get<std::string>(name);
  return facts;
}

Data read_data(const Group& group) {
  Data data{.name = group.get<std::string>("dataset"),
            .credit = group.get<std::string>("credit"),
            .checksum = group.get<std::string>("checksum"),
            .stand_in = group.get<std::uint64_t>("stand_in") != 0,
            .how_to_get = group.get<std::string>("how_to_get"),
            .geographic = group.get<std::uint64_t>("geographic") != 0,
            .columns = group.read<std::string>("columns"),
            .points = read_matrix(group, "points")};
  data.weights = group.read<double>("weights", {data.points.n_rows});
  if (!group.has("outline_sizes")) return data;
  const std::vector<double> vertices = group.read<double>("outline_vertices");
  std::size_t used = 0;
  for (const std::uint64_t size : group.read<std::uint64_t>("outline_sizes")) {
    if (size > (vertices.size() - used) / 2) group.fail("outline_sizes", "exceeds the vertices");
    data.outlines.push_back(from_row_major(vertices.data() + used, size, 2));
    used += 2 * size;
  }
  return data;
}

void read_constraints(const Group& group, Instance& instance) {
  const arma::mat fixed = read_matrix(group, "fixed");
  if (fixed.n_cols != instance.data.points.n_cols) group.fail("fixed", "has the wrong dimension");
  instance.sets.resize(fixed.n_rows);
  instance.fixed.resize(fixed.n_rows);
  for (std::size_t center = 0; center < fixed.n_rows; ++center) {
    if (!std::isnan(fixed(center, 0))) instance.fixed[center] = fixed.row(center).t();
  }
  for (const Group& entry : numbered(group, "sets")) {
    const auto center = entry.get<std::uint64_t>("center");
    ConvexSet set = from_rows({entry.get<std::string>("kind"), read_matrix(entry, "rows")});
    if (center >= instance.k() || dimension(set) != fixed.n_cols) entry.fail("", "does not fit the problem");
    instance.sets[center].push_back(std::move(set));
  }
}

std::vector<Configuration> read_configurations(const Group& group) {
  const auto methods = group.read<std::string>("method");
  const std::size_t count = methods.size();
  const auto merits = group.read<std::string>("merit", {count});
  const auto compared = group.read<std::uint64_t>("compared", {count});
  const auto baselines = group.read<std::int64_t>("baseline", {count});
  std::vector<Configuration> all;
  for (std::size_t i = 0; i < count; ++i) {
    all.push_back({.settings = {methods[i], merits[i]}, .compared = compared[i] != 0});
    if (baselines[i] >= static_cast<std::int64_t>(count)) group.fail("baseline", "is out of range");
    if (baselines[i] >= 0) all[i].baseline = baselines[i];
  }
  const Group parameters = group.open("parameters");
  for (const std::string& name : parameters.members()) {
    const auto values = parameters.read<double>(name, {count});
    for (std::size_t i = 0; i < count; ++i) {
      if (!std::isnan(values[i])) all[i].settings.parameters[name] = values[i];
    }
  }
  return all;
}

template <class T>
void read_column(const Group& group, const std::string& name, std::vector<Run>& runs, T Run::*field) {
  std::vector<T> column = group.read<T>(name, {runs.size()});
  for (std::size_t i = 0; i < runs.size(); ++i) runs[i].*field = std::move(column[i]);
}

void read_histories(const Group& group, std::vector<Run>& runs) {
  const auto sizes = group.read<std::uint64_t>("size", {runs.size()});
  const auto seconds = group.read<double>("seconds");
  const auto costs = group.read<double>("cost", {seconds.size()});
  for (std::size_t i = 0, next = 0; i < runs.size(); ++i) {
    if (sizes[i] > seconds.size() - next) group.fail("size", "exceeds the entries");
    for (; runs[i].history.size() < sizes[i]; ++next) runs[i].history.push_back({seconds[next], costs[next]});
  }
}

void read_runs(const Group& problem, Instance& instance) {
  const Group group = problem.open("runs");
  const auto owners = read_indices(group, "configuration", instance.configurations.size());
  const auto starts = group.read<std::uint64_t>("start", {owners.size()});
  std::vector<arma::mat> centers = read_stack(group, "centers", owners.size(), instance);
  std::vector<Run> runs(owners.size());
  read_column(group, "cost", runs, &Run::cost);
  read_column(group, "max_violation", runs, &Run::max_violation);
  read_column(group, "seconds", runs, &Run::seconds);
  read_column(group, "iterations", runs, &Run::iterations);
  read_column(group, "merit_evaluations", runs, &Run::merit_evaluations);
  read_column(group, "stop_reason", runs, &Run::stop_reason);
  read_column(group, "error", runs, &Run::error);
  if (instance.time_budget) {
    read_column(group, "restarts", runs, &Run::restarts);
    read_histories(problem.open("histories"), runs);
  }
  for (std::size_t i = 0; i < runs.size(); ++i) {
    std::vector<Run>& own = instance.configurations[owners[i]].runs;
    if (starts[i] != own.size() || starts[i] >= instance.starts.size())
      group.fail("start", "is out of order");
    if (!runs[i].failed()) runs[i].centers = std::move(centers[i]);
    own.push_back(std::move(runs[i]));
  }
}

Trace read_trace(const Group& group) {
  Trace trace{.lambda = group.read<double>("lambda"),
              .stage_start = group.read<std::uint64_t>("stage_start"),
              .iteration = group.read<std::uint64_t>("iteration")};
  trace.cost = group.read<double>("cost", {trace.iteration.size()});
  return trace;
}

Sweep read_sweep(const Group& group, const std::vector<Configuration>& all) {
  Sweep sweep{group.get<std::string>("parameter"), read_indices(group, "configurations", all.size())};
  if (sweep.configurations.empty()) group.fail("configurations", "is empty");
  for (const std::uint64_t index : sweep.configurations) {
    if (!all[index].settings.parameters.contains(sweep.parameter)) group.fail("parameter", "is unknown");
  }
  return sweep;
}

Instance read_instance(const Group& group) {
  Instance instance{.label = group.get<std::string>("label"),
                    .data = read_data(group),
                    .gauge = group.get<std::string>("gauge"),
                    .gauge_toml = group.get<std::string>("gauge_toml")};
  if (group.has_attribute("lower_bound"))
    instance.bound = {group.get<double>("lower_bound"), group.get<double>("best_known_cost")};
  if (group.has_attribute("time_budget")) {
    instance.time_budget = group.get<double>("time_budget");
    instance.start_toml = group.read<std::string>("start_toml", {1})[0];
  }
  read_constraints(group, instance);
  instance.starts = read_stack(group, "starts", group.shape("starts").at(0), instance);
  instance.best_labels = read_indices(group, "best_labels", instance.k());
  if (!instance.best_labels.empty() && instance.best_labels.size() != instance.data.points.n_rows) {
    group.fail("best_labels", "does not fit the points");
  }
  instance.configurations = read_configurations(group.open("configurations"));
  read_runs(group, instance);
  const Group traces = group.open("traces");
  for (std::size_t index = 0; index < instance.configurations.size(); ++index) {
    const std::string name = std::to_string(index);
    if (traces.has(name)) instance.configurations[index].trace = read_trace(traces.open(name));
  }
  for (const Group& entry : numbered(group, "sweeps")) {
    instance.sweeps.push_back(read_sweep(entry, instance.configurations));
  }
  return instance;
}

Result read_root(const Group& root) {
  Result result{.name = root.get<std::string>("name"),
                .title = root.get<std::string>("title"),
                .definition = root.read<std::string>("definition", {1})[0],
                .builtin = root.get<std::uint64_t>("builtin") != 0,
                .seed = root.get<std::uint64_t>("seed"),
                .figures = root.read<std::string>("figures"),
                .fingerprint = read_facts(root.open("fingerprint")),
                .provenance = read_facts(root.open("provenance"))};
  for (const Group& entry : numbered(root, "problems")) result.instances.push_back(read_instance(entry));
  if (result.instances.empty()) root.fail("problems", "is empty");
  return result;
}

}  // namespace

Result decode_result(std::string_view bytes, const std::string& file) {
  std::string cause = "is not a result of a weber experiment";
  try {
    const Group root = Group::open_file(bytes);
    if (root.has_attribute("format") && root.get<std::string>("format") == format_name) {
      const auto version = root.get<std::uint64_t>("format_version");
      if (version <= format_version) return read_root(root);
      cause = fmt::format("has format version {}, and this weber reads up to {}: use a newer weber", version,
                          format_version);
    }
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    cause = fmt::format("is damaged or is no result file: {}", error.what());
  }
  throw std::invalid_argument(fmt::format("{} {}", file, cause));
}

Result read_result(const std::filesystem::path& path) {
  return decode_result(datasets::read_file(path), path.string());
}

}  // namespace weber::results
