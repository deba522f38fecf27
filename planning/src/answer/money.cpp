#include "answer/money.hpp"

#include <fmt/format.h>

#include "answer/layout.hpp"
#include "weber/datasets/text.hpp"

namespace weber::planning {

std::vector<CostPart> cost_parts_of(const Problem& problem) {
  const std::array applies{problem.has_opening_costs(), true, problem.has_handling_costs(),
                           problem.has_suppliers(), !problem.terms().unserved_costs.empty()};
  std::vector<CostPart> parts;
  for (std::size_t part = 0; part < applies.size(); ++part) {
    if (applies[part]) parts.push_back(all_cost_parts[part]);
  }
  return parts;
}

std::string with_unit(const Subject& subject, const std::string& distance) {
  const std::string unit = subject.distance_unit();
  return unit.empty() ? distance : distance + ' ' + unit;
}

std::string money_text(const Subject& subject, double amount) {
  const std::string currency = datasets::printable(subject.request.currency);
  if (currency.empty()) return readable(amount);
  const double size = std::abs(amount);
  const std::string number =
      size < 1e18 ? in_groups(fmt::format("{:.{}f}", size, size < 1000 ? 2 : 0)) : readable(size);
  const bool is_word = std::isalpha(static_cast<unsigned char>(currency.back())) != 0;
  return (amount <= -0.005 ? "-" : "") + (is_word ? number + ' ' + currency : currency + number);
}

std::string parts_text(const Subject& subject, const CostParts& costs) {
  const std::vector<CostPart> parts = cost_parts_of(subject.problem);
  std::string text;
  for (const CostPart& part : parts) {
    const bool is_plain = part.amount == &CostParts::transport && !subject.problem.has_prices();
    text += fmt::format("{}{} for {}",
                        text.empty()             ? ""
                        : &part == &parts.back() ? ", and "
                                                 : ", ",
                        money_text(subject, costs.*part.amount), is_plain ? "distances" : part.name);
  }
  return text;
}

std::vector<std::vector<std::string>> cost_table(const Subject& subject, const Answer& answer) {
  const std::vector<CostPart> parts = cost_parts_of(subject.problem);
  if (!subject.problem.has_prices()) return {};
  TextRows rows{{"Center"}};
  for (const CostPart& part : parts) rows[0].emplace_back(part.name)[0] += 'A' - 'a';
  if (parts.size() > 1) rows[0].emplace_back("Total");
  const auto cell = [&](double amount) {
    return answer.costs.total() < 1e18 ? in_groups(to_scale(amount, answer.costs.total(), 5))
                                       : readable(amount);
  };
  const auto add_row = [&](const std::string& label, const CostParts& costs) {
    std::vector<std::string>& row = rows.emplace_back(1, label);
    for (const CostPart& part : parts) {
      const bool is_blank = part.amount == &CostParts::unserved && &costs != &answer.costs;
      row.push_back(is_blank ? "" : cell(costs.*part.amount));
    }
    if (parts.size() > 1) row.push_back(cell(costs.total()));
  };
  for (std::size_t l = 0; l < answer.clusters.size(); ++l)
    add_row(std::to_string(l + 1), answer.clusters[l].costs);
  add_row("All", answer.costs);
  return rows;
}

}  // namespace weber::planning
