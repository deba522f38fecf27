#include "programs/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <system_error>
#include <thread>
#include <utility>

namespace weber::experiments {

Process::Pipe::Pipe() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0)
    throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
  reading = ends[0];
  writing = ends[1];
}

Process::Pipe::~Pipe() {
  close(reading);
  close_writing();
}

void Process::Pipe::close_writing() {
  if (writing >= 0) close(std::exchange(writing, -1));
}

Process::Process(const std::string& command) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, input_.reading, STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output_.writing, STDOUT_FILENO);
  // In a group of its own it can be ended whole, and Ctrl-C does not turn its run into a failure.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  std::array<std::string, 3> words{"sh", "-c", command};
  std::array<char*, 4> arguments{words[0].data(), words[1].data(), words[2].data(), nullptr};
  const int error = posix_spawn(&id_, "/bin/sh", &actions, &attributes, arguments.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw std::system_error(error, std::generic_category(), "cannot start /bin/sh");
  output_.close_writing();
  fcntl(input_.writing, F_SETFL, O_NONBLOCK);
}

Process::~Process() {
  if (id_ != 0) end({seconds_after_fault});
}

void Process::close_input() {
  input_.close_writing();
}

std::optional<std::string> Process::end(const Patience& patience) {
  close_input();
  // It stays unreaped until the kill, so that its number cannot pass to another process.
  siginfo_t ended{};
  while (waitid(P_PID, id_, &ended, WEXITED | WNOHANG | WNOWAIT) == 0 && ended.si_pid == 0 &&
         patience.waited() < patience.seconds) {
    // Its last words must not block it on a full pipe.
    pollfd output{output_.reading, POLLIN, 0};
    std::array<char, 65536> unwanted{};
    if (poll(&output, 1, 0) <= 0 || read(output_.reading, unwanted.data(), unwanted.size()) <= 0)
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  kill(-id_, SIGKILL);
  while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
  }
  id_ = 0;
  if (ended.si_pid == 0) return std::nullopt;
  return fmt::format("ended with {} {}", ended.si_code == CLD_EXITED ? "exit code" : "signal",
                     ended.si_status);
}

void Process::wait(bool to_write, const Patience& patience) {
  constexpr std::size_t max_line = std::size_t{1} << 28;
  if (patience.interrupt != nullptr && *patience.interrupt) throw std::runtime_error("interrupted");
  if (patience.waited() > patience.seconds)
    throw std::runtime_error(fmt::format("the program gave no answer within {} seconds", patience.seconds));
  std::array<pollfd, 2> ends{{{output_.reading, POLLIN, 0}, {input_.writing, POLLOUT, 0}}};
  if (poll(ends.data(), to_write ? 2 : 1, 50) <= 0 || ends[0].revents == 0) return;
  std::array<char, 65536> buffer{};
  const ssize_t count = read(output_.reading, buffer.data(), buffer.size());
  if (count == 0)
    throw std::runtime_error("the program " +
                             end({seconds_after_fault}).value_or("closed its standard output"));
  if (count > 0) unread_.append(buffer.data(), static_cast<std::size_t>(count));
  if (unread_.size() > max_line) throw std::runtime_error("the program wrote a line of more than 256 MB");
}

void Process::send(std::string_view text, const Patience& patience) {
  while (!text.empty()) {
    const ssize_t count = write(input_.writing, text.data(), text.size());
    if (count > 0) text.remove_prefix(static_cast<std::size_t>(count));
    if (!text.empty()) wait(true, patience);
  }
}

std::string Process::receive(const Patience& patience) {
  std::size_t searched = 0;
  while (unread_.find('\n', searched) == std::string::npos) {
    searched = unread_.size();
    wait(false, patience);
  }
  std::string line = unread_.substr(0, unread_.find('\n', searched));
  unread_.erase(0, line.size() + 1);
  return line;
}

}  // namespace weber::experiments
