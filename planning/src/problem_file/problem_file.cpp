#include "weber/planning/problem_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "weber/datasets/text.hpp"

namespace weber::planning {
namespace {

using Keys = std::vector<std::string_view>;

Keys joined_keys(Keys keys, const Keys& more) {
  keys.insert(keys.end(), more.begin(), more.end());
  return keys;
}

std::vector<TomlValue> center_tables(const TomlValue& root) {
  const auto centers = root.find("center");
  if (centers && centers->is_table()) centers->fail("write [[center]], with two brackets, for each center");
  return centers ? centers->items() : std::vector<TomlValue>{};
}

}  // namespace

Gauge read_gauge(const TomlValue& value) {
  if (value.is_text()) {
    const std::string name = value.text();
    if (name == "l2") return Gauge::l2();
    if (name == "l1") return Gauge::l1();
    if (name == "linf") return Gauge::linf();
    value.fail(
        fmt::format("unknown gauge {}; the choices are l2, l1, linf, {{ lp = P }}, {{ ellipsoid = ... }} and "
                    "{{ polytope = ... }}",
                    datasets::in_quotes(name)));
  }
  const std::string kind = value.only_key({"lp", "ellipsoid", "polytope"});
  const TomlValue body = value.at(kind);
  return body.checked([&] {
    if (kind == "lp") return Gauge::lp(body.number());
    if (kind == "polytope") return Gauge::polytope(body.matrix());
    body.allow_keys({"shape", "center"});
    const auto center = body.find("center");
    return Gauge::ellipsoid(body.at("shape").matrix(), center ? center->vector() : arma::vec{});
  });
}

ConvexSet read_set(const TomlValue& value) {
  const std::string kind = value.only_key({"ball", "box", "halfspace", "polygon"});
  const TomlValue body = value.at(kind);
  return body.checked([&]() -> ConvexSet {
    if (kind == "ball") {
      body.allow_keys({"center", "radius"});
      return Ball{body.at("center").vector(), body.at("radius").number()};
    }
    if (kind == "box") {
      body.allow_keys({"min", "max"});
      return Box{body.at("min").vector(), body.at("max").vector()};
    }
    if (kind == "halfspace") {
      body.allow_keys({"normal", "offset"});
      return Halfspace{body.at("normal").vector(), body.at("offset").number()};
    }
    return Polygon{body.matrix()};
  });
}

std::optional<std::size_t> read_k(const TomlValue& root) {
  if (const auto k = root.find("k")) return k->count(1, Problem::max_centers);
  if (const std::size_t tables = center_tables(root).size()) return tables;
  if (const auto start = root.find("start"); start && start->is_array()) return start->matrix().n_rows;
  return std::nullopt;
}

void read_centers(const TomlValue& root, Problem& problem, const Keys& other_keys) {
  const std::vector<TomlValue> tables = center_tables(root);
  if (tables.size() > problem.k()) {
    tables[problem.k()].fail(
        fmt::format("there are {} [[center]] tables, but k is {}", tables.size(), problem.k()));
  }
  for (std::size_t center = 0; center < tables.size(); ++center) {
    tables[center].allow_keys(joined_keys({"within", "fixed"}, other_keys));
    if (const auto within = tables[center].find("within")) {
      for (const TomlValue& set : within->is_table() ? std::vector{*within} : within->items()) {
        set.checked([&] { problem.constrain(center, read_set(set)); });
      }
    }
    if (const auto fixed = tables[center].find("fixed")) {
      fixed->checked([&] { problem.fix(center, fixed->vector()); });
    }
  }
}

arma::mat read_start(const TomlValue& value, const Problem& problem) {
  arma::mat start = value.matrix();
  value.checked([&] { problem.check_centers(start, "starting centers"); });
  return start;
}

void read_solver(const TomlValue& table, Options& options, const Keys& other_keys) {
  const Keys settings =
      joined_keys({"method", "merit", "seed", "threads", "time_limit", "effort"}, parameter_names());
  table.allow_keys(joined_keys(settings, other_keys));
  for (const std::string& key : table.keys()) {
    if (std::find(other_keys.begin(), other_keys.end(), key) != other_keys.end()) continue;
    const TomlValue value = table.at(key);
    value.checked([&] {
      if (key == "method") {
        options.method = parse_method(value.text());
      } else if (key == "merit") {
        options.dca.merit = parse_merit(value.text());
      } else if (key == "seed") {
        options.seed = value.count();
      } else if (key == "threads") {
        options.threads = value.count();
      } else if (key == "time_limit") {
        options.time_limit = value.number();
      } else if (key == "effort") {
        if (table.find("time_limit")) value.fail("give either effort or time_limit");
        options.effort = value.number();
      } else {
        set_parameter(options.dca, key, value.number());
      }
    });
  }
  table.checked([&] { validate(options); });
}

std::string read_column(const TomlValue& value) {
  return value.is_number() ? std::to_string(value.count(1)) : value.text();
}

Keys table_keys() {
  return {"columns", "weights",  "geo",   "delimiter", "decimal", "header",
          "skip",    "encoding", "sheet", "lat",       "lon"};
}

datasets::ReadOptions read_table_options(const TomlValue& table) {
  datasets::ReadOptions options;
  if (const auto columns = table.find("columns")) {
    for (const TomlValue& column : columns->items()) options.columns.push_back(read_column(column));
    if (options.columns.empty()) columns->fail("the list is empty");
  }
  if (const auto weights = table.find("weights")) options.weights = read_column(*weights);
  if (const auto column = table.find("lat")) options.latitude = read_column(*column);
  if (const auto column = table.find("lon")) options.longitude = read_column(*column);
  if (const auto geo = table.find("geo")) options.geo = geo->flag();
  if (const auto mark = table.find("delimiter")) {
    options.delimiter = mark->checked([&] { return datasets::parse_delimiter(mark->text()); });
  }
  if (const auto mark = table.find("decimal")) {
    options.decimal = mark->checked([&] { return datasets::parse_decimal(mark->text()); });
  }
  if (const auto header = table.find("header")) options.header = header->flag();
  if (const auto skip = table.find("skip")) options.skip = skip->count();
  if (const auto encoding = table.find("encoding")) options.encoding = encoding->text();
  if (const auto sheet = table.find("sheet")) options.sheet = sheet->text();
  return options;
}

std::filesystem::path read_path(const TomlValue& value, const std::filesystem::path& folder) {
  const std::string text = value.text();
  if (text.empty() || text.find('\0') != std::string::npos) value.fail("expected the name of a file");
  return folder / text;
}

Keys problem_keys() {
  return joined_keys({"points", "k", "gauge", "start", "center", "solver"}, table_keys());
}

}  // namespace weber::planning
