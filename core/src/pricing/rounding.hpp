// From fractions of sites to whole ones.
#pragma once

#include "base/generator.hpp"
#include "pricing/ascent.hpp"

namespace weber::pricing {

/// The fractions, with 0 or 1 for each stand that is settled.
[[nodiscard]] std::vector<double> shares_of(const Restrictions& restrictions, std::vector<double> fractions);

/// Opens the sites of the largest fractions a few at a time, and lets the prices follow. Returns the shares
/// at the end, unless the bound passes `cost` on the way.
[[nodiscard]] std::optional<std::vector<double>> dive(const Field& field, const std::vector<double>& scales,
                                                      Restrictions restrictions, const Ascent& from,
                                                      double cost, Generator& generator, bound::Meter& meter);

/// As many sites as the shares add up to, within the field's range. A large share is likely to be taken
/// first, and then makes up a whole center from the shares nearest to it.
[[nodiscard]] std::vector<Index> round_shares(const Field& field, std::vector<double> shares,
                                              Generator& generator);

}  // namespace weber::pricing
