// Names and labels as plain words, so that case, accents and punctuation do not matter.
#pragma once

#include <functional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace weber::datasets {

using Words = std::vector<std::string>;

enum class Brackets { skip, read };

/// "CustomerID (new)" gives customer, id; "LÄNGE" gives lange.
[[nodiscard]] Words words_of(std::string_view name, Brackets brackets = Brackets::skip);
[[nodiscard]] std::string joined(const Words& words);

/// Words to compare with those of words_of. They are written with spaces between them, and may have accents.
class WordList {
 public:
  WordList(const char* words) : WordList{std::string_view{words}} {}

  [[nodiscard]] bool has(std::string_view word) const { return words_.contains(word); }
  /// For scripts without spaces, and for compounds.
  [[nodiscard]] bool has_part_of(std::string_view text) const;
  /// Either end.
  [[nodiscard]] bool has_end_of(std::string_view text) const;

 private:
  explicit WordList(std::string_view words);

  std::set<std::string, std::less<>> words_;
};

}  // namespace weber::datasets
