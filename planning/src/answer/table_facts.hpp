// How the tables were read, in words.
#pragma once

#include "weber/planning/answer.hpp"

namespace weber::planning {

/// One line for each table beside that of the points.
[[nodiscard]] std::vector<Fact> place_facts(const Subject& subject);
/// How any given distances were read and joined.
[[nodiscard]] std::vector<Fact> distance_facts(const Subject& subject);

}  // namespace weber::planning
