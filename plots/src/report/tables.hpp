// The tables of one experiment, with numbers rounded for reading.
#pragma once

#include <string>
#include <vector>

#include "figures/words.hpp"
#include "weber/results/statistics.hpp"
#include "weber/results/table.hpp"

namespace weber::plots {

[[nodiscard]] std::string milliseconds(double seconds);
[[nodiscard]] std::string with_interval(std::string_view pattern, const results::Estimate& estimate);
/// A dagger if the configuration or its baseline has runs that hit the iteration cap.
[[nodiscard]] std::string cap_mark(const results::Instance& instance,
                                   const results::Configuration& configuration);

/// The columns with these numbers.
[[nodiscard]] results::Table columns_of(const results::Table& table, const std::vector<std::size_t>& columns);

enum class Listed { featured, swept };
/// A row for each featured configuration, or for each that is only swept.
[[nodiscard]] results::Table methods_table(const results::Result& result, Listed listed);
[[nodiscard]] results::Table provenance_table(const results::Result& result);

}  // namespace weber::plots
