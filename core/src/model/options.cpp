#include "weber/options.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <variant>

#include "base/require.hpp"

namespace weber {
namespace {

constexpr std::array<std::string_view, 5> method_names{"search", "dca", "bdca", "bdca-skip", "bdca-backoff"};
constexpr std::array<std::string_view, 3> merit_names{"printed", "released", "smoothed"};
constexpr std::size_t max_threads = 1024;

struct Range {
  bool (*holds)(double);
  std::string_view text;
};

constexpr Range positive{[](double x) { return x >= 1e-100 && x <= 1e100; },
                         "positive (from 1e-100 to 1e100)"};
constexpr Range proper_fraction{[](double x) { return x > 0 && x < 1; }, "above 0 and below 1"};
constexpr Range above_one{[](double x) { return x > 1 && x <= 1e100; }, "above 1 and finite"};
constexpr Range whole_number{[](double x) { return x >= 0 && x <= 1e15 && x == std::floor(x); },
                             "a whole number from 0 to 1e15"};
constexpr Range counting{[](double x) { return x >= 1 && whole_number.holds(x); },
                         "a whole number from 1 to 1e15"};

struct Parameter {
  std::string_view name;
  std::variant<double DcaOptions::*, std::size_t DcaOptions::*> member;
  Range rule;

  void check(double value) const { require(rule.holds(value), "{} = {} must be {}", name, value, rule.text); }
};

constexpr std::array parameters{
    Parameter{"mu", &DcaOptions::mu, positive},
    Parameter{"mu_final", &DcaOptions::mu_final, positive},
    Parameter{"delta", &DcaOptions::delta, proper_fraction},
    Parameter{"tau", &DcaOptions::tau, positive},
    Parameter{"tau_final", &DcaOptions::tau_final, positive},
    Parameter{"sigma", &DcaOptions::sigma, above_one},
    Parameter{"alpha", &DcaOptions::alpha, positive},
    Parameter{"beta", &DcaOptions::beta, proper_fraction},
    Parameter{"gamma", &DcaOptions::gamma, above_one},
    Parameter{"lambda_start", &DcaOptions::lambda_start, positive},
    Parameter{"lambda_final", &DcaOptions::lambda_final, positive},
    Parameter{"lambda_skip", &DcaOptions::lambda_skip, whole_number},
    Parameter{"max_shrinks", &DcaOptions::max_shrinks, counting},
    Parameter{"tolerance", &DcaOptions::tolerance, positive},
    Parameter{"max_iterations", &DcaOptions::max_iterations, counting},
};

template <class Names>
std::size_t index_of(std::string_view name, const Names& names, std::string_view kind) {
  const auto found = std::ranges::find(names, name);
  require(found != names.end(), "unknown {} '{}': choose from {}", kind, name, fmt::join(names, ", "));
  return found - names.begin();
}

const Parameter& parameter_named(std::string_view name) {
  return parameters[index_of(name, parameter_names(), "parameter")];
}

double value_of(const DcaOptions& options, const Parameter& parameter) {
  return std::visit([&](auto member) { return static_cast<double>(options.*member); }, parameter.member);
}

}  // namespace

void validate(const Options& options) {
  const DcaOptions& dca = options.dca;
  for (const Parameter& parameter : parameters) parameter.check(value_of(dca, parameter));
  require(dca.mu > dca.mu_final, "mu = {} must be above mu_final = {}", dca.mu, dca.mu_final);
  require(dca.tau < dca.tau_final, "tau = {} must be below tau_final = {}", dca.tau, dca.tau_final);
  require(!reads_setting(options.method, "lambda_final") || dca.lambda_start > dca.lambda_final,
          "lambda_start = {} must be above lambda_final = {}", dca.lambda_start, dca.lambda_final);
  require(options.threads <= max_threads, "threads = {} must be at most {}", options.threads, max_threads);
  require(options.effort > 0 && options.effort <= 1e6, "effort = {} must be above 0 and at most 1e6",
          options.effort);
  const double limit = options.time_limit.value_or(1);
  require(limit > 0 && std::isfinite(limit), "time_limit = {} must be a positive number of seconds", limit);
}

std::string_view to_string(Method method) {
  return method_names.at(static_cast<std::size_t>(method));
}

std::string_view to_string(Merit merit) {
  return merit_names.at(static_cast<std::size_t>(merit));
}

Method parse_method(std::string_view name) {
  return static_cast<Method>(index_of(name, method_names, "method"));
}

Merit parse_merit(std::string_view name) {
  return static_cast<Merit>(index_of(name, merit_names, "merit"));
}

std::vector<std::string_view> parameter_names() {
  std::vector<std::string_view> names(parameters.size());
  std::ranges::transform(parameters, names.begin(), &Parameter::name);
  return names;
}

bool reads_setting(Method method, std::string_view name) {
  constexpr std::array<std::string_view, 6> of_line_search{"merit", "alpha",        "beta",
                                                           "gamma", "lambda_start", "max_shrinks"};
  if (name == "effort") return method == Method::search;
  if (name == "lambda_skip") return method == Method::bdca_skip;
  if (name == "lambda_final") return method == Method::bdca_skip || method == Method::bdca_backoff;
  return method != Method::search && (method != Method::dca || std::ranges::count(of_line_search, name) == 0);
}

double get_parameter(const DcaOptions& options, std::string_view name) {
  return value_of(options, parameter_named(name));
}

void set_parameter(DcaOptions& options, std::string_view name, double value) {
  const Parameter& parameter = parameter_named(name);
  parameter.check(value);
  std::visit([&]<class T>(T DcaOptions::*member) { options.*member = static_cast<T>(value); },
             parameter.member);
}

}  // namespace weber
