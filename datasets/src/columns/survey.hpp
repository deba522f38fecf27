#pragma once

#include <vector>

#include "cells/roles.hpp"
#include "columns/look_up.hpp"
#include "table/sample.hpp"
#include "table/source.hpp"
#include "weber/datasets/read_options.hpp"

namespace weber::datasets {

inline constexpr std::size_t rows_in_a_survey = 1000;

/// The first rows of a table, and the role that each column has by its name or its cells.
struct Survey {
  Survey(const Source& source, const ReadOptions& options);

  [[nodiscard]] Indices with_role(Role role) const;
  /// The columns of both roles, or none if either is lacking.
  [[nodiscard]] Indices with_roles(Role first, Role second) const;
  [[nodiscard]] bool has_named_position() const;
  [[nodiscard]] bool is_empty(std::size_t column) const;

  const Table& table;
  const Wording& wording;
  Sample sample;
  std::vector<Role> roles;
};

}  // namespace weber::datasets
