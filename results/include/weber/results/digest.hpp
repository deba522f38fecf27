// Checks that the paper's methods gave the very numbers of a recorded run. No result is taken from the
// record.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "weber/results/result.hpp"

namespace weber::results {

/// One line for each problem and for its first 5 and 100 starts, as far as it has them: a digest of the
/// iteration counts and costs of each of dca, bdca and bdca-skip. `search` is left out, as its last bits
/// depend on the processor.
[[nodiscard]] std::string digest_lines(const Result& result);

/// The lines of results/recorded.txt: the six examples, on the original data and on the stand-ins.
[[nodiscard]] std::string_view recorded_digests();

struct RecordCheck {
  std::vector<std::string> differences;
  std::vector<std::string> unrecorded;  ///< The problems that the record has no line for.
  std::size_t starts = 0;               ///< How many of each problem's starts were compared, at least.
};

/// Holds each problem to the recorded line with the most starts.
[[nodiscard]] RecordCheck check_against_record(const std::vector<Result>& results,
                                               std::string_view record = recorded_digests());

}  // namespace weber::results
