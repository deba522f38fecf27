// The tables beside that of the points: sites, fixed centers, starts and suppliers.
#pragma once

#include "setup/join.hpp"
#include "setup/swaps.hpp"
#include "setup/table_log.hpp"

namespace weber::planning {

/// Reads places that must suit the points in `data`.
struct PlaceReader {
  const TableSource& source;
  const Request& request;
  const datasets::PointTable& data;
  const SwapCheck& swaps;
  TableLog& log;
  const OnNote& note;
  const Join* join;  ///< Null unless the distances are given.

  [[nodiscard]] Places read(const std::vector<GivenCenters>& given, TableKind kind) const;
};

}  // namespace weber::planning
