#pragma once

#include <vector>

namespace weber::checker {

struct Item {
  double gain;
  double load;
};

/// An upper bound on the gain from whole items whose loads come to between `least` and `most`. It is minus
/// infinity if none do.
[[nodiscard]] double best_packing(std::vector<Item> items, double least, double most);

}  // namespace weber::checker
