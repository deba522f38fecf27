#include "weber/results/digest.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <bit>
#include <map>

#include "weber/datasets/checksum.hpp"

namespace weber::results {
namespace {

constexpr std::array<std::size_t, 2> recorded_starts{100, 5};
constexpr std::array<std::string_view, 3> digested_methods{"dca", "bdca", "bdca-skip"};

std::string line_heading(const Result& result, const Instance& instance, std::size_t starts) {
  return fmt::format("{} | {} | seed {} | {} starts |", result.name, describe(instance), result.seed, starts);
}

/// " dca=0123456789ab"
std::string method_digest(const Instance& instance, std::string_view method, std::size_t starts) {
  std::string numbers;
  for (const Configuration& configuration : instance.configurations) {
    if (configuration.settings.method != method) continue;
    for (std::size_t start = 0; start < std::min(starts, configuration.runs.size()); ++start) {
      const Run& run = configuration.runs[start];
      numbers += fmt::format("{} {} {:x}\n", run.iterations, run.merit_evaluations,
                             std::bit_cast<std::uint64_t>(run.cost));
    }
  }
  return fmt::format(" {}={:.12}", method, datasets::sha256(numbers));
}

/// Returns how many starts it compared.
std::size_t check_instance(const Result& result, const Instance& instance, std::string_view record,
                           RecordCheck& check) {
  for (const std::size_t starts : recorded_starts) {
    const std::size_t place = record.find(line_heading(result, instance, starts));
    if (starts > instance.starts.size() || place == std::string_view::npos) continue;
    const std::string_view line = record.substr(place, record.find('\n', place) - place);
    std::vector<std::string_view> methods;
    for (const std::string_view method : digested_methods) {
      if (line.find(method_digest(instance, method, starts)) == std::string_view::npos)
        methods.push_back(method);
    }
    if (!methods.empty()) {
      check.differences.push_back(fmt::format("{} ({}): the iterations or costs of {}", result.name,
                                              describe(instance), fmt::join(methods, ", ")));
    }
    return starts;
  }
  check.unrecorded.push_back(describe(instance));
  return 0;
}

}  // namespace

std::string digest_lines(const Result& result) {
  std::string lines;
  for (const Instance& instance : result.instances) {
    for (const std::size_t starts : recorded_starts) {
      if (starts > instance.starts.size()) continue;
      lines += line_heading(result, instance, starts);
      for (const std::string_view method : digested_methods) lines += method_digest(instance, method, starts);
      lines += '\n';
    }
  }
  return lines;
}

std::string_view recorded_digests() {
  static const std::map<std::string_view, std::string_view> files{
#include "recorded.inc"
  };
  return files.begin()->second;
}

RecordCheck check_against_record(const std::vector<Result>& results, std::string_view record) {
  RecordCheck check;
  for (const Result& result : results) {
    for (const Instance& instance : result.instances) {
      const std::size_t starts = check_instance(result, instance, record, check);
      if (starts > 0) check.starts = check.starts == 0 ? starts : std::min(check.starts, starts);
    }
  }
  return check;
}

}  // namespace weber::results
