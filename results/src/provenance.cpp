#include "weber/results/provenance.hpp"

#include <fmt/format.h>
#include <hdf5.h>
#include <sys/utsname.h>

#include <array>
#include <ctime>
#include <fstream>

#include "weber/build_info.hpp"
#include "weber/datasets/text.hpp"

// Revision.cmake defines these.
extern "C" const char* const weber_commit;
extern "C" const char* const weber_dirty;
extern "C" const char* const weber_solver_checksum;

namespace weber::results {
namespace {

std::string processor_name() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    if (line.starts_with("model name")) return std::string(datasets::trim(line.substr(line.find(':') + 1)));
  }
  return "unknown";
}

std::string utc_now() {
  const std::time_t now = std::time(nullptr);
  std::tm parts{};
  std::array<char, 32> text{};
  return {text.data(), std::strftime(text.data(), text.size(), "%FT%TZ", gmtime_r(&now, &parts))};
}

}  // namespace

Facts current_provenance() {
  utsname system{};
  uname(&system);
  Facts facts{{"version", version()},
              {"commit", weber_commit},
              {"dirty", weber_dirty},
              {"compiler", WEBER_COMPILER},
              {"build_type", WEBER_BUILD_TYPE},
              {"cpu", processor_name()},
              {"vector_target", vector_target()},
              {"system", fmt::format("{} {}", &system.sysname[0], &system.machine[0])},
              {"date", utc_now()},
              {"hdf5", fmt::format("{}.{}.{}", H5_VERS_MAJOR, H5_VERS_MINOR, H5_VERS_RELEASE)}};
  for (const auto& [library, number] : library_versions()) facts[library] = number;
  return facts;
}

std::string solver_identity() {
  return fmt::format("{:.16}, {}, {}, {}", weber_solver_checksum, WEBER_COMPILER, WEBER_BUILD_TYPE,
                     vector_target());
}

bool repeats_dca_of(std::string_view identity) {
  const auto names = [&](std::string_view part) { return identity.find(part) != std::string_view::npos; };
  return has_portable_arithmetic() && names(fmt::format("{:.16}", weber_solver_checksum)) &&
         (names(", AVX") || names(", NEON"));
}

}  // namespace weber::results
