#pragma once

#include <cstddef>
#include <filesystem>
#include <vector>

#include "weber/results/published.hpp"
#include "weber/results/result.hpp"
#include "weber/results/verdicts.hpp"

namespace weber::plots {

struct Report {
  std::filesystem::path page;  ///< report.html; report.md lies beside it.
  std::size_t figures = 0;
  std::vector<results::Finding> findings;  ///< Empty unless a result comes from a built-in definition.
};

/// Writes every figure as PNG and PDF, every table as Markdown, CSV and LaTeX, and the report, into `folder`.
Report write_report(const std::vector<results::Result>& results, const std::filesystem::path& folder,
                    const results::Published& published = results::read_published());

/// How many claims got each verdict, with those on time apart.
[[nodiscard]] std::string summarize_findings(const std::vector<results::Finding>& findings);

}  // namespace weber::plots
