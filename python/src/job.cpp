#include "job.hpp"

#include <fcntl.h>
#include <omp.h>
#include <unistd.h>

#include <system_error>
#include <utility>

namespace weber::python {

Job::Job(std::function<Outcome(Job&)> work) {
  if (pipe(pipe_.data()) != 0) throw std::system_error(errno, std::generic_category(), "cannot open a pipe");
  for (const int end : pipe_) fcntl(end, F_SETFD, FD_CLOEXEC);
  try {
    thread_ = std::thread([this, work = std::move(work)] {
      try {
        outcome_ = work(*this);
      } catch (...) {
        failure_ = std::current_exception();
      }
      while (write(pipe_[1], "", 1) < 0 && errno == EINTR) {
      }
    });
  } catch (...) {
    for (const int end : pipe_) close(end);
    throw;
  }
}

Job::~Job() {
  stop();
  if (thread_.joinable()) thread_.join();
  for (const int end : pipe_) close(end);
}

Job::Status Job::status() {
  const std::lock_guard lock(status_lock_);
  return status_;
}

void Job::report(const Status& status) {
  const std::lock_guard lock(status_lock_);
  status_ = status;
}

nb::object Job::finish() {
  thread_.join();
  if (failure_) std::rethrow_exception(failure_);
  return std::exchange(outcome_, {})();
}

std::size_t threads_for(std::size_t asked) {
  return asked != 0 ? asked : static_cast<std::size_t>(omp_get_max_threads());
}

}  // namespace weber::python
