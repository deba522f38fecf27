#pragma once

#include <optional>
#include <string>
#include <vector>

#include "running/journal.hpp"
#include "running/workload.hpp"
#include "weber/experiments/runner.hpp"

namespace weber::experiments {

/// The files of one experiment, locked against other runs for as long as this lives. The constructor decides
/// what becomes of earlier work, and finds an unwritable folder before any run is made.
class Outputs {
 public:
  Outputs(const results::Result& plan, const Workload& workload, const RunOptions& options);

  /// A finished result of the same plan, which leaves nothing to do.
  std::optional<results::Result> finished;
  /// A finished result of another plan, from this kind of processor. Some of its runs may still be valid.
  std::optional<results::Result> earlier;
  /// The records of an unfinished run that the plan can use.
  std::vector<std::string> resumed;

  void append(std::string_view record) { journal_.append(record); }
  void commit(const results::Result& result);

 private:
  /// Reads NAME.h5. Unless it matches the plan, sets `replaced_because_` and `earlier`.
  std::optional<results::Result> matching_result(const results::Result& plan);
  void resume(Journal::Content content, const Workload& workload);
  [[nodiscard]] std::filesystem::path keep_journal() const;
  void give_up(const Journal::Content& content, const results::Facts& fingerprint);
  void write_table(const results::Result& result) const;
  [[nodiscard]] std::filesystem::path file(const char* extension) const;
  [[nodiscard]] std::filesystem::path place_in_previous(const char* extension) const;

  const RunOptions& options_;
  std::string name_;
  Journal journal_;
  std::string replaced_because_ = "it was run again";
};

}  // namespace weber::experiments
