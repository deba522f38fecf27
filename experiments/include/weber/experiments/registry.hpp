// Your own methods and gauges, under names that an experiment file can use.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>

#include "weber/options.hpp"
#include "weber/problem.hpp"
#include "weber/results/result.hpp"
#include "weber/solution.hpp"

namespace weber::experiments {

using results::Parameters;

/// Gets the shared start and a seed in `options`. Several threads call it at once, and each call is timed by
/// its own thread's clock, so it must start no threads. The harness reads the solution's `centers`, `stages`
/// and `stop_reason`, and computes the cost itself. Call `options.on_iteration`, when it is set, to appear in
/// the convergence figure. Under a time budget, `options.time_limit` is the time that is left.
using MethodFunction = std::function<Solution(const Problem&, const Options& options, const Parameters&)>;

class Program;

class Registry {
 public:
  static constexpr double default_timeout = 600;

  struct Entry {
    MethodFunction solve;
    Parameters defaults;
    std::shared_ptr<Program> program{};  ///< In place of `solve`.
  };

  /// `defaults` declares the method's parameters, which a file can then set and sweep.
  Registry& add_method(const std::string& name, MethodFunction solve, Parameters defaults = {});
  /// A method that is a shell command, and speaks the protocol of docs/own-methods.md. It is started once
  /// now, to learn its parameters. A run that takes longer than `timeout` seconds fails.
  Registry& add_program(const std::string& name, const std::string& command,
                        double timeout = default_timeout);
  Registry& add_gauge(const std::string& name, Gauge gauge);

  [[nodiscard]] const std::map<std::string, Entry>& methods() const { return methods_; }
  [[nodiscard]] const std::map<std::string, Gauge>& gauges() const { return gauges_; }

 private:
  Registry& add_entry(const std::string& name, Entry entry);

  std::map<std::string, Entry> methods_;
  std::map<std::string, Gauge> gauges_;
};

}  // namespace weber::experiments
