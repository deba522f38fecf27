#include "weber/datasets/frame.hpp"

#include <algorithm>

#include "cells/numbers.hpp"
#include "cells/roles.hpp"
#include "distances/distances.hpp"
#include "values/interpret.hpp"

namespace weber::datasets {
namespace {

bool begins_with_digits(const FrameColumn& column, std::size_t rows) {
  std::vector<std::string> cells(std::min<std::size_t>(rows, 20));
  column.texts(0, cells);
  return std::ranges::any_of(cells, is_number);
}

/// Flags, categories and strings of digits are no coordinates beside real numbers, unless their names say so.
std::vector<std::size_t> labels_of(const Frame& frame) {
  std::vector<std::size_t> labels;
  bool has_quantities = false;
  for (std::size_t index = 0; index < frame.columns.size(); ++index) {
    const FrameColumn& column = frame.columns[index];
    if (role_of(column.name) != Role::unknown) continue;
    const bool is_quantity =
        column.kind == FrameColumn::Kind::fractions || column.kind == FrameColumn::Kind::whole_numbers;
    has_quantities = has_quantities || is_quantity;
    if (!is_quantity && (!column.texts || begins_with_digits(column, frame.rows))) labels.push_back(index);
  }
  return has_quantities ? labels : std::vector<std::size_t>{};
}

Source source_of(Frame frame) {
  Source source{.labels = labels_of(frame), .system = frame.system, .geometry = frame.geometry};
  const auto table =
      std::make_shared<ColumnTable>(std::move(frame.columns), frame.rows, ColumnTable::NaN::is_blank);
  source.table = table;
  source.by_columns = table.get();
  return source;
}

}  // namespace

PointTable read_frame(Frame frame, const std::string& name, const ReadOptions& options) {
  return interpret(name, options, [&](Notes&) { return source_of(std::move(frame)); });
}

DistanceData read_distance_frame(Frame frame, const std::string& name, const DistanceOptions& options) {
  DistanceData data;
  under_name(name, data.notes, [&] { interpret_distances(source_of(std::move(frame)), options, data); });
  return data;
}

}  // namespace weber::datasets
