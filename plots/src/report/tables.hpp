// The tables of the report, with numbers rounded for reading.
#pragma once

#include <string>
#include <vector>

#include "weber/results/study.hpp"
#include "weber/results/table.hpp"
#include "weber/results/verdicts.hpp"

namespace weber::plots {

[[nodiscard]] std::string percent(double share);

[[nodiscard]] results::Table claims_table(const std::vector<results::Finding>& findings);
/// The same at full precision, one number a cell.
[[nodiscard]] results::Table exact_claims_table(const std::vector<results::Finding>& findings);
/// One of the paper's tables, from the claims on its cells: their values, and ours under each merit function.
[[nodiscard]] results::Table paper_table(const std::vector<results::Claim>& cells,
                                         const results::Result& result);
/// A row for each compared configuration, or for each that is only swept.
[[nodiscard]] results::Table methods_table(const results::Result& result, bool compared);
[[nodiscard]] results::Table provenance_table(const results::Result& result);

[[nodiscard]] results::Table conclusions_table(const results::Instances& instances);
[[nodiscard]] results::Table overview_table(const results::Instances& instances);
/// How far the paper's methods and `search` end from the best cost, problem by problem.
[[nodiscard]] results::Table quality_table(const results::Instances& instances);

}  // namespace weber::plots
