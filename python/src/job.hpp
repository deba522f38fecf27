// Work on a thread of its own, which never touches the interpreter. Python waits on a pipe, so Ctrl-C and
// other threads go on as usual. OpenMP's threads end with the job's, so a later fork finds none missing.
#pragma once

#include <array>
#include <atomic>
#include <functional>
#include <mutex>
#include <optional>
#include <thread>

#include "arrays.hpp"

namespace weber::python {

class Job {
 public:
  struct Status {
    std::optional<std::size_t> k{};
    std::optional<double> fraction{};
    std::optional<double> cost{};
    std::optional<double> lower_bound{};
    std::optional<std::size_t> iterations{};
  };
  /// Turns what the work found into Python's objects. It runs in `finish`.
  using Outcome = std::function<nb::object()>;

  explicit Job(std::function<Outcome(Job&)> work);
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  ~Job();

  /// Becomes readable when the work has ended.
  [[nodiscard]] int fileno() const { return pipe_[0]; }
  void stop() { stop_ = true; }
  [[nodiscard]] const std::atomic<bool>* stop_flag() const { return &stop_; }
  [[nodiscard]] Status status();
  void report(const Status& status);
  /// Waits for the work, and returns its outcome or throws its exception. Call it once.
  nb::object finish();

 private:
  std::array<int, 2> pipe_{};
  std::atomic<bool> stop_ = false;
  std::mutex status_lock_;
  Status status_;
  Outcome outcome_;
  std::exception_ptr failure_;
  std::thread thread_;
};

/// 0 stands for as many as OpenMP allows the calling thread, which threadpoolctl and joblib may have limited.
[[nodiscard]] std::size_t threads_for(std::size_t asked);

}  // namespace weber::python
