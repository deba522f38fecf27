// What the formats of a table share.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "weber/results/table.hpp"

namespace weber::plots {

[[nodiscard]] std::string replace_characters(std::string_view text,
                                             const std::map<char, std::string_view>& replacements);
/// Such a column is aligned on the right.
[[nodiscard]] bool holds_numbers(const results::Table& table, std::size_t column);

/// Neighbours headed "Time: ours" and "Time: paper" share the group "Time".
struct Heading {
  std::string group;
  std::string own;
};
[[nodiscard]] std::vector<Heading> split_headings(const std::vector<std::string>& header);
/// How many columns from `first` on share its group.
[[nodiscard]] std::size_t group_size(const std::vector<Heading>& headings, std::size_t first);

}  // namespace weber::plots
