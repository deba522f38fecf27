// From the places of the suppliers to the problem's term.
#pragma once

#include "setup/places.hpp"

namespace weber::planning {

/// Shares may be in any unit, such as percent or tons: each counts as its part of their sum.
[[nodiscard]] Suppliers suppliers_of(const Request& request, const Places& places, const OnNote& note);

/// Takes over the distances to the facilities, of which the first are `fixed`. A site that cannot be supplied
/// loses its pairs in `table`.
void set_inbound_distances(const DistanceTable& inbound, const Places& facilities, std::size_t fixed,
                           Suppliers& suppliers, DistanceTable& table, const OnNote& note);

}  // namespace weber::planning
