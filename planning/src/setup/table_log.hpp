// Keeps account of how each table was read.
#pragma once

#include <set>

#include "weber/planning/subject.hpp"

namespace weber::planning {

enum class TableKind { points, sites, fixed, start, suppliers, demand };

/// As TableReport::table has it.
[[nodiscard]] std::string name_of(TableKind kind);

/// Lets the reader look for the columns that a table of this kind may have.
void ask_for_terms(TableKind kind, const TermsRequest& terms, datasets::ReadOptions& options);

class TableLog {
 public:
  TableLog(const Request& request, const OnNote& note) : request_{request}, note_{note} {}

  /// `source` is empty for a table that is no file.
  void add(TableKind kind, const std::string& source, const std::string& sheet,
           const datasets::PointTable& table);
  /// A column of texts has turned out to join two tables.
  void add_role(TableKind kind, const std::string& role, const std::string& column);
  /// Refuses a column that was asked for, and that no table has.
  [[nodiscard]] std::vector<TableReport> finish();

 private:
  void note_blanks(const std::string& name, const datasets::PointTable& table,
                   const datasets::PointTable::Amounts& amounts, std::string_view effect) const;

  const Request& request_;
  const OnNote& note_;
  std::vector<TableReport> reports_;
  std::set<std::string> found_{"none"};
  std::vector<std::string> headers_;  ///< Of the tables that may have terms.
};

}  // namespace weber::planning
