// The only use of MPI. Call these from the main thread.
#pragma once

#include <string>
#include <string_view>

namespace weber::experiments::messages {

enum class Tag {
  plan,     ///< To a worker: its number of threads, and the plan as an HDF5 image.
  tasks,    ///< To a worker: numbers of tasks. It answers with `records` or `error`.
  goodbye,  ///< To a worker.
  records,
  error,
};

struct Message {
  int from;
  Tag tag;
  std::string bytes;
};

/// Sets the rank of this process and the number of ranks. Throws if the build has no MPI.
void join(int& rank, int& size);
void leave();
void send(int to, Tag tag, std::string_view bytes);
[[nodiscard]] Message receive();

}  // namespace weber::experiments::messages
