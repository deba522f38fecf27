// One reader for each format. Each turns bytes into cells, and leaves their meaning to the common code.
#pragma once

#include <algorithm>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "weber/datasets/read_options.hpp"
#include "weber/datasets/table.hpp"

namespace weber::datasets {

/// How far "1.234" can be trusted to be a little over one.
enum class Dots {
  certain,   ///< The format says so.
  usual,     ///< Unless other cells have decimal commas.
  likely,    ///< The same, with a note.
  doubtful,  ///< Only if other cells prove it.
};

struct Source {
  std::shared_ptr<const Table> table;
  Dots dots = Dots::certain;
  std::vector<std::size_t> coordinates{};  ///< Where the format defines them.
  std::vector<std::size_t> labels{};       ///< Columns that the format declares not to be quantities.
};

using Notes = std::vector<std::string>;

[[nodiscard]] Source read_delimited(std::string text, const ReadOptions& options, Notes& notes);
[[nodiscard]] Source read_xlsx(std::string_view bytes, const ReadOptions& options, Notes& notes);
[[nodiscard]] Source read_hdf5(std::string bytes, const ReadOptions& options, Notes& notes);
[[nodiscard]] Source read_arff(std::string_view text);
[[nodiscard]] Source read_geojson(std::string_view text, Notes& notes);
[[nodiscard]] bool is_tsplib(std::string_view text);
[[nodiscard]] Source read_tsplib(std::string_view text, Notes& notes);
/// The page of 1217 US places, latlong.htm.
[[nodiscard]] Source read_latlong(std::string_view text);

/// Removes and returns the text up to the first of `ends`, which is dropped.
inline std::string_view take_until(std::string_view& text, std::string_view ends) {
  const std::string_view part = text.substr(0, text.find_first_of(ends));
  text.remove_prefix(std::min(part.size() + 1, text.size()));
  return part;
}

inline std::string_view take_word(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return take_until(text, " \t");
}

}  // namespace weber::datasets
