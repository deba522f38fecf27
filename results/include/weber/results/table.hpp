#pragma once

#include <string>
#include <vector>

#include "weber/results/result.hpp"

namespace weber::results {

/// Plain text throughout: each output format escapes it in its own way.
struct Table {
  std::vector<std::string> header{};
  std::vector<std::vector<std::string>> rows{};
};

/// Text that a spreadsheet would run as a formula gets a leading apostrophe.
[[nodiscard]] std::string to_csv(const Table& table);

/// One row per configuration, at full precision. A cell that does not apply is empty.
[[nodiscard]] Table summary_table(const Result& result);

}  // namespace weber::results
