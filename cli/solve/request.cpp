#include "solve/request.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "solve/distances.hpp"
#include "solve/reading.hpp"
#include "solve/terms.hpp"
#include "weber/datasets/text.hpp"
#include "weber/planning/problem_file.hpp"
#include "weber/planning/rules.hpp"

namespace weber::cli {
namespace {

using planning::Request;
using planning::TomlValue;

/// l2, l1, linf, l1.5, or a table as in a problem file.
TomlValue gauge_table(const std::string& text) {
  const auto parse = [](const std::string& value) {
    return TomlValue::parse("gauge = " + value, "--gauge").at("gauge");
  };
  if (text.starts_with('{')) return parse(text);
  const std::string name = datasets::lower(text);
  if (name == "linf") return parse("'linf'");
  const std::size_t digit = name.starts_with("lp:") || name.starts_with("lp=") ? 3 : 1;
  if (!name.starts_with('l') || name.find_first_of("0123456789") != digit) {
    throw std::invalid_argument(
        fmt::format("unknown gauge {}; the choices are l2, l1, linf, another lp norm such as l1.5, or a {{ "
                    "table }} as in a problem file",
                    datasets::in_quotes(text)));
  }
  const double p = to_number("gauge", name.substr(digit));
  static_cast<void>(Gauge::lp(p));  // Its message is the clearer one.
  return parse(fmt::format("{{ lp = {:.17e} }}", p));
}

void apply_k(std::string_view text, Request& request) {
  constexpr std::size_t longest_range = 1000;
  if (const std::size_t dash = text.find_first_of("-:", 1); dash != std::string_view::npos) {
    throw std::invalid_argument(
        fmt::format("-k {}: write a range with two dots, as 2..12", datasets::printable(text)));
  }
  request.k_is_counted = false;
  const std::size_t dots = text.find("..");
  request.k = to_count("k", text.substr(0, dots), 1, Problem::max_centers);
  if (dots == std::string_view::npos) return;
  request.last_k = to_count("k", text.substr(dots + 2), 1, Problem::max_centers);
  if (*request.last_k < *request.k || *request.last_k - *request.k >= longest_range) {
    throw std::invalid_argument(
        fmt::format("-k {}: a range must rise, and may hold at most {} values", text, longest_range));
  }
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

}  // namespace

std::string parameter_flag(std::string_view parameter) {
  return datasets::as_flags({{std::string{parameter}}}).substr(2);
}

Request request_from(const Arguments& arguments) {
  if (arguments.operands.empty() && !arguments.has("distances") && !arguments.has("network"))
    throw std::invalid_argument("expected FILE; see `weber solve --help`");
  Request request = arguments.operands.empty() ? Request{} : planning::read_request(arguments.operands[0]);
  if (const auto k = arguments.text("k")) apply_k(*k, request);
  if (const auto gauge = arguments.text("gauge"))
    request.gauge = planning::read_gauge(request.gauge_table.emplace(gauge_table(*gauge)));
  apply_reading_flags(arguments, request.reading);
  apply_solver_flags(arguments, request.options);
  const bool has_ids = has_distances(arguments, request);
  request.fixed = given_centers(arguments, "fixed", request.points, has_ids);
  request.start = given_centers(arguments, "start", request.points, has_ids);
  apply_term_flags(arguments, request);
  apply_distance_flags(arguments, request);
  for (const auto& [name, values] : arguments.options)
    std::ranges::replace(request.named.emplace_back(name), '-', '_');
  planning::check_request(request);
  return request;
}

}  // namespace weber::cli
