// Work on another thread, which never touches the interpreter. Python waits on a pipe, so Ctrl-C and its
// other threads go on as usual.
#pragma once

#include <atomic>
#include <functional>
#include <future>
#include <mutex>
#include <optional>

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
  [[nodiscard]] int fileno() const;
  void stop() { stop_ = true; }
  [[nodiscard]] const std::atomic<bool>* stop_flag() const { return &stop_; }
  [[nodiscard]] Status status();
  void report(const Status& status);
  /// Waits for the work, and returns its outcome or throws its exception. Call it once.
  nb::object finish();

 private:
  struct Pipe;

  std::shared_ptr<const Pipe> pipe_;
  std::atomic<bool> stop_ = false;
  std::mutex status_lock_;
  Status status_;
  std::future<Outcome> outcome_;
};

/// 0 stands for as many as OpenMP allows the calling thread, which threadpoolctl and joblib may have limited.
[[nodiscard]] std::size_t threads_for(std::size_t asked);

}  // namespace weber::python
