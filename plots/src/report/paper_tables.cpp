#include <fmt/format.h>

#include <cmath>
#include <map>

#include "report/sections.hpp"
#include "report/tables.hpp"

namespace weber::plots {
namespace {

using namespace results;

/// The paper's iteration ratio and time ratio for one problem, and the method that they are of.
struct PaperCells {
  const Instance* instance;
  std::array<const Claim*, 2> claims{};

  [[nodiscard]] std::string published(std::size_t which) const {
    return number("{:.2f}", claims.at(which)->value.value_or(NAN));
  }

  [[nodiscard]] std::string ours(std::size_t which, std::string_view merit) const {
    const Configuration* own = instance->find_compared(claims[0]->method, merit);
    if (own == nullptr) return "";
    const Paired paired = pair_with_dca(*instance, *own, which == 0 ? Measure::iterations : Measure::seconds);
    return number("{:.2f}", paired.ratio_of_means()) + cap_mark(*instance, *own);
  }

  [[nodiscard]] std::optional<CostComparison> costs(std::string_view merit) const {
    const Configuration* own = instance->find_compared(claims[0]->method, merit);
    return own == nullptr ? std::nullopt : compare_costs(*instance, *own);
  }
};

std::vector<PaperCells> cells_of(const std::string& source, const Claims& claims, const Result& result) {
  std::vector<PaperCells> all;
  for (const Instance& instance : result.instances) {
    PaperCells cells{&instance};
    for (const Claim& claim : claims) {
      if (claim.source == source && claim.dataset == instance.data.name && claim.gauge == instance.gauge)
        cells.claims.at(claim.quantity == Quantity::time_ratio ? 1 : 0) = &claim;
    }
    if (cells.claims[0] != nullptr && cells.claims[1] != nullptr) all.push_back(cells);
  }
  return all;
}

std::vector<std::string> size_cells(const Instance& instance, const std::string& name) {
  return {name, std::to_string(instance.data.points.n_rows), std::to_string(instance.data.points.n_cols),
          std::to_string(instance.k())};
}

/// A data set to a row and a norm to two columns. Below each row are the paper's values, and the cost.
Table in_paper_layout(const std::vector<PaperCells>& all) {
  const std::vector<std::string> norms{"l2", "l1", "linf"};
  Table table{{"", "m", "n", "k"}};
  for (const std::string& norm : norms) {
    for (const char* what : {": Iteration ratio", ": Time ratio"})
      table.header.push_back(in_symbols(norm) + what);
  }
  std::string last;
  for (const PaperCells& cells : all) {
    const Data& data = cells.instance->data;
    if (std::exchange(last, data.name) != data.name) {
      table.rows.insert(
          table.rows.end(),
          {size_cells(*cells.instance, in_symbols(data.name) + (data.stand_in ? " (stand-in)" : "")),
           {"(published)"},
           {"cost change"}});
      for (auto& row : table.rows) row.resize(table.header.size());
    }
    const auto rows = table.rows.end() - 3;
    const std::size_t column = 4 + 2 * (std::ranges::find(norms, cells.instance->gauge) - norms.begin());
    for (const std::size_t which : {0, 1}) {
      rows[0][column + which] = cells.ours(which, replication_merit);
      rows[1][column + which] = "(" + cells.published(which) + ")";
    }
    if (const auto costs = cells.costs(replication_merit)) rows[2][column] = cost_change(*costs);
  }
  return table;
}

Table under_each_merit(const std::vector<PaperCells>& all) {
  Table table{{"Data", "m", "n", "k", "Norm"}};
  for (const char* what : {"Iterations", "Time"}) {
    table.header.push_back(fmt::format("{}: paper", what));
    for (const char* merit : merit_names) table.header.push_back(fmt::format("{}: {}", what, merit));
  }
  for (const char* merit : merit_names) table.header.push_back(fmt::format("Cost change: {}", merit));
  for (const PaperCells& cells : all) {
    auto& row = table.rows.emplace_back(size_cells(*cells.instance, cells.instance->data.display_name()));
    row.push_back(cells.instance->gauge);
    for (const std::size_t which : {0, 1}) {
      row.push_back(cells.published(which));
      for (const char* merit : merit_names) row.push_back(cells.ours(which, merit));
    }
    for (const char* merit : merit_names) {
      const auto costs = cells.costs(merit);
      row.push_back(costs ? cost_change(*costs) : "");
    }
  }
  return table;
}

}  // namespace

void add_paper_tables(Page& page, Gallery& gallery, const results::Result& result, const Claims& claims) {
  std::map<std::string, std::string> methods;
  for (const Claim& claim : claims) {
    if (claim.table_cell) methods[claim.source] = claim.method;
  }
  for (const auto& [source, method] : methods) {
    const std::vector<PaperCells> cells = cells_of(source, claims, result);
    const Table table = in_paper_layout(cells);
    const Table merits = under_each_merit(cells);
    const Table narrower = columns_of(merits, {0, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15});
    const std::string name = "table-" + source.substr(source.find(' ') + 1);
    gallery.save(name, table, &merits);
    gallery.save(name + "-merits", narrower);
    page.heading(3, fmt::format("{}: DCA over {}", source, in_symbols(method)), source);
    page.paragraph(
        "Ratios of means under the released merit function, for m points in n dimensions and k centers. "
        "Below "
        "each row are the published values, and aBDCA's change in cost.");
    page.table(table);
    page.paragraph("The same ratios of means under each merit function:");
    page.table(narrower);
  }
}

}  // namespace weber::plots
