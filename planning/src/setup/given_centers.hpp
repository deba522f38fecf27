#pragma once

#include "setup/swaps.hpp"
#include "weber/planning/subject.hpp"

namespace weber::planning {

/// Centers or sites, in the coordinates of the points. The other members have one entry for each row.
struct Places {
  arma::mat positions;
  std::vector<std::string> names;
  std::vector<Facility> facilities;
};

/// Reads places that must suit the points in `data`.
struct PlaceReader {
  const TableSource& source;
  const datasets::ReadOptions& reading;
  const datasets::PointTable& data;
  const SwapCheck& swaps;
  const OnNote& note;

  /// With `as_facilities`, a table's rows may have capacities and opening costs.
  [[nodiscard]] Places read(const std::vector<GivenCenters>& given, bool as_facilities) const;
};

[[nodiscard]] Places places_of(const datasets::PointTable& table);

}  // namespace weber::planning
