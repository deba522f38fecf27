// Well-known formats that weber does not read. Each refusal names the format, and says how to convert it.
#pragma once

#include <string_view>

namespace weber::datasets {

/// Each of these returns if it does not know the format.
void refuse_foreign_binary(std::string_view bytes);
void refuse_foreign_markup(std::string_view text);
/// By the name of one file in a zip archive.
void refuse_foreign_archive(std::string_view entry);
void refuse_octave_text(std::string_view text);

[[noreturn]] void refuse_octave();

}  // namespace weber::datasets
