#pragma once

#include <chrono>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "weber/results/result.hpp"

namespace weber::experiments {

/// The finished tasks of an unfinished experiment: a file that only grows, by records that each carry a
/// checksum, so that a crash can spoil only its end. Holding it is also the lock on the experiment's outputs.
class Journal {
 public:
  /// Throws if another process holds it.
  explicit Journal(std::filesystem::path path);
  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;
  /// Removes the file if it holds no work.
  ~Journal();

  struct Content {
    results::Facts fingerprint{};
    std::vector<std::string> records{};
    bool readable = true;        ///< False if the header is damaged or of another version.
    std::size_t lost_bytes = 0;  ///< After the last whole record.
  };
  [[nodiscard]] Content read();
  /// After `read`: cuts off what was lost, so that records can be appended.
  void resume();
  /// Empties the file for a new experiment.
  void reset(const results::Facts& fingerprint);
  void append(std::string_view record);
  /// Lets the file go, now that its work is stored elsewhere.
  void discard() { holds_work_ = false; }

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  /// False on a file system without locks.
  [[nodiscard]] bool is_locked() const { return locked_; }

 private:
  void write(std::string_view bytes);
  [[noreturn]] void fail() const;

  std::filesystem::path path_;
  int descriptor_ = -1;
  std::size_t whole_bytes_ = 0;
  bool locked_ = false;
  bool holds_work_ = true;
  std::chrono::steady_clock::time_point synced_ = std::chrono::steady_clock::now();
};

}  // namespace weber::experiments
