// Columns of the points whose cells name a site or a fixed center.
#pragma once

#include "setup/places.hpp"

namespace weber::planning {

/// For each point, the number of a place, or nothing for a blank cell.
using References = std::vector<std::optional<std::size_t>>;

struct ReferenceReader {
  const Request& request;
  const datasets::PointTable& data;
  bool keys_are_ids;  ///< And not just the numbers of a table's columns.

  /// A cell holds a place's id or name, or its cell in another column. If none does, they are numbers of
  /// rows: among the sites if there are any, and otherwise among the places. Empty if the points have no such
  /// column. With `may_add_points`, a cell may name a point, which then joins the places.
  [[nodiscard]] References read(const std::string& setting, Places& places,
                                bool may_add_points = false) const;
};

}  // namespace weber::planning
