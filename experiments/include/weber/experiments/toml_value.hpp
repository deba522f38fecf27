// The released name of weber/planning/toml_value.hpp.
#pragma once

#include "weber/planning/toml_value.hpp"

namespace weber::experiments {

using planning::TomlValue;

}  // namespace weber::experiments
