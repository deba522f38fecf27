// The libraries' messages in Python's words.
#pragma once

#include "weber/datasets/wording.hpp"
#include "weber/planning/toml_value.hpp"

namespace weber::python {

/// "geo=True", "weights=False" or "opening_cost='rent'".
[[nodiscard]] std::string as_keywords(const std::vector<datasets::Setting>& settings);
/// With the keyword in place of the key of a problem file.
[[nodiscard]] std::string keyword_message(const planning::TomlValue::Error& error);

}  // namespace weber::python
