#pragma once

#include <optional>

#include "bound/meter.hpp"
#include "bound/tolls.hpp"
#include "pricing/field.hpp"

namespace weber::pricing {

struct Shaving {
  Cell domain;  ///< No center gains more outside it.
  double ceiling;
  double tolerance;  ///< A cell is not halved to bring its bound closer than this to the truth.
  double capacity;
  bound::Tolls tolls;
};

/// Lowers prices until no center, wherever it lies, gains more than the ceiling. Lower prices only lower the
/// gains, so one pass over the cells will do. Returns the places that were too high, or nothing if the meter
/// ran out.
[[nodiscard]] std::optional<std::vector<Place>> shave(const Field& field, const GainKernel& kernel,
                                                      const Shaving& shaving, std::vector<double>& prices,
                                                      bound::Meter& meter);

}  // namespace weber::pricing
