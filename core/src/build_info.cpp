#include "weber/build_info.hpp"

#include <fmt/format.h>
#include <hwy/highway.h>

#include <armadillo>
#include <boost/version.hpp>

namespace weber {

std::string version() {
  return WEBER_VERSION;
}

std::string vector_target() {
  const std::int64_t targets = hwy::SupportedTargets() & HWY_TARGETS;
  return hwy::TargetName(targets & -targets);  // The lowest bit is the best target.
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
