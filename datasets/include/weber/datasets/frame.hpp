// A table that is already in memory, such as a data frame, read as the same table in a file would be.
#pragma once

#include <functional>
#include <span>

#include "weber/datasets/read_points.hpp"

namespace weber::datasets {

/// The reader asks for a few rows at a time, and only for those that it needs.
struct FrameColumn {
  enum class Kind { fractions, whole_numbers, flags, categories, texts };

  std::string name{};
  Kind kind = Kind::fractions;
  /// One of these two fills `out` with the cells from the row `first` on. NaN is a blank cell.
  std::function<void(std::size_t first, std::span<double> out)> numbers{};
  std::function<void(std::size_t first, std::span<std::string> out)> texts{};
};

struct Frame {
  std::size_t rows = 0;
  std::vector<FrameColumn> columns{};
  std::optional<std::size_t>
      geometry{};            ///< The column that is declared to hold the positions, as WKT or WKB.
  ReferenceSystem system{};  ///< Of that column.
};

/// Throws as `read_points` does. `name` stands in messages.
[[nodiscard]] PointTable read_frame(Frame frame, const std::string& name, const ReadOptions& options = {});

}  // namespace weber::datasets
