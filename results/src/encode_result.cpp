#include <cmath>
#include <functional>
#include <set>

#include "hdf5_group.hpp"
#include "set_rows.hpp"
#include "weber/results/store.hpp"

namespace weber::results {
namespace {

using hdf5::Group;

void append_rows(std::vector<double>& values, const arma::mat& matrix) {
  const arma::mat transposed = matrix.t();
  values.insert(values.end(), transposed.begin(), transposed.end());
}

void write_matrix(const Group& group, const std::string& name, const arma::mat& matrix) {
  std::vector<double> values;
  append_rows(values, matrix);
  group.write(name, values, {matrix.n_rows, matrix.n_cols});
}

template <class T, class Items, class Field>
void write_column(const Group& group, const std::string& name, const Items& items, const Field& field) {
  std::vector<T> column;
  column.reserve(items.size());
  for (const auto& item : items) column.push_back(static_cast<T>(std::invoke(field, item)));
  group.write(name, column);
}

void write_facts(const Group& group, const Facts& facts) {
  for (const auto& [name, value] : facts) group.set(name, value);
}

void write_data(const Group& group, const Data& data) {
  write_facts(group, {{"dataset", data.name},
                      {"credit", data.credit},
                      {"checksum", data.checksum},
                      {"how_to_get", data.how_to_get}});
  group.set<std::uint64_t>("stand_in", data.stand_in ? 1 : 0);
  group.set<std::uint64_t>("geographic", data.geographic ? 1 : 0);
  group.write("columns", data.columns);
  write_matrix(group, "points", data.points);
  group.write("weights", std::vector<double>(data.weights.begin(), data.weights.end()));
  if (data.outlines.empty()) return;
  std::vector<double> vertices;
  for (const arma::mat& outline : data.outlines) append_rows(vertices, outline);
  group.write("outline_vertices", vertices, {vertices.size() / 2, 2});
  write_column<std::uint64_t>(group, "outline_sizes", data.outlines, &arma::mat::n_rows);
}

void write_constraints(const Group& group, const Instance& instance) {
  const Group sets = group.create("sets");
  std::size_t count = 0;
  arma::mat fixed(instance.k(), instance.data.points.n_cols, arma::fill::value(NAN));
  for (std::size_t center = 0; center < instance.k(); ++center) {
    if (const auto& position = instance.fixed[center]) fixed.row(center) = position->t();
    for (const ConvexSet& set : instance.sets[center]) {
      const SetRows stored = to_rows(set);
      const Group entry = sets.create(std::to_string(count++));
      entry.set<std::uint64_t>("center", center);
      entry.set("kind", stored.kind);
      write_matrix(entry, "rows", stored.rows);
    }
  }
  write_matrix(group, "fixed", fixed);
}

void write_configurations(const Group& group, const std::vector<Configuration>& all) {
  using Entry = const Configuration&;
  write_column<std::string>(group, "method", all, [](Entry c) { return c.settings.method; });
  write_column<std::string>(group, "merit", all, [](Entry c) { return c.settings.merit; });
  write_column<std::uint64_t>(group, "compared", all, &Configuration::compared);
  write_column<std::int64_t>(group, "baseline", all, [](Entry c) {
    return c.baseline ? static_cast<std::int64_t>(*c.baseline) : -1;
  });
  std::set<std::string> names;
  for (Entry configuration : all) {
    for (const auto& parameter : configuration.settings.parameters) names.insert(parameter.first);
  }
  const Group parameters = group.create("parameters");
  for (const std::string& name : names) {
    write_column<double>(parameters, name, all, [&](Entry c) {
      return c.settings.parameters.contains(name) ? c.settings.parameters.at(name) : NAN;
    });
  }
}

void write_histories(const Group& group, const std::vector<const Run*>& runs) {
  std::vector<Improvement> all;
  for (const Run* run : runs) all.insert(all.end(), run->history.begin(), run->history.end());
  write_column<std::uint64_t>(group, "size", runs, [](const Run* run) { return run->history.size(); });
  write_column<double>(group, "seconds", all, &Improvement::seconds);
  write_column<double>(group, "cost", all, &Improvement::cost);
}

void write_runs(const Group& problem, const Instance& instance) {
  const Group group = problem.create("runs");
  const arma::mat no_centers(instance.k(), instance.data.points.n_cols, arma::fill::value(NAN));
  std::vector<const Run*> runs;
  std::vector<std::uint64_t> configurations;
  std::vector<std::uint64_t> starts;
  std::vector<double> centers;
  for (std::size_t index = 0; index < instance.configurations.size(); ++index) {
    std::uint64_t start = 0;
    for (const Run& run : instance.configurations[index].runs) {
      runs.push_back(&run);
      configurations.push_back(index);
      starts.push_back(start++);
      append_rows(centers, run.centers.is_empty() ? no_centers : run.centers);
    }
  }
  group.write("configuration", configurations);
  group.write("start", starts);
  group.write("centers", centers, {runs.size(), no_centers.n_rows, no_centers.n_cols});
  write_column<double>(group, "cost", runs, &Run::cost);
  write_column<double>(group, "max_violation", runs, &Run::max_violation);
  write_column<double>(group, "seconds", runs, &Run::seconds);
  write_column<std::uint64_t>(group, "iterations", runs, &Run::iterations);
  write_column<std::uint64_t>(group, "merit_evaluations", runs, &Run::merit_evaluations);
  write_column<std::string>(group, "stop_reason", runs, &Run::stop_reason);
  write_column<std::string>(group, "error", runs, &Run::error);
  if (!instance.time_budget) return;
  write_column<std::uint64_t>(group, "restarts", runs, &Run::restarts);
  write_histories(problem.create("histories"), runs);
}

void write_traces(const Group& group, const std::vector<Configuration>& configurations) {
  for (std::size_t index = 0; index < configurations.size(); ++index) {
    const Trace& trace = configurations[index].trace;
    if (trace.lambda.empty()) continue;
    const Group entry = group.create(std::to_string(index));
    entry.write("lambda", trace.lambda);
    entry.write("stage_start", trace.stage_start);
    entry.write("iteration", trace.iteration);
    entry.write("cost", trace.cost);
  }
}

void write_instance(const Group& group, const Instance& instance) {
  write_facts(group,
              {{"label", instance.label}, {"gauge", instance.gauge}, {"gauge_toml", instance.gauge_toml}});
  group.set<std::uint64_t>("k", instance.k());
  if (instance.bound) {
    group.set("lower_bound", instance.bound->value);
    group.set("best_known_cost", instance.bound->best_cost);
  }
  if (instance.time_budget) {
    group.set("time_budget", *instance.time_budget);
    group.write("start_toml", std::vector{instance.start_toml});
  }
  write_data(group, instance.data);
  write_constraints(group, instance);
  std::vector<double> starts;
  for (const arma::mat& start : instance.starts) append_rows(starts, start);
  group.write("starts", starts, {instance.starts.size(), instance.k(), instance.data.points.n_cols});
  group.write("best_labels", instance.best_labels);
  write_configurations(group.create("configurations"), instance.configurations);
  write_runs(group, instance);
  write_traces(group.create("traces"), instance.configurations);
  const Group sweeps = group.create("sweeps");
  for (std::size_t index = 0; index < instance.sweeps.size(); ++index) {
    const Group entry = sweeps.create(std::to_string(index));
    entry.set("parameter", instance.sweeps[index].parameter);
    entry.write("configurations", instance.sweeps[index].configurations);
  }
}

void write_root(const Group& root, const Result& result) {
  write_facts(root, {{"format", std::string(format_name)}, {"name", result.name}, {"title", result.title}});
  root.set("format_version", format_version);
  root.set("seed", result.seed);
  root.set<std::uint64_t>("builtin", result.builtin ? 1 : 0);
  root.set<std::uint64_t>("stand_in", result.has_stand_in() ? 1 : 0);
  root.write("definition", std::vector{result.definition});
  root.write("figures", result.figures);
  write_facts(root.create("fingerprint"), result.fingerprint);
  write_facts(root.create("provenance"), result.provenance);
  const Group problems = root.create("problems");
  for (std::size_t index = 0; index < result.instances.size(); ++index) {
    write_instance(problems.create(std::to_string(index)), result.instances[index]);
  }
}

}  // namespace

std::string encode_result(const Result& result) {
  return Group::build_file([&](const Group& root) { write_root(root, result); });
}

}  // namespace weber::results
