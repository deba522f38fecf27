#include "checker/cells.hpp"

namespace weber::checker {

bool covers(const Toll& toll, const Cell& cell, bool all) {
  for (std::size_t j = 0; j < cell.low.size(); ++j) {
    if (all ? cell.low[j] < toll.cell.low[j] || cell.high[j] > toll.cell.high[j]
            : cell.high[j] <= toll.cell.low[j] || cell.low[j] >= toll.cell.high[j])
      return false;
  }
  return true;
}

std::optional<std::pair<std::size_t, double>> where_to_cut(const Cell& cell, const std::vector<Toll>& tolls) {
  std::optional<std::size_t> axis;
  for (std::size_t j = 0; j < cell.low.size(); ++j) {
    const bool divisible = cell.low[j] < cell.middle(j) && cell.middle(j) < cell.high[j];
    if (divisible && (!axis || cell.half(j) > cell.half(*axis))) axis = j;
  }
  if (!axis) return std::nullopt;
  std::optional<double> at;
  const double middle = cell.middle(*axis);
  for (const Toll& toll : tolls) {
    for (const double border : {toll.cell.low[*axis], toll.cell.high[*axis]}) {
      const bool inside = toll.amount != 0 && cell.low[*axis] < border && border < cell.high[*axis] &&
                          covers(toll, cell, false);
      if (inside && (!at || std::abs(border - middle) <= std::abs(*at - middle))) at = border;
    }
  }
  return std::pair{*axis, at.value_or(middle)};
}

double least_toll(const Cell& cell, const std::vector<Toll>& tolls) {
  double sum = 0;
  for (const Toll& toll : tolls)
    sum += covers(toll, cell, toll.amount > 0) ? toll.amount - allowance * std::abs(toll.amount) : 0;
  return sum;
}

}  // namespace weber::checker
