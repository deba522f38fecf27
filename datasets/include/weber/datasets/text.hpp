#pragma once

#include <span>
#include <string>
#include <string_view>

namespace weber::datasets {

/// Without blanks, no-break spaces included, at either end.
[[nodiscard]] std::string_view trim(std::string_view text);
[[nodiscard]] std::string lower(std::string_view text);
/// With control characters replaced, so that a user's text cannot drive a terminal.
[[nodiscard]] std::string printable(std::string_view text);
/// Writes "note: ..." to standard error.
void print_note(std::string_view text);
/// For messages: printable, in double quotes, and cut short if long.
[[nodiscard]] std::string in_quotes(std::string_view text);
/// One field of a CSV file: quoted where needed, and with an apostrophe before what a spreadsheet would run
/// as a formula.
[[nodiscard]] std::string csv_field(std::string_view text);
/// `did you mean "radius"?` when a choice is near `word`, or else a list of the choices.
[[nodiscard]] std::string suggest(std::string_view word, std::span<const std::string_view> choices);

}  // namespace weber::datasets
