#include "columns/distance_table.hpp"

#include <algorithm>

#include "cells/numbers.hpp"
#include "cells/words.hpp"

namespace weber::datasets {
namespace {

bool lists_pairs(const Survey& survey) {
  static const WordList from = "from origin source src orig von";
  static const WordList to = "to destination dest target dst nach";
  const auto is_named = [&](const WordList& list) {
    return std::ranges::any_of(survey.table.names, [&](const std::string& name) {
      const Words words = words_of(name);
      return !words.empty() && list.has(words[0]);
    });
  };
  return is_named(from) && is_named(to);
}

/// The top left corner, which tells enough. A cell that is no number is NaN.
arma::mat corner_of(const Survey& survey, const Indices& numeric) {
  constexpr std::size_t most = 30;
  arma::mat corner(std::min(survey.sample.size(), most), std::min(numeric.size(), most));
  for (std::size_t i = 0; i < corner.n_rows; ++i) {
    for (std::size_t j = 0; j < corner.n_cols; ++j) {
      const std::string& cell = survey.sample[i].cells[numeric[j]];
      corner(i, j) = parse_number(cell, '.').value_or(parse_number(cell, ',').value_or(NAN));
    }
  }
  return corner;
}

/// Unlike most features, distances to a few places share a scale, and a row near one place is about as far
/// from each other place as that place is.
bool fits_triangle_inequality(const arma::mat& distances) {
  if (arma::min(distances).eval().max() > arma::max(distances).eval().min()) return false;
  for (std::size_t a = 0; a < distances.n_cols; ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      const double at_least = arma::abs(distances.col(a) - distances.col(b)).max();
      const double at_most = (distances.col(a) + distances.col(b)).min();
      if (at_least > 1.25 * at_most) return false;
    }
  }
  return true;
}

}  // namespace

bool looks_like_distances(const Survey& survey, const Indices& numeric) {
  if (numeric.size() < 8 && lists_pairs(survey)) return true;
  if (numeric.size() < 3 || survey.sample.size() < 3) return false;
  const arma::mat corner = corner_of(survey, numeric);
  if (!corner.is_finite() || corner.min() < 0) return false;
  const std::size_t side = std::min(corner.n_rows, corner.n_cols);
  if (corner.diag().is_zero() && arma::accu(corner(0, 0, arma::size(side, side)) == 0) == side) return true;

  const auto names_a_place = [&](std::size_t column) { return !is_placeholder(survey.table.names[column]); };
  const bool rows_have_names = numeric[0] > 0 && !survey.is_empty(0);
  return rows_have_names && names_a_place(numeric[0]) && fits_triangle_inequality(corner);
}

}  // namespace weber::datasets
