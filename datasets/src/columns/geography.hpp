// Which of two coordinates is the latitude, and where their hemispheres are written.
#pragma once

#include <optional>
#include <vector>

#include "columns/survey.hpp"

namespace weber::datasets {

enum class Chosen { by_user, by_format, by_reader };

struct DegreeColumn {
  std::size_t column;
  Role axis;
  std::optional<std::size_t> hemispheres{};  ///< A column of N and S, or of E and W.
  bool reversed = false;                     ///< Its name says that it counts southward or westward.
  bool in_radians = false;
};

/// Under --geo, a column that is named for something else is never taken for a part of the position.
void refuse_other_names(const Indices& columns, const Survey& survey);
void put_latitude_first(Indices& pair, const Survey& survey, Chosen chosen, Notes& notes);

[[nodiscard]] bool holds_hemispheres(const Survey& survey, std::size_t column);
/// None, unless the coordinates are a latitude and a longitude.
[[nodiscard]] std::vector<DegreeColumn> degree_columns(const Indices& coordinates, const Survey& survey,
                                                       bool geo, Notes& notes);
/// By the format, or by a word in the name.
void find_radians(std::vector<DegreeColumn>& pair, const Source& source, Notes& notes);

}  // namespace weber::datasets
