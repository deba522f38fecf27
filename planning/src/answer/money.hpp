// The parts of a plan's cost, and amounts with their units, as all outputs name them.
#pragma once

#include "weber/planning/answer.hpp"

namespace weber::planning {

struct CostPart {
  const char* name;
  double CostParts::*amount;
};

inline constexpr std::array all_cost_parts{
    CostPart{"opening", &CostParts::opening}, CostPart{"transport", &CostParts::transport},
    CostPart{"handling", &CostParts::handling}, CostPart{"inbound", &CostParts::inbound},
    CostPart{"unserved", &CostParts::unserved}};

/// Those that the problem has.
[[nodiscard]] std::vector<CostPart> cost_parts_of(const Problem& problem);

/// With any unit of distance.
[[nodiscard]] std::string with_unit(const Subject& subject, const std::string& distance);
/// With the request's currency it is rounded, to whole units from 1,000 on.
[[nodiscard]] std::string money_text(const Subject& subject, double amount);
/// "3 for opening, and 4 for distances"
[[nodiscard]] std::string parts_text(const Subject& subject, const CostParts& costs);

}  // namespace weber::planning
