#include "solve/progress_line.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <iostream>
#include <utility>

namespace weber::cli {

template <class Text>
void ProgressLine::show(const Text& text) {
  if (Clock::now() - shown_at_ < std::chrono::milliseconds{100}) return;
  shown_at_ = Clock::now();
  on_screen_ = true;
  std::cerr << fmt::format("\r{}{}\x1B[K", prefix_, text());
}

Options ProgressLine::watching(Options options) {
  if (isatty(STDERR_FILENO) == 0) return options;
  if (options.method == Method::search) {
    options.on_progress = [this](const Progress& progress) {
      show([&] {
        return fmt::format("{:3.0f}%, {:.1f} s, best cost {:.10g} (Ctrl-C keeps it)", 100 * progress.fraction,
                           progress.seconds, progress.cost);
      });
    };
  } else {
    options.on_iteration = [this](const Iteration& iteration) {
      show([&] { return fmt::format("stage {}, iteration {}", iteration.stage + 1, iteration.index + 1); });
    };
  }
  return options;
}

planning::ProofRequest ProgressLine::watching(planning::ProofRequest proof) {
  const bool terminal = isatty(STDERR_FILENO) != 0;
  if (!terminal && proof.depth != planning::ProofRequest::Depth::full) return proof;
  proof.on_progress = [this, terminal](const ProofProgress& progress) {
    const auto text = [&] {
      return fmt::format("proving, {:.1f} s, gap {}, cost {:.10g}, branches {}", progress.seconds,
                         percent_above(progress.lower_bound, progress.cost), progress.cost,
                         progress.branches);
    };
    if (terminal) return show(text);
    // A proof has no planned end, so a log gets a line now and then.
    if (Clock::now() - shown_at_ < std::chrono::seconds{20}) return;
    shown_at_ = Clock::now();
    std::cerr << fmt::format("{}{}\n", prefix_, text());
  };
  return proof;
}

void ProgressLine::begin(std::size_t k) {
  prefix_ = fmt::format("k = {}: ", k);
}

void ProgressLine::clear() {
  if (std::exchange(on_screen_, false)) std::cerr << "\r\x1B[K";
}

}  // namespace weber::cli
