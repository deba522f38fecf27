// From what a planner asks for to a problem's terms.
#pragma once

#include "setup/places.hpp"

namespace weber::planning {

/// The keys of a problem file's root that only `weber solve` knows, and those of its [[center]] tables.
[[nodiscard]] std::vector<std::string_view> term_keys();
[[nodiscard]] std::vector<std::string_view> facility_keys();
void read_terms(const TomlValue& root, const std::filesystem::path& folder, Request& request);
[[nodiscard]] std::vector<TomlValue> center_tables(const Request& request);

/// Takes the sites' positions and facilities. The result has a `least_k` if the terms are to choose k.
[[nodiscard]] Terms terms_of(const Request& request, const datasets::PointTable& data, Places& sites);
/// What the [[center]] tables say. The position of a center that is not fixed is NaN.
[[nodiscard]] Places described_centers(const Request& request, std::size_t dimension);
/// Gives the first centers their own terms.
void set_facilities(const Request& request, const Places& centers, Problem& problem);

/// The paper's methods refuse terms that are asked for, but take a file of centers whatever its columns.
void drop_facilities(Places& fixed, Method method, const OnNote& note);

}  // namespace weber::planning
