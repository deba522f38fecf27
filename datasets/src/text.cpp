#include "weber/datasets/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iostream>
#include <numeric>
#include <vector>

#include "cells/numbers.hpp"

namespace weber::datasets {
namespace {

/// Insertions, deletions, replacements and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> before(b.size() + 1);
  std::vector<std::size_t> last(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(last.begin(), last.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], before[j - 2] + 1);
      }
    }
    before.swap(last);
    last.swap(row);
  }
  return last.back();
}

}  // namespace

std::string_view trim(std::string_view text) {
  // The last three: no-break space, zero-width space, and a byte-order mark left by joining files.
  constexpr std::string_view blanks[] = {" ", "\t", "\n", "\u00A0", "\u200B", "\uFEFF"};
  for (std::size_t size = 0; size != text.size();) {
    size = text.size();
    for (const std::string_view blank : blanks) {
      while (text.starts_with(blank)) text.remove_prefix(blank.size());
      while (text.ends_with(blank)) text.remove_suffix(blank.size());
    }
  }
  return text;
}

std::string lower(std::string_view text) {
  std::string result{text};
  for (char& c : result) {
    if (c >= 'A' && c <= 'Z') c += 'a' - 'A';
  }
  return result;
}

std::string printable(std::string_view text) {
  std::string result{text};
  std::replace_if(
      result.begin(), result.end(), [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
  return result;
}

void print_note(std::string_view text) {
  std::cerr << "note: " << printable(text) << '\n';
}

std::string in_quotes(std::string_view text) {
  std::size_t size = std::min<std::size_t>(text.size(), 60);
  while (size < text.size() && (text[size] & 0xC0) == 0x80) ++size;  // Never cut inside a character.
  return fmt::format("\"{}{}\"", printable(text.substr(0, size)), size < text.size() ? "..." : "");
}

std::string csv_field(std::string_view text) {
  const bool formula = trim(text).find_first_of("=+-@") == 0 && !is_number(text);
  const bool quoted = text.find_first_of(",;\t\"\n\r") != std::string_view::npos || text != trim(text);
  std::string field = quoted ? "\"" : "";
  if (formula) field += '\'';
  for (const char c : text) field.append(c == '"' ? 2 : 1, c);
  return quoted ? field + '"' : field;
}

std::string suggest(std::string_view word, std::span<const std::string_view> choices) {
  const std::string wanted = lower(word.substr(0, 64));
  std::string_view nearest;
  std::size_t least = 1 + (wanted.size() + 1) / 3;
  for (const std::string_view choice : choices) {
    const std::string known = lower(choice.substr(0, 64));
    std::size_t distance = edit_distance(wanted, known);
    if (std::min(wanted.size(), known.size()) > 2 &&
        (known.starts_with(wanted) || wanted.starts_with(known))) {
      distance = std::min(distance, (wanted.size() + 1) / 3);
    }
    if (distance < least) {
      least = distance;
      nearest = choice;
    }
  }
  if (!nearest.empty()) return fmt::format("did you mean {}?", in_quotes(nearest));
  const auto shown = choices.first(std::min<std::size_t>(choices.size(), 30));
  return printable(fmt::format("the choices are {}{}", fmt::join(shown, ", "),
                               shown.size() < choices.size() ? ", ..." : ""));
}

}  // namespace weber::datasets
