#pragma once

#include <vector>

namespace weber::checker {

struct Parcel {
  double gain;
  double load;
};

/// An upper bound on the gain from whole parcels whose loads come to between `least` and `most`. It is minus
/// infinity if none do.
[[nodiscard]] double best_packing(std::vector<Parcel> parcels, double least, double most);

}  // namespace weber::checker
