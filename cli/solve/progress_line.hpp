#pragma once

#include <chrono>
#include <cstddef>

#include "weber/planning/answer.hpp"

namespace weber::cli {

/// A line of progress that rewrites itself, if standard error is a terminal.
class ProgressLine {
 public:
  /// `options` with observers that write to this line, which must outlive them.
  [[nodiscard]] Options watching(Options options);
  [[nodiscard]] planning::ProofRequest watching(planning::ProofRequest proof);
  void begin(std::size_t k);
  void clear();

 private:
  using Clock = std::chrono::steady_clock;

  /// Calls `text` only if the line is due to be drawn.
  template <class Text>
  void show(const Text& text);

  std::string prefix_;
  Clock::time_point shown_at_ = Clock::now();
  bool on_screen_ = false;
};

}  // namespace weber::cli
