#include "runners.hpp"

#include <pthread.h>

#include <condition_variable>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

namespace weber::python {
namespace {

/// Never destroyed, since its threads wait until the process ends.
class Runners {
 public:
  void run(std::function<void()> task, std::function<void()> on_end) {
    const std::lock_guard lock(lock_);
    if (idle_ == 0) {
      std::thread([this] { serve(); }).detach();
      ++idle_;
    }
    tasks_.emplace_back(std::move(task), std::move(on_end));
    --idle_;
    has_task_.notify_one();
  }

 private:
  [[noreturn]] void serve() {
    for (std::unique_lock lock(lock_);;) {
      has_task_.wait(lock, [&] { return !tasks_.empty(); });
      const auto [task, on_end] = std::move(tasks_.back());
      tasks_.pop_back();
      lock.unlock();
      task();
      lock.lock();
      ++idle_;
      on_end();
    }
  }

  std::mutex lock_;
  std::condition_variable has_task_;
  std::vector<std::pair<std::function<void()>, std::function<void()>>> tasks_;
  std::size_t idle_ = 0;
};

Runners* runners = new Runners;
[[maybe_unused]] const int renews_after_fork =
    pthread_atfork(nullptr, nullptr, [] { runners = new Runners; });

}  // namespace

void run_apart(std::function<void()> task, std::function<void()> on_end) {
  runners->run(std::move(task), std::move(on_end));
}

}  // namespace weber::python
