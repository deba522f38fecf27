#pragma once

#include <omp.h>

#include <algorithm>
#include <cstddef>
#include <exception>

namespace weber {

/// The number of threads that Options::threads stands for. Inside a caller's parallel region that is one.
inline std::size_t usable_threads(std::size_t requested) {
  if (omp_in_parallel() != 0) return 1;
  return requested != 0 ? requested : static_cast<std::size_t>(omp_get_max_threads());
}

/// Calls task(index, thread) for each index below `count`. The caller is thread 0, and gets any exception.
/// Results stay independent of `threads` as long as each task writes only what belongs to its index.
template <class Task>
void parallel_for(std::size_t count, std::size_t threads, const Task& task) {
  if (threads <= 1 || count <= 1) {
    for (std::size_t index = 0; index < count; ++index) task(index, std::size_t{0});
    return;
  }
  std::exception_ptr failure;
  const int team = static_cast<int>(std::min(threads, count));
#pragma omp parallel for schedule(dynamic) num_threads(team)
  for (std::size_t index = 0; index < count; ++index) {
    try {
      task(index, static_cast<std::size_t>(omp_get_thread_num()));
    } catch (...) {
#pragma omp critical(weber_failure)
      failure = std::current_exception();
    }
  }
  if (failure) std::rethrow_exception(failure);
}

/// The same, with `batch_size` indices in a row on one thread.
template <class Task>
void parallel_batches(std::size_t count, std::size_t batch_size, std::size_t threads, const Task& task) {
  parallel_for((count + batch_size - 1) / batch_size, threads, [&](std::size_t batch, std::size_t thread) {
    const std::size_t end = std::min((batch + 1) * batch_size, count);
    for (std::size_t index = batch * batch_size; index < end; ++index) task(index, thread);
  });
}

}  // namespace weber
