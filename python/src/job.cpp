#include "job.hpp"

#include <fcntl.h>
#include <omp.h>
#include <unistd.h>

#include <array>
#include <system_error>

#include "runners.hpp"

namespace weber::python {

struct Job::Pipe {
  Pipe() {
    if (pipe(ends.data()) != 0) throw std::system_error(errno, std::generic_category(), "cannot open a pipe");
    for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  }
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe() {
    for (const int end : ends) close(end);
  }

  void signal() const {
    while (write(ends[1], "", 1) < 0 && errno == EINTR) {
    }
  }

  std::array<int, 2> ends{};
};

Job::Job(std::function<Outcome(Job&)> work) {
  const auto task = std::make_shared<std::packaged_task<Outcome(Job&)>>(std::move(work));
  outcome_ = task->get_future();
  pipe_ = std::make_shared<Pipe>();
  run_apart([this, task] { (*task)(*this); }, [pipe = pipe_] { pipe->signal(); });
}

Job::~Job() {
  stop();
  if (outcome_.valid()) outcome_.wait();
}

int Job::fileno() const {
  return pipe_ ? pipe_->ends[0] : -1;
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
  pipe_.reset();  // A traceback may keep the job for long.
  return outcome_.get()();
}

std::size_t threads_for(std::size_t asked) {
  return asked != 0 ? asked : static_cast<std::size_t>(omp_get_max_threads());
}

}  // namespace weber::python
