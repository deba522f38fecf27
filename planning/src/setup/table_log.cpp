#include "setup/table_log.hpp"

#include <fmt/format.h>

#include "weber/datasets/text.hpp"

namespace weber::planning {
namespace {

using datasets::PointTable;

bool holds_sites(TableKind kind, const TermsRequest& terms) {
  return kind == TableKind::sites || (kind == TableKind::points && terms.sites_at_points);
}

bool holds_facilities(TableKind kind, const TermsRequest& terms) {
  return holds_sites(kind, terms) || kind == TableKind::fixed;
}

}  // namespace

std::string name_of(TableKind kind) {
  constexpr const char* names[] = {"points", "sites", "fixed", "start", "suppliers", "demand"};
  return names[static_cast<int>(kind)];
}

void ask_for_terms(TableKind kind, const TermsRequest& terms, datasets::ReadOptions& options) {
  options.keep_names = true;
  options.sites = holds_sites(kind, terms);
  options.facilities = holds_facilities(kind, terms);
  options.are_points = kind == TableKind::points && !terms.sites;
  options.capacities = terms.capacity_columns;
  options.opening_costs = terms.opening_cost_columns;
  options.must_open = terms.must_open_columns;
  options.min_loads = terms.min_load_columns;
  options.handling_costs = terms.handling_cost.columns;
  options.keep_texts = options.facilities && !(terms.assigned.empty() && terms.current.empty());
  if (kind == TableKind::suppliers && terms.supplier_shares != "none") {
    const bool guesses = terms.supplier_shares.empty();
    options.further.push_back({"supplier_shares", guesses ? "share" : terms.supplier_shares, false, guesses});
  }
  if (kind != TableKind::points) return;
  for (const std::string& column : terms.rate.columns) options.further.push_back({"rate", column});
  for (const std::string& column : terms.unserved_cost.columns)
    options.further.push_back({"unserved_cost", column});
  if (!terms.assigned.empty()) options.further.push_back({"assigned", terms.assigned, true});
  if (!terms.current.empty()) options.further.push_back({"current", terms.current, true});
}

void TableLog::add(TableKind kind, const std::string& source, const std::string& sheet,
                   const PointTable& table) {
  TableReport report{name_of(kind),          source, sheet,       table.points.n_rows, table.columns,
                     table.position_columns, {},     table.unused};
  const auto add_role = [&](const std::string& role, const std::string& column, bool is_used = true) {
    if (column.empty()) return;
    is_used ? (void)report.roles.emplace_back(role, column) : report.not_used.push_back(column);
  };
  const bool knows_terms = request_.options.method == Method::search;
  add_role("weight", table.weight_column);
  add_role("load", table.loads.column);
  add_role("capacity", table.capacities.column, knows_terms);
  add_role("opening_cost", table.opening_costs.column, knows_terms);
  add_role("must_open", table.must_open.column);
  for (const auto& [setting, amounts] : table.amounts) add_role(setting, amounts.column, knows_terms);
  for (const auto& [setting, texts] : table.references) add_role(setting, texts.column);
  add_role("name", table.name_column);
  add_role("id", table.key_column);
  const std::string name = source.empty() ? report.table : datasets::printable(source);
  reports_.push_back(std::move(report));

  const TermsRequest& terms = request_.terms;
  if (!holds_facilities(kind, terms) || !knows_terms) return;
  headers_.insert(headers_.end(), table.header.begin(), table.header.end());
  found_.insert({table.capacities.asked_as, table.opening_costs.asked_as, table.must_open.asked_as,
                 table.amounts_of("min_load").asked_as, table.amounts_of("handling_cost").asked_as});
  // A program that leaves out a capacity means it, but a blank in a file may be an oversight.
  if (!terms.capacity && !source.empty())
    note_blanks(name, table, table.capacities,
                fmt::format("sets no limit; {} with a number fills such cells",
                            request_.reading.wording("capacity")));
  if (!terms.opening_cost && holds_sites(kind, terms))
    note_blanks(name, table, table.opening_costs,
                fmt::format("counts as 0; {} with a number fills such cells",
                            request_.reading.wording("opening_cost")));
  if (!terms.handling_cost.number)
    note_blanks(name, table, table.amounts_of("handling_cost"),
                fmt::format("counts as 0; {} with a number fills such cells",
                            request_.reading.wording("handling_cost")));
}

void TableLog::add_role(TableKind kind, const std::string& role, const std::string& column) {
  for (TableReport& report : reports_) {
    if (report.table != name_of(kind)) continue;
    std::erase(report.not_used, column);
    if (std::ranges::count(report.roles, role, &std::pair<std::string, std::string>::first) == 0)
      report.roles.emplace_back(role, column);
  }
}

void TableLog::note_blanks(const std::string& name, const PointTable& table,
                           const PointTable::Amounts& amounts, std::string_view effect) const {
  const auto is_blank = [](const std::optional<double>& value) { return !value; };
  const std::size_t count = std::ranges::count_if(amounts.values, is_blank);
  if (count == 0) return;
  const std::size_t row = std::ranges::find_if(amounts.values, is_blank) - amounts.values.begin();
  const bool has_name = !table.names.empty() && !table.names[row].empty();
  note_(fmt::format(
      "{}: {} is blank for {}{}, which {}", name, datasets::in_quotes(amounts.column),
      has_name ? datasets::in_quotes(table.names[row]) : fmt::format("row {} of the data", row + 1),
      count > 1 ? fmt::format(" and {} more", count - 1) : "", effect));
}

std::vector<TableReport> TableLog::finish() {
  const TermsRequest& terms = request_.terms;
  std::vector<std::string_view> choices{headers_.begin(), headers_.end()};
  std::erase(choices, "");
  for (const auto& [setting, columns] : {std::pair{"capacity", &terms.capacity_columns},
                                         {"opening_cost", &terms.opening_cost_columns},
                                         {"min_load", &terms.min_load_columns},
                                         {"handling_cost", &terms.handling_cost.columns},
                                         {"must_open", &terms.must_open_columns}}) {
    for (const std::string& column : *columns) {
      if (!column.empty() && found_.contains(column)) continue;
      const std::string asked = request_.reading.wording(setting, datasets::in_quotes(column));
      if (!column.empty() && std::ranges::count(headers_, column) > 0) {
        throw std::invalid_argument(
            fmt::format("{} has no effect: each table takes the first such column that it has", asked));
      }
      const bool takes_numbers = columns != &terms.must_open_columns;
      throw std::invalid_argument(fmt::format(
          "{} is {} column of the sites{}{}", asked, takes_numbers ? "neither a finite number nor a" : "no",
          takes_numbers ? " or of the fixed centers" : "",
          choices.empty() ? "" : "; " + datasets::suggest(column, choices)));
    }
  }
  return std::move(reports_);
}

}  // namespace weber::planning
