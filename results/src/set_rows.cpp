#include "set_rows.hpp"

#include <stdexcept>

namespace weber::results {
namespace {

arma::mat row_of(const arma::vec& vector, double last) {
  arma::mat row(1, vector.n_elem + 1);
  std::copy(vector.begin(), vector.end(), row.begin());
  row(vector.n_elem) = last;
  return row;
}

}  // namespace

SetRows to_rows(const ConvexSet& set) {
  if (const auto* ball = std::get_if<Ball>(&set)) return {"ball", row_of(ball->center(), ball->radius())};
  if (const auto* half = std::get_if<Halfspace>(&set)) {
    return {"halfspace", row_of(half->normal(), half->offset())};
  }
  if (const auto* box = std::get_if<Box>(&set)) return {"box", arma::join_rows(box->min(), box->max()).t()};
  return {"polygon", std::get<Polygon>(set).vertices()};
}

ConvexSet from_rows(const SetRows& stored) {
  const auto& [kind, rows] = stored;
  if (kind == "polygon") return Polygon{rows};
  if (kind == "box" && rows.n_rows == 2) return Box{rows.row(0).t(), rows.row(1).t()};
  if (rows.n_rows == 1 && rows.n_cols >= 2) {
    const arma::vec vector(rows.memptr(), rows.n_cols - 1);
    if (kind == "ball") return Ball{vector, rows.back()};
    if (kind == "halfspace") return Halfspace{vector, rows.back()};
  }
  throw std::runtime_error("a constraint set has an unknown kind or the wrong shape");
}

}  // namespace weber::results
