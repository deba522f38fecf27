#include "cells/words.hpp"

#include <algorithm>
#include <boost/locale/utf.hpp>
#include <iterator>

#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

using Utf8 = boost::locale::utf::utf_traits<char>;

/// The plain small letter for each character of a run.
struct LetterRun {
  char32_t first;
  std::u32string_view letters;
};

constexpr LetterRun letter_runs[] = {
    {U'À', U"aaaaaaaceeeeiiiidnooooo ouuuuytsaaaaaaaceeeeiiiidnooooo ouuuuyty"},
    {U'Ā',
     U"aaaaaaccccccccddddeeeeeeeeeegggggggghhhhiiiiiiiiiiiijjkkklllllll"
     U"lllnnnnnnnnnoooooooorrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzzs"},
    {U'Ơ', U"oo"},
    {U'Ư', U"uu"},
    {U'Ạ', U"aaaaaaaaaaaaaaaaaaaaaaaaeeeeeeeeeeeeeeeeiiiioooooooooooooooooooooooouuuuuuuuuuuuuuyyyyyyyy"},
    {U'ά', U"αεηι"},
    {U'ς', U"σ"},
    {U'ό', U"ουω"},
    {U'ی', U"ي"},
};

/// Wide letters and brackets, as East Asian keyboards type them, become the usual ones.
char32_t narrowed(char32_t c) {
  if (c >= U'！' && c <= U'～') return c - (U'！' - U'!');
  return c == U'【' ? U'[' : c;
}

char32_t plain_letter(char32_t c) {
  if (c < 0x80) return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c;
  if ((c >= U'Α' && c <= U'Ω') || (c >= U'А' && c <= U'Я')) return c + 0x20;
  if (c >= U'Ѐ' && c <= U'Џ') return c + 0x50;
  for (const LetterRun& run : letter_runs) {
    if (c >= run.first && c - run.first < run.letters.size()) return run.letters[c - run.first];
  }
  return c;
}

bool is_word_character(char32_t c) {
  if (c < 0xC0) return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9');
  const bool punctuation = (c >= 0x2000 && c <= 0x206F) || (c >= 0x3000 && c <= 0x303F);
  return !punctuation;
}

}  // namespace

Words words_of(std::string_view name, Brackets brackets) {
  name = trim(name);
  Words words;
  bool open = false;
  char32_t last = 0;
  for (const char *at = name.data(), *end = at + name.size(); at != end;) {
    const char32_t c = narrowed(Utf8::decode(at, end));
    if (c > 0x10FFFF || (brackets == Brackets::skip && last != 0 && (c == '(' || c == '['))) break;
    if (c >= 0x300 && c <= 0x36F) continue;  // An accent that follows its letter.
    const char32_t letter = plain_letter(c);
    if (is_word_character(letter)) {
      if (!open || (c >= 'A' && c <= 'Z' && last >= 'a' && last <= 'z')) words.emplace_back();
      Utf8::encode(letter, std::back_inserter(words.back()));
    }
    open = is_word_character(letter);
    last = c;
  }
  return words;
}

std::string joined(const Words& words) {
  std::string text;
  for (const std::string& word : words) text += word;
  return text;
}

WordList::WordList(std::string_view words) {
  for (std::string& word : words_of(words)) words_.insert(std::move(word));
}

bool WordList::has_part_of(std::string_view text) const {
  return std::ranges::any_of(words_, [&](auto& word) { return text.find(word) != std::string_view::npos; });
}

bool WordList::has_end_of(std::string_view text) const {
  return std::ranges::any_of(words_,
                             [&](auto& word) { return text.starts_with(word) || text.ends_with(word); });
}

}  // namespace weber::datasets
