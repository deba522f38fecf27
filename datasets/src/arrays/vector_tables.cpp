#include "arrays/vector_tables.hpp"

#include <algorithm>
#include <map>

#include "base/refuse.hpp"
#include "cells/roles.hpp"
#include "cells/term_names.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

using Vectors = std::vector<const Variable*>;

/// As "cx" and "cy" do.
bool differ_as_x_and_y(const std::string& first, const std::string& second) {
  const auto [x, y] = std::ranges::mismatch(first, second);
  const bool is_at_an_end = x == first.begin() || x + 1 == first.end();
  return first.size() == second.size() && x != first.end() && is_at_an_end && lower({&*x, 1}) == "x" &&
         lower({&*y, 1}) == "y" && std::equal(x + 1, first.end(), y + 1);
}

/// The names of the two coordinates with a plus between them, or nothing.
std::string coordinates_among(const Vectors& vectors) {
  std::map<Role, std::string> by_role;
  for (const Variable* vector : vectors) by_role.emplace(role_of(vector->short_name()), vector->name);
  for (const auto& [first, second] : {std::pair{Role::latitude, Role::longitude}, {Role::x, Role::y}}) {
    if (by_role.contains(first) && by_role.contains(second)) return by_role[first] + '+' + by_role[second];
  }
  return "";
}

/// Each pair is a table, with the vectors that are in no pair.
void add_tables_of_pairs(const Vectors& vectors, std::vector<VectorTable>& tables) {
  constexpr std::size_t most_compared = 100;
  if (vectors.size() > most_compared) return;
  const std::size_t first = tables.size();
  Vectors others = vectors;
  for (const Variable* x : vectors) {
    for (const Variable* y : vectors) {
      if (x->group() != y->group() || !differ_as_x_and_y(x->short_name(), y->short_name())) continue;
      tables.push_back({x->name + '+' + y->name, {x, y}, false});
      std::erase_if(others, [&](const Variable* vector) { return vector == x || vector == y; });
    }
  }
  for (std::size_t index = first; index < tables.size(); ++index)
    tables[index].columns.insert(tables[index].columns.end(), others.begin(), others.end());
}

/// They are one table, unless several groups have coordinates of their own.
void add_tables_of_one_length(const Vectors& vectors, std::vector<VectorTable>& tables) {
  std::map<std::string, Vectors> groups;
  for (const Variable* vector : vectors) groups[vector->group()].push_back(vector);
  std::erase_if(groups, [](const auto& group) { return coordinates_among(group.second).empty(); });
  if (groups.size() == 1) groups.begin()->second = vectors;
  if (groups.empty() && !coordinates_among(vectors).empty()) groups[""] = vectors;
  if (groups.empty()) add_tables_of_pairs(vectors, tables);
  for (auto& [name, columns] : groups) tables.push_back({name, std::move(columns)});
}

}  // namespace

bool would_be_read(const std::string& name, const ReadOptions& options) {
  const TermName named = term_of(name);
  const auto is_term = [&](Term term, const std::vector<std::string>& asked) {
    return options.facilities && (asked.empty() ? named.term == term && named.clarity != Clarity::doubtful
                                                : std::ranges::count(asked, name) > 0);
  };
  return (options.weights.empty() ? role_of(name) == Role::weight : name == options.weights) ||
         name == options.loads || is_term(Term::capacity, options.capacities) ||
         is_term(Term::opening_cost, options.opening_costs) ||
         (options.sites && is_term(Term::must_open, options.must_open));
}

std::vector<VectorTable> find_vector_tables(const std::vector<Variable>& variables) {
  std::map<std::size_t, Vectors> by_length;
  for (const Variable& variable : variables) {
    if (variable.is_vector() && !variable.is_axis) by_length[variable.size()].push_back(&variable);
  }
  std::vector<VectorTable> tables;
  for (const auto& [length, vectors] : by_length) add_tables_of_one_length(vectors, tables);
  std::map<std::string, std::size_t> uses;
  for (const VectorTable& table : tables) ++uses[table.name];
  for (VectorTable& table : tables) {
    if (table.name.empty() || uses[table.name] > 1) table.name = coordinates_among(table.columns);
  }
  return tables;
}

void refuse_odd_lengths(const VectorTable& table, const std::vector<VectorTable>& tables,
                        const std::vector<Variable>& variables, const ReadOptions& options) {
  for (const Variable& variable : variables) {
    const auto is_beside = [&](const Variable* column) { return column->group() == variable.group(); };
    if (!variable.is_vector() || variable.size() == 1 || !would_be_read(variable.short_name(), options) ||
        std::ranges::none_of(table.columns, is_beside) ||
        std::ranges::any_of(tables, [&](const VectorTable& each) { return each.rows() == variable.size(); }))
      continue;
    refuse("{} has {} values for the {} rows of {}{}", in_quotes(variable.name), variable.size(),
           table.rows(), in_quotes(table.name),
           role_of(variable.short_name()) == Role::weight && options.wording.has("weights")
               ? fmt::format(" ({} solves without weights)", options.wording("weights", "none"))
               : "");
  }
}

}  // namespace weber::datasets
