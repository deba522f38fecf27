// Amounts as spreadsheets show them: $1,200.00, 1.200,50 €, CHF 300, ($5.00).
#pragma once

#include <optional>
#include <string_view>

namespace weber::datasets {

struct Money {
  std::string_view currency;
  std::string_view amount;  ///< Without its sign, and still to be parsed.
  bool negative;
};

[[nodiscard]] std::optional<Money> split_money(std::string_view cell);

}  // namespace weber::datasets
