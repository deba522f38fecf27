#pragma once

#include <string>
#include <utility>
#include <vector>

namespace weber {

[[nodiscard]] std::string version();
/// The instruction set that the kernels run on here, such as "AVX2".
[[nodiscard]] std::string vector_target();
/// Whether that set has fused multiply-add. On all that do, the DCA family gives the same bits.
[[nodiscard]] bool has_portable_arithmetic();
/// The name and version of each library that the solver was built with.
[[nodiscard]] std::vector<std::pair<std::string, std::string>> library_versions();

}  // namespace weber
