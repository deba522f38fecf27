#pragma once

#include <sys/types.h>

#include <atomic>
#include <chrono>
#include <optional>
#include <string>
#include <string_view>

namespace weber::experiments {

/// A shell command that is talked to in lines. It ends with this object, and so do its own children.
/// Every fault throws std::runtime_error, after which the process is of no more use.
class Process {
 public:
  /// How long the calls that share it may wait in all.
  struct Patience {
    double seconds;
    const std::atomic<bool>* interrupt = nullptr;
    std::chrono::steady_clock::time_point since = std::chrono::steady_clock::now();

    [[nodiscard]] double waited() const {
      return std::chrono::duration<double>(std::chrono::steady_clock::now() - since).count();
    }
  };

  explicit Process(const std::string& command);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  void send(std::string_view text, const Patience& patience);
  /// The next line of its standard output.
  std::string receive(const Patience& patience);
  void close_input();
  /// Closes its input, and kills it unless it ends in time. Says how it ended, if it did so by itself.
  std::optional<std::string> end(const Patience& patience);

 private:
  static constexpr double seconds_after_fault = 0.5;

  class Pipe {
   public:
    Pipe();
    Pipe(const Pipe&) = delete;
    Pipe& operator=(const Pipe&) = delete;
    ~Pipe();
    void close_writing();

    int reading = -1;
    int writing = -1;
  };

  /// Waits a moment for output, which it reads, or for room to write.
  void wait(bool to_write, const Patience& patience);

  /// We keep its reading end open too, so that writing to a dead process raises no SIGPIPE.
  Pipe input_;
  Pipe output_;
  pid_t id_ = 0;
  std::string unread_;
};

}  // namespace weber::experiments
