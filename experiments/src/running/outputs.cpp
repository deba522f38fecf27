#include "running/outputs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <fstream>

#include "defining/methods.hpp"
#include "weber/datasets/files.hpp"
#include "weber/results/provenance.hpp"
#include "weber/results/statistics.hpp"
#include "weber/results/store.hpp"
#include "weber/results/table.hpp"

namespace weber::experiments {
namespace {

/// "the data and the seed changed"
std::string what_changed(const results::Facts& before, const results::Facts& now) {
  std::vector<std::string> parts;
  for (const auto& [name, value] : now) {
    const std::string old = before.contains(name) ? before.at(name) : "?";
    if (old == value) continue;
    const bool is_count = name == "starts" || name == "seed";
    parts.push_back(is_count ? fmt::format("the {} ({} -> {})", name, old, value) : "the " + name);
  }
  return fmt::format("{} changed", fmt::join(parts, " and "));
}

std::string processor() {
  return results::current_provenance().at("cpu");
}

/// A program may fail for a passing reason, such as a licence.
bool has_failed_programs(const results::Result& result) {
  return std::ranges::any_of(result.instances, [&](const results::Instance& instance) {
    return std::ranges::any_of(instance.configurations, [&](const results::Configuration& own) {
      return result.fingerprint.contains(program_fact(own.settings.method)) && results::failures(own) > 0;
    });
  });
}

/// customers.toml, run into its own folder, must not write over customers.csv.
void check_is_summary(const std::filesystem::path& path) {
  std::string header;
  if (!std::filesystem::is_regular_file(path) || !std::getline(std::ifstream(path), header)) return;
  if (header.find("iteration_ratio") != std::string::npos) return;
  throw std::invalid_argument(fmt::format(
      "{} is not the summary of an experiment, and would be replaced: choose another folder or `name`",
      path.string()));
}

std::filesystem::path prepared_folder(const std::filesystem::path& folder, const std::string& name) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error)
    throw std::invalid_argument(
        fmt::format("cannot make the folder {}: {}", folder.string(), error.message()));
  for (const char* extension : {".h5", ".csv"}) datasets::check_writable(folder / (name + extension));
  check_is_summary(folder / (name + ".csv"));
  return folder;
}

}  // namespace

Outputs::Outputs(const results::Result& plan, const Workload& workload, const RunOptions& options)
    : options_(options),
      name_(plan.name),
      journal_(prepared_folder(options.out, plan.name) / (plan.name + ".journal")) {
  if (!journal_.is_locked()) {
    options.on_note(fmt::format("this file system cannot lock {}; make sure that no other run writes to it",
                                journal_.path().string()));
  }
  Journal::Content content = journal_.read();
  const bool restart = options.earlier == Earlier::restart;
  std::optional<results::Result> stored = matching_result(plan);
  // What an interrupted restart gave up must stay given up.
  if (!content.fingerprint.extract("restart").empty() || restart) earlier.reset();
  const auto cpu = content.fingerprint.extract("cpu");
  const bool is_of_use = std::any_of(content.records.begin(), content.records.end(),
                                     [&](const std::string& record) { return workload.has_task_of(record); });
  if (!restart && is_of_use && (content.fingerprint == plan.fingerprint || !stored)) {
    if (cpu && cpu.mapped() != processor())
      options.on_note(fmt::format(
          "the runs so far were timed on another processor ({}); --restart redoes them", cpu.mapped()));
    resume(std::move(content), workload);
  } else if (!restart && stored) {
    options.on_note(fmt::format("{} is up to date; --restart runs it again", file(".h5").string()));
    write_table(*stored);
    finished = std::move(stored);
  } else {
    if (!content.readable || !content.records.empty()) give_up(content, plan.fingerprint);
    results::Facts heading = plan.fingerprint;
    heading["cpu"] = processor();
    if (restart) heading["restart"] = "";
    journal_.reset(heading);
  }
}

void Outputs::resume(Journal::Content content, const Workload& workload) {
  if (content.lost_bytes > 0) {
    options_.on_note(fmt::format("the last {} bytes of {} are torn or damaged; those runs are done again",
                                 content.lost_bytes, journal_.path().string()));
  }
  journal_.resume();
  resumed = std::move(content.records);
  if (std::erase_if(resumed, [&](const std::string& record) { return !workload.has_task_of(record); }) > 0) {
    options_.on_note(fmt::format("some runs in {} are no part of this experiment now. They are kept in {}",
                                 journal_.path().string(), keep_journal().string()));
  }
}

/// A copy, because the file itself is the lock.
std::filesystem::path Outputs::keep_journal() const {
  std::filesystem::path kept = place_in_previous(".journal");
  std::filesystem::copy_file(journal_.path(), kept);
  return kept;
}

std::filesystem::path Outputs::file(const char* extension) const {
  return options_.out / (name_ + extension);
}

std::filesystem::path Outputs::place_in_previous(const char* extension) const {
  std::filesystem::create_directories(options_.out / "previous");
  for (int number = 1;; ++number) {
    std::filesystem::path path = options_.out / "previous" / fmt::format("{}-{}{}", name_, number, extension);
    if (!std::filesystem::exists(path)) return path;
  }
}

std::optional<results::Result> Outputs::matching_result(const results::Result& plan) {
  if (!std::filesystem::exists(file(".h5"))) return std::nullopt;
  try {
    results::Result stored = results::read_result(file(".h5"));
    const bool same = stored.fingerprint == plan.fingerprint;
    if (same && !has_failed_programs(stored)) return stored;
    replaced_because_ =
        same ? "its failed runs were tried again" : what_changed(stored.fingerprint, plan.fingerprint);
    // Times from two kinds of processor must not meet in one ratio.
    if (stored.provenance["cpu"] == processor()) earlier = std::move(stored);
  } catch (const std::invalid_argument& error) {
    replaced_because_ = error.what();
  }
  return std::nullopt;
}

void Outputs::give_up(const Journal::Content& content, const results::Facts& fingerprint) {
  const std::string cause = !content.readable ? "it is damaged or from another version"
                            : content.fingerprint == fingerprint
                                ? "a restart was asked for"
                                : what_changed(content.fingerprint, fingerprint);
  const std::string what =
      fmt::format("the unfinished run in {} is not resumed: {}", journal_.path().string(), cause);
  if (options_.earlier == Earlier::resume) {
    throw std::invalid_argument(what + (content.readable ? ". Undo that to resume, or give" : ". Give") +
                                " --restart to begin again");
  }
  options_.on_note(fmt::format("{}. It is kept as {}", what, keep_journal().string()));
}

void Outputs::write_table(const results::Result& result) const {
  datasets::write_file(file(".csv"), results::to_csv(results::summary_table(result)));
}

void Outputs::commit(const results::Result& result) {
  // The old result and the journal stay until the new result is on the disk, and can be read back.
  datasets::write_file(file(".h5.new"), results::encode_result(result));
  static_cast<void>(results::read_result(file(".h5.new")));
  if (std::filesystem::exists(file(".h5"))) {
    const std::filesystem::path kept = place_in_previous(".h5");
    std::filesystem::rename(file(".h5"), kept);
    options_.on_note(
        fmt::format("the earlier {}.h5 is kept as {} ({})", name_, kept.string(), replaced_because_));
  }
  std::filesystem::rename(file(".h5.new"), file(".h5"));
  journal_.discard();
  write_table(result);
}

}  // namespace weber::experiments
