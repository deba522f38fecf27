// Text and tables in each output format. Whatever goes in comes out as text, never as markup.
#pragma once

#include <string>
#include <string_view>

#include "weber/results/table.hpp"

namespace weber::plots {

[[nodiscard]] std::string escape_html(std::string_view text);
[[nodiscard]] std::string escape_markdown(std::string_view text);
[[nodiscard]] std::string escape_latex(std::string_view text);

[[nodiscard]] std::string to_html(const results::Table& table);
[[nodiscard]] std::string to_markdown(const results::Table& table);
/// A `tabular` that needs no package.
[[nodiscard]] std::string to_latex(const results::Table& table);

}  // namespace weber::plots
