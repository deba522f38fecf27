#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "programs/process.hpp"
#include "weber/options.hpp"
#include "weber/results/result.hpp"
#include "weber/solution.hpp"

namespace weber::experiments {

/// A method that runs as another program. docs/own-methods.md gives the protocol.
class Program {
 public:
  /// A process gets the text only if its last problem had another key.
  struct ProblemText {
    std::uint64_t key;
    std::function<std::string()> json;
  };

  /// Starts it. Throws std::runtime_error if it does not greet.
  Program(std::string command, double timeout);
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;
  /// Gives the processes time to finish their logs.
  ~Program();

  [[nodiscard]] const std::string& command() const { return command_; }
  [[nodiscard]] const results::Parameters& defaults() const { return defaults_; }
  /// Changes with the command, and with the files that the command names.
  [[nodiscard]] const std::string& identity() const { return identity_; }

  /// Safe on many threads: each takes a process that is free, or starts one. A fault ends that process.
  Solution solve(const ProblemText& problem, const Options& options, const results::Parameters& parameters);

 private:
  struct Worker {
    explicit Worker(const std::string& command) : process(command) {}

    Process process;
    std::optional<std::uint64_t> problem;
    std::uint64_t requests = 0;
  };

  std::unique_ptr<Worker> take_worker(const std::atomic<bool>* interrupt);
  void give_back(std::unique_ptr<Worker> worker);

  std::string command_;
  double timeout_;
  std::string identity_;
  results::Parameters defaults_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<Worker>> free_;
};

}  // namespace weber::experiments
