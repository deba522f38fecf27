#pragma once

#include <cstddef>
#include <string_view>

namespace weber::datasets {

void require_mat(bool sound);

/// The number of variables in a MAT-file. Refuses a damaged one: matio trusts sizes and skips checksums, and
/// would make up the numbers that are lacking.
[[nodiscard]] std::size_t count_sound_variables(std::string_view bytes);

}  // namespace weber::datasets
