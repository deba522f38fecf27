#pragma once

#include <string>

#include "catch.hpp"
#include "weber/datasets/read_points.hpp"

using weber::datasets::PointTable;
using weber::datasets::ReadOptions;

inline PointTable read_text(const std::string& bytes, const ReadOptions& options = {}) {
  return weber::datasets::parse_points(bytes, "in.csv", options);
}

inline bool same(const arma::mat& a, const arma::mat& b) {
  return arma::approx_equal(a, b, "absdiff", 0.0);
}

inline std::string notes_of(const PointTable& table) {
  std::string text;
  for (const std::string& note : table.notes) text += note + '\n';
  return text;
}

/// The message of the std::invalid_argument that reading must throw.
inline std::string refusal(const std::string& bytes, const ReadOptions& options = {}) {
  try {
    read_text(bytes, options);
  } catch (const std::invalid_argument& error) {
    return error.what();
  }
  return "(accepted)";
}
