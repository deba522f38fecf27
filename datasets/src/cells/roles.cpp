#include "cells/roles.hpp"

#include <algorithm>
#include <vector>

#include "cells/numbers.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

/// "CustomerID (new)" gives customer, id.
std::vector<std::string> words_of(std::string_view name) {
  name = trim(name);
  name = name.substr(0, name.find_first_of("([", 1));
  std::vector<std::string> words;
  bool open = false;
  char last = 0;
  for (std::size_t i = 0; i < name.size(); last = name[i++]) {
    const char c = name[i];
    const bool capital = c >= 'A' && c <= 'Z';
    if (name.substr(i).starts_with("\u00A0") || name.substr(i).starts_with("\u00B0")) {
      ++i;
      open = false;
    } else if (capital || (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || (c & 0x80) != 0) {
      if (!open || (capital && last >= 'a' && last <= 'z')) words.emplace_back();
      words.back() += lower({&c, 1});
      open = true;
    } else {
      open = false;
    }
  }
  return words;
}

/// `list` has a space on both sides of each word.
bool among(const std::string& word, std::string_view list) {
  return list.find(' ' + word + ' ') != std::string_view::npos;
}

bool is_axis(const std::string& joined, char axis) {
  constexpr std::string_view extras =
      "  coord coordinate coordinates pos position point loc location km m mi ";
  return (joined.starts_with(axis) && among(joined.substr(1), extras)) ||
         (joined.ends_with(axis) && among(joined.substr(0, joined.size() - 1), extras));
}

/// "Annual demand" is one, but "On demand" and "Demand rank" are not.
bool is_weight(const std::vector<std::string>& words) {
  const auto is_core = [](const std::string& word) { return among(word, " weight weights demand demands "); };
  return std::count_if(words.begin(), words.end(), is_core) == 1 &&
         std::all_of(words.begin(), words.end(), [&](const std::string& word) {
           return is_core(word) ||
                  among(word, " annual yearly monthly weekly daily total customer kg t tons units pallets ");
         });
}

bool is_label(const std::vector<std::string>& words, const std::string& joined) {
  constexpr std::string_view anywhere =
      " id zip zipcode postcode postal plz class label name phone fips sku uuid unnamed date timestamp ";
  constexpr std::string_view at_the_end = " no nr number code key category cluster group type ";
  constexpr std::string_view alone =
      " index idx num row fid gid oid uid objectid postalcode postleitzahl cp cep pincode target outcome "
      "species variety cultivar labels classes region district ";
  constexpr std::string_view things =
      " customer cust client store shop site node point city location order user account depot row record "
      "sample station kunde kunden ";
  if (among(joined, alone) || among(joined, anywhere) || among(words.back(), at_the_end)) return true;
  if (std::any_of(words.begin(), words.end(), [&](const auto& word) { return among(word, anywhere); })) {
    return true;
  }
  for (const std::string_view ending : {"", "id", "no", "nr", "num", "number", "nummer", "index"}) {
    if (joined.ends_with(ending) && among(joined.substr(0, joined.size() - ending.size()), things))
      return true;
  }
  return false;
}

}  // namespace

Role role_of(std::string_view name) {
  if (parse_plain_number(name)) return Role::unknown;  // Whole rows of data are asked, so this must be quick.
  const std::vector<std::string> words = words_of(name);
  if (words.empty()) return trim(name) == "#" ? Role::label : Role::unknown;
  std::string joined;
  for (const std::string& word : words) joined += word;
  const auto has = [&](std::string_view list) {
    return among(joined, list) || among(words.front(), list) || among(words.back(), list);
  };

  if (has(" lat latitude latitud latitudine breitengrad ")) return Role::latitude;
  if (has(" lon lng long longitude longitud longitudine laengengrad l\u00E4ngengrad "))
    return Role::longitude;
  if (is_axis(joined, 'x') || joined == "east" || has(" easting eastings ")) return Role::x;
  if (is_axis(joined, 'y') || joined == "north" || has(" northing northings ")) return Role::y;
  if (is_axis(joined, 'z')) return Role::z;
  if (is_label(words, joined)) return Role::label;
  if (is_weight(words)) return Role::weight;
  return Role::unknown;
}

bool names_coordinates(std::span<const std::string> cells) {
  const auto has = [&](Role role) {
    return std::any_of(cells.begin(), cells.end(), [&](const auto& cell) { return role_of(cell) == role; });
  };
  return (has(Role::x) && has(Role::y)) || (has(Role::latitude) && has(Role::longitude));
}

}  // namespace weber::datasets
