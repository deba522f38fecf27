#pragma once

#include <string_view>

#include "table/source.hpp"
#include "weber/datasets/read_options.hpp"

namespace weber::datasets {

[[nodiscard]] Source read_xlsx(std::string_view bytes, const ReadOptions& options, Notes& notes);

}  // namespace weber::datasets
