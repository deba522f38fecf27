#pragma once

#include <string>
#include <string_view>

namespace weber::plots {

/// UTF-8 text with a placeholder for each character that no installed font has. gnuplot's cairo terminals
/// would draw such a character as a box that covers the figure.
[[nodiscard]] std::string with_drawable_characters(std::string_view text);

}  // namespace weber::plots
