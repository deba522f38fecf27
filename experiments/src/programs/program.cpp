#include "programs/program.hpp"

#include <algorithm>

#include "programs/protocol.hpp"
#include "weber/datasets/checksum.hpp"
#include "weber/datasets/files.hpp"
#include "weber/datasets/text.hpp"

namespace weber::experiments {
namespace {

std::string identity_of(const std::string& command) {
  std::string all = command;
  // Between quotes, and between blanks: either may be the name of a script.
  for (const char* borders : {"'\"", "'\" \t=();&|<>"}) {
    for (std::size_t first = 0, end = 0; first < command.size(); first = end + 1) {
      end = std::min(command.find_first_of(borders, first), command.size());
      const std::filesystem::path file = command.substr(first, end - first);
      const bool is_output = datasets::trim(command.substr(0, first)).ends_with('>');
      if (std::error_code ignored; !is_output && std::filesystem::is_regular_file(file, ignored))
        all += datasets::sha256(datasets::read_file(std::filesystem::absolute(file)));
    }
  }
  return datasets::sha256(all).substr(0, 16);
}

/// An interpreter may print a banner first.
results::Parameters await_greeting(Process& process, const Process::Patience& patience) {
  for (;;) {
    const std::string line = process.receive(patience);
    if (datasets::trim(line).starts_with('{')) return read_greeting(line);
  }
}

}  // namespace

Program::Program(std::string command, double timeout)
    : command_(std::move(command)), timeout_(timeout), identity_(identity_of(command_)) {
  auto first = std::make_unique<Worker>(command_);
  defaults_ = await_greeting(first->process, {timeout_});
  give_back(std::move(first));
}

Program::~Program() {
  const Process::Patience patience{std::min(timeout_, 10.0)};
  for (const auto& worker : free_) worker->process.close_input();
  std::size_t killed = 0;
  for (const auto& worker : free_) killed += worker->process.end(patience) ? 0 : 1;
  if (killed > 0)
    datasets::print_note(datasets::in_quotes(command_) + " did not end after its input did, and was killed");
}

std::unique_ptr<Program::Worker> Program::take_worker(const std::atomic<bool>* interrupt) {
  if (const std::lock_guard lock(mutex_); !free_.empty()) {
    std::unique_ptr<Worker> worker = std::move(free_.back());
    free_.pop_back();
    return worker;
  }
  auto worker = std::make_unique<Worker>(command_);
  await_greeting(worker->process, {timeout_, interrupt});
  return worker;
}

void Program::give_back(std::unique_ptr<Worker> worker) {
  const std::lock_guard lock(mutex_);
  free_.push_back(std::move(worker));
}

Solution Program::solve(const ProblemText& problem, const Options& options,
                        const results::Parameters& parameters) {
  std::unique_ptr<Worker> worker = take_worker(options.interrupt);
  const bool knows = std::exchange(worker->problem, problem.key) == problem.key;
  const std::string request =
      write_request(++worker->requests, knows ? "" : problem.json(), options, parameters);
  const Process::Patience patience{timeout_, options.interrupt};
  worker->process.send(request, patience);
  const std::string line = worker->process.receive(patience);
  const double waited = patience.waited();
  const Reply reply = read_reply(line, worker->requests, arma::size(options.start.value_or(arma::mat{})));
  give_back(std::move(worker));
  if (reply.error) throw std::runtime_error(*reply.error);

  for (std::size_t i = 0; i < reply.path.size() && options.on_iteration; ++i)
    options.on_iteration({0, i, 0, reply.path[i]});
  Solution solution;
  solution.centers = reply.centers;
  solution.stages = {reply.counts};
  solution.seconds = reply.seconds.value_or(waited);
  return solution;
}

}  // namespace weber::experiments
