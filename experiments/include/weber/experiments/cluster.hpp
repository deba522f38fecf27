#pragma once

#include <cstddef>

#include "weber/experiments/registry.hpp"

namespace weber::experiments {

/// The processes that mpirun or srun started together; without them, this process alone. Make one, at most,
/// in a program. Rank 0 reads and writes every file and hands out the runs, and the others call `serve`.
class Cluster {
 public:
  Cluster();
  Cluster(const Cluster&) = delete;
  Cluster& operator=(const Cluster&) = delete;
  /// On rank 0, this ends the other ranks' `serve`.
  ~Cluster();

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool is_root() const { return rank_ == 0; }
  /// Does the runs that rank 0 sends. The registry must be the same as there.
  void serve(const Registry& registry = {}) const;

 private:
  bool joined_ = false;
  int rank_ = 0;
  int size_ = 1;
};

}  // namespace weber::experiments
