// One reader for each text format. Each turns text into cells, and leaves their meaning to the common code.
#pragma once

#include <string>
#include <string_view>

#include "base/scan.hpp"
#include "table/source.hpp"
#include "weber/datasets/read_options.hpp"

namespace weber::datasets {

[[nodiscard]] Source read_delimited(std::string text, const ReadOptions& options, Notes& notes);
[[nodiscard]] Source read_arff(std::string_view text);
[[nodiscard]] Source read_geojson(std::string_view text, Notes& notes);
[[nodiscard]] bool is_tsplib(std::string_view text);
[[nodiscard]] Source read_tsplib(std::string_view text, const ReadOptions& options, Notes& notes);
/// The page of 1217 US places, latlong.htm.
[[nodiscard]] Source read_latlong(std::string_view text);

}  // namespace weber::datasets
