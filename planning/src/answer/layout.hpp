// Numbers and tables as the summaries show them.
#pragma once

#include <string>
#include <vector>

namespace weber::planning {

using TextRows = std::vector<std::vector<std::string>>;

/// Aligned to the right. Each of `notes`, if there are any, follows its row.
[[nodiscard]] std::string aligned(const TextRows& rows, const std::vector<std::string>& notes = {});

/// With the decimals that give a number of size `scale` this many digits, so that columns line up.
[[nodiscard]] std::string to_scale(double value, double scale, int digits);
/// With ten digits, and from a million on in groups of three.
[[nodiscard]] std::string readable(double value);
/// The same grouping for a number that is text already.
[[nodiscard]] std::string grouped(const std::string& number);
/// The same for a number of any size.
[[nodiscard]] std::string in_groups(std::string number);
/// With one decimal. Only all is 100%, and only none 0%.
[[nodiscard]] std::string percent(double share);

}  // namespace weber::planning
