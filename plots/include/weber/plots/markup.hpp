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
/// Needs no package, and fits the page of an `article`: a table that is too wide or too long is set smaller,
/// and if need be as several `tabular`s, which repeat the heading and the first columns.
[[nodiscard]] std::string to_latex(const results::Table& table);

}  // namespace weber::plots
