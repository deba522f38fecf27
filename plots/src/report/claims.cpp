#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "report/sections.hpp"
#include "report/tables.hpp"
#include "weber/datasets/files.hpp"
#include "weber/plots/report.hpp"

namespace weber::plots {
namespace {

using namespace results;
using Findings = std::vector<Finding>;

std::string published_text(const Claim& claim, std::string_view pattern) {
  if (!claim.value) return claim.side > 0 ? "above 1" : "below 1";
  return (claim.rounding > 0 ? "about " : "") + number(pattern, *claim.value);
}

std::string_view statistic_name(const Claim& claim) {
  if (claim.quantity == Quantity::cost) return "best of all starts";
  if (claim.quantity == Quantity::iterations) return "mean";
  constexpr std::array names{"ratio of means", "mean of ratios", "lowest ratio of means",
                             "median ratio of means"};
  return names.at(static_cast<std::size_t>(claim.statistic));
}

Findings findings_where(const Findings& findings, bool table_cells, bool on_time) {
  Findings chosen;
  std::copy_if(findings.begin(), findings.end(), std::back_inserter(chosen), [&](const Finding& one) {
    return one.claim.table_cell == table_cells && one.depends_on_machine() == on_time;
  });
  return chosen;
}

std::string count_verdicts(const Findings& findings) {
  std::vector<std::string> counts;
  for (const std::string_view verdict : {"reproduced", "not reproduced", "undecided", "not comparable"})
    counts.push_back(fmt::format("{} {}", std::ranges::count(findings, verdict, &Finding::verdict), verdict));
  return fmt::to_string(fmt::join(counts, ", "));
}

/// All on time, or none.
Table claims_table(const Findings& findings) {
  Table table{{"Source", "Claim", "Published", "Ours [95% interval]", "Verdict", "Statistic", "Cost change",
               "Reason"}};
  const bool on_time = findings.at(0).depends_on_machine();
  if (on_time) table.header.insert(table.header.begin() + 5, "Work ratio");
  for (const Finding& one : findings) {
    const Claim& claim = one.claim;
    const char* pattern = claim.quantity == Quantity::cost         ? "{:.5f}"
                          : claim.quantity == Quantity::iterations ? "{:.0f}"
                                                                   : "{:.3f}";
    const std::string marks =
        std::string(one.capped_runs > 0 ? "†" : "") + (one.stand_in ? " (stand-in)" : "");
    std::vector<std::string>& row = table.rows.emplace_back();
    row = {claim.source,
           claim.text,
           published_text(claim, claim.table_cell ? "{:.2f}" : "{:g}"),
           one.ours ? with_interval(pattern, *one.ours) + marks : "",
           std::string(one.verdict()),
           std::string(statistic_name(claim)),
           cost_verdict(one.costs),
           one.undecided ? one.reason.substr(one.reason.find(' ') + 1) : one.reason};
    if (on_time) row.insert(row.begin() + 5, number("{:.3f}", one.work_ratio.value_or(NAN)));
  }
  return table;
}

/// At full precision, for programs. Its `verdict` has three values, and `undecided` is a column of its own.
Table exact_claims_table(const Findings& findings) {
  Table table{{"source", "claim", "published", "ours", "low", "high", "stand_in", "verdict", "reason",
               "undecided", "depends_on_machine", "statistic", "work_ratio", "cost_change", "cost_p_value"}};
  const auto flag = [](bool is_set) { return is_set ? "true" : "false"; };
  for (const Finding& one : findings) {
    const Claim& claim = one.claim;
    const auto [value, low, high] = one.ours.value_or(Estimate{NAN, NAN, NAN});
    const bool single = one.costs.size() == 1;
    table.rows.push_back(
        {claim.source, claim.text, claim.value ? number("{}", *claim.value) : published_text(claim, ""),
         number("{}", value), number("{}", low), number("{}", high), flag(one.stand_in),
         std::string(to_string(one.outcome)), one.reason, flag(one.undecided), flag(one.depends_on_machine()),
         std::string(statistic_name(claim)), number("{}", one.work_ratio.value_or(NAN)),
         number("{}", single ? one.costs[0].mean_change : NAN),
         number("{}", single ? one.costs[0].p_value : NAN)});
  }
  return table;
}

void add_claim_tables(Page& page, const Findings& findings, bool on_time) {
  if (const Findings in_text = findings_where(findings, false, on_time); !in_text.empty()) {
    page.paragraph(fmt::format("In the text: {}.", count_verdicts(in_text)));
    page.table(claims_table(in_text), true);
  }
  const Findings cells = findings_where(findings, true, on_time);
  if (cells.empty()) return;
  std::vector<std::string> refuted;
  for (const Finding& cell : cells) {
    if (cell.outcome == Outcome::not_reproduced)
      refuted.push_back(cell.claim.source + ", " + cell.claim.text);
  }
  page.paragraph(
      fmt::format("In the tables: {}.{}", count_verdicts(cells),
                  refuted.empty() ? "" : fmt::format(" Not reproduced: {}.", fmt::join(refuted, "; "))));
  page.begin_details(
      fmt::format("The {} {} ratios of the paper's tables", cells.size(), on_time ? "time" : "iteration"));
  page.table(claims_table(cells), true);
  page.end_details();
}

}  // namespace

std::string summarize_findings(const std::vector<results::Finding>& findings) {
  std::vector<std::string> lines;
  for (const bool on_time : {false, true}) {
    for (const bool cells : {false, true}) {
      const Findings chosen = findings_where(findings, cells, on_time);
      if (chosen.empty()) continue;
      lines.push_back(fmt::format("{}{}: {}.", cells ? "Cells of the tables" : "Claims in the text",
                                  on_time ? ", on time (these depend on the machine)" : "",
                                  count_verdicts(chosen)));
    }
  }
  return fmt::to_string(fmt::join(lines, "\n"));
}

void add_claims(Page& page, Gallery& gallery, const std::vector<results::Finding>& findings) {
  datasets::write_file(gallery.folder() / "claims.csv", to_csv(exact_claims_table(findings)));
  page.heading(2, "Claims");
  page.paragraph(verdict_rule());
  page.paragraph(
      "Our numbers here use the released merit function. “Logged” marks a value from the run logs that the "
      "authors released. claims.csv has every number at full precision.");
  page.heading(3, "On iterations and costs");
  page.paragraph("These verdicts are the same on every processor with fused multiply-add.");
  add_claim_tables(page, findings, false);
  page.heading(3, "On time, which depends on the machine");
  page.paragraph(
      "The paper's times come from MATLAB, where a line search has another price than here, so they are "
      "compared "
      "only in direction. A verdict near 1 can change from run to run. The work ratio beside it cannot.");
  add_claim_tables(page, findings, true);
}

}  // namespace weber::plots
