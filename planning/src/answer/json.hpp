#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "weber/planning/answer.hpp"

namespace weber::planning {

using Json = nlohmann::ordered_json;

[[nodiscard]] Json answer_object(const Subject& subject, const Answer& answer);

/// On one line. A path that is not UTF-8 must not cost the result.
[[nodiscard]] inline std::string dump(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace weber::planning
