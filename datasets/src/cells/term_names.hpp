// What the name of a column says about a limit or a cost of a site. Units and periods around the main word do
// not matter. Words that change its meaning do.
#pragma once

#include <string_view>

namespace weber::datasets {

enum class Term { none, capacity, opening_cost, must_open, min_load, handling_cost, rate, max_distance };

/// Of several columns for one term, the clearest is taken.
enum class Clarity {
  doubtful,    ///< Never taken unasked: "used capacity", "rent".
  implied,     ///< "max weight".
  likely,      ///< Taken, with a note: "cold capacity".
  clear,       ///< "capacity_tons", "cost".
  very_clear,  ///< "capacity", "annual fixed cost".
};

struct TermName {
  Term term = Term::none;
  Clarity clarity = Clarity::doubtful;
};

[[nodiscard]] TermName term_of(std::string_view name);

}  // namespace weber::datasets
