#include "solve/request.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "weber/datasets/text.hpp"
#include "weber/experiments/problem_file.hpp"

namespace weber::cli {
namespace {

using experiments::TomlValue;

Request request_from_file(const std::filesystem::path& path) {
  Request request;
  const TomlValue& root = request.file.emplace(TomlValue::read(path));
  for (const char* key : {"run", "starts"}) {
    if (const auto value = root.find(key))
      value->fail("this belongs in an experiment, which `weber run` takes");
  }
  root.allow_keys(experiments::problem_keys());
  if (const auto solver = root.find("solver")) experiments::read_solver(*solver, request.options);
  if (const auto gauge = root.find("gauge")) request.gauge = experiments::read_gauge(*gauge);
  request.reading = experiments::read_table_options(root);
  request.k = experiments::read_k(root);
  request.points = experiments::read_path(root.at("points"), path.parent_path());
  return request;
}

/// l2, l1, linf, l1.5, or a table as in a problem file.
Gauge parse_gauge(const std::string& text) {
  if (text.starts_with('{'))
    return experiments::read_gauge(TomlValue::parse("gauge = " + text, "--gauge").at("gauge"));
  const std::string name = datasets::lower(text);
  if (name == "linf") return Gauge::linf();
  const std::size_t digit = name.starts_with("lp:") || name.starts_with("lp=") ? 3 : 1;
  if (!name.starts_with('l') || name.find_first_of("0123456789") != digit) {
    throw std::invalid_argument(
        fmt::format("unknown gauge {}; the choices are l2, l1, linf, another lp norm such as l1.5, or a {{ "
                    "table }} as in a problem file",
                    datasets::in_quotes(text)));
  }
  const double p = to_number("gauge", name.substr(digit));
  return p == 2 ? Gauge::l2() : p == 1 ? Gauge::l1() : Gauge::lp(p);
}

void apply_k(std::string_view text, Request& request) {
  constexpr std::size_t longest_range = 1000;
  if (const std::size_t dash = text.find_first_of("-:", 1); dash != std::string_view::npos) {
    throw std::invalid_argument(
        fmt::format("-k {}: write a range with two dots, as 2..12", datasets::printable(text)));
  }
  const std::size_t dots = text.find("..");
  request.k = to_count("k", text.substr(0, dots), 1, Problem::max_centers);
  if (dots == std::string_view::npos) return;
  request.last_k = to_count("k", text.substr(dots + 2), 1, Problem::max_centers);
  if (*request.last_k < *request.k || *request.last_k - *request.k >= longest_range) {
    throw std::invalid_argument(
        fmt::format("-k {}: a range must rise, and may hold at most {} values", text, longest_range));
  }
}

void apply_reading_flags(const Arguments& arguments, datasets::ReadOptions& reading) {
  if (const auto list = arguments.text("columns")) reading.columns = split_at_commas(*list);
  if (const auto column = arguments.text("weights")) reading.weights = *column;
  if (arguments.has("geo")) reading.geo = true;
  if (const auto mark = arguments.text("delimiter")) reading.delimiter = datasets::parse_delimiter(*mark);
  if (const auto mark = arguments.text("decimal")) reading.decimal = datasets::parse_decimal(*mark);
  if (const auto header = arguments.text("header")) {
    if (*header != "yes" && *header != "no") throw std::invalid_argument("--header must be yes or no");
    reading.header = *header == "yes";
  }
  if (const auto lines = arguments.count("skip")) reading.skip = *lines;
  if (const auto encoding = arguments.text("encoding")) reading.encoding = *encoding;
  if (const auto sheet = arguments.text("sheet")) reading.sheet = *sheet;
  reading.keep_rows = arguments.has("out");
}

void apply_solver_flags(const Arguments& arguments, Options& options) {
  if (const auto method = arguments.text("method")) options.method = parse_method(*method);
  if (const auto merit = arguments.text("merit")) options.dca.merit = parse_merit(*merit);
  if (const auto seed = arguments.count("seed")) options.seed = *seed;
  if (const auto threads = arguments.count("threads")) options.threads = *threads;
  if (arguments.has("effort") && arguments.has("time-limit")) {
    throw std::invalid_argument("give either --effort or --time-limit");
  }
  if (arguments.has("effort") ||
      arguments.has("time-limit")) {  // Either replaces both keys of a problem file.
    options.effort = arguments.number("effort").value_or(1);
    options.time_limit = arguments.number("time-limit");
  }
  for (const std::string_view name : parameter_names()) {
    if (const auto value = arguments.number(parameter_flag(name))) set_parameter(options.dca, name, *value);
  }
  validate(options);
}

/// Why a setting would do nothing here, if so.
std::string why_idle(std::string_view name, Method method, const Problem& problem) {
  const auto among = [&](std::initializer_list<std::string_view> names) {
    return std::find(names.begin(), names.end(), name) != names.end();
  };
  const bool skipping = among({"lambda_skip", "lambda_final"});
  const bool boosting = among({"merit", "alpha", "beta", "gamma", "lambda_start", "max_shrinks"});
  if ((method == Method::search) != (name == "effort") || (skipping && method != Method::bdca_skip) ||
      (boosting && method == Method::dca)) {
    return fmt::format("under the method {}", to_string(method));
  }
  return among({"tau", "tau_final", "sigma"}) && !problem.is_constrained() ? "without constraint sets" : "";
}

}  // namespace

std::string parameter_flag(std::string_view parameter) {
  std::string name{parameter};
  std::replace(name.begin(), name.end(), '_', '-');
  return name;
}

Request read_request(const Arguments& arguments) {
  const std::filesystem::path input = arguments.operands[0];
  Request request;
  request.points = input;
  if (extension_of(input) == ".toml") request = request_from_file(input);
  if (const auto k = arguments.text("k")) apply_k(*k, request);
  if (const auto gauge = arguments.text("gauge")) request.gauge = parse_gauge(*gauge);
  apply_reading_flags(arguments, request.reading);
  apply_solver_flags(arguments, request.options);

  if (!request.k && !arguments.has("start")) {
    throw std::invalid_argument(fmt::format("how many centers? Give -k K, or -k 2..12 to compare{}",
                                            request.file ? ", or set k in the problem file" : ""));
  }
  if (request.last_k && (arguments.has("start") || (request.file && request.file->find("start")))) {
    throw std::invalid_argument("starting centers suit only one k, not a range");
  }
  // A problem file may spell out the default, l2, and still be tried with --geo.
  if (request.reading.geo && request.gauge &&
      (arguments.has("gauge") || request.gauge->kind() != Gauge::Kind::l2)) {
    throw std::invalid_argument("--geo measures great circles, and cannot be combined with a gauge");
  }
  return request;
}

void check_effects(const Request& request, const Arguments& arguments, const Problem& problem) {
  const auto solver = request.file ? request.file->find("solver") : std::nullopt;
  std::vector<std::string_view> names = parameter_names();
  names.insert(names.end(), {"merit", "effort"});
  for (const std::string_view name : names) {
    const std::string reason = why_idle(name, request.options.method, problem);
    if (reason.empty()) continue;
    if (arguments.has(parameter_flag(name))) {
      throw std::invalid_argument(fmt::format("--{} has no effect {}", parameter_flag(name), reason));
    }
    if (const auto key = solver ? solver->find(name) : std::nullopt) {
      note(fmt::format("{} has no effect {}", key->where(), reason));
    }
  }
}

}  // namespace weber::cli
