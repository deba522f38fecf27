#include "weber/build_info.hpp"

#include <fmt/format.h>
#include <hwy/highway.h>

#include <armadillo>
#include <boost/version.hpp>

namespace weber {

std::string version() {
  return WEBER_VERSION;
}

static std::int64_t best_target() {
  const std::int64_t targets = hwy::SupportedTargets() & HWY_TARGETS;
  return targets & -targets;
}

std::string vector_target() {
  return hwy::TargetName(best_target());
}

bool has_portable_arithmetic() {
  return HWY_ARCH_X86 != 0 ? best_target() <= HWY_AVX2
                           : HWY_ARCH_ARM_A64 != 0 && vector_target().starts_with("NEON");
}

std::vector<std::pair<std::string, std::string>> library_versions() {
  return {
      {"armadillo", fmt::format("{}.{}.{}", ARMA_VERSION_MAJOR, ARMA_VERSION_MINOR, ARMA_VERSION_PATCH)},
      {"boost",
       fmt::format("{}.{}.{}", BOOST_VERSION / 100000, BOOST_VERSION / 100 % 1000, BOOST_VERSION % 100)},
      {"fmt", fmt::format("{}.{}.{}", FMT_VERSION / 10000, FMT_VERSION / 100 % 100, FMT_VERSION % 100)},
      {"highway", fmt::format("{}.{}.{}", HWY_MAJOR, HWY_MINOR, HWY_PATCH)},
      {"openmp", std::to_string(_OPENMP)},
  };
}

}  // namespace weber
