#include "columns/terms.hpp"

#include <algorithm>
#include <array>

#include "base/refuse.hpp"
#include "cells/term_names.hpp"
#include "cells/words.hpp"
#include "columns/extras.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

struct TermRole {
  Term term;
  const char* setting;
  std::string_view meaning;
  std::vector<std::string> ReadOptions::*asked;
  TermColumn Columns::*chosen;
  bool is_rare = false;  ///< Guessed only from one column of quantities, and never among the points.
};

constexpr std::array term_roles{
    TermRole{Term::capacity, "capacity", "the capacity", &ReadOptions::capacities, &Columns::capacity},
    TermRole{Term::opening_cost, "opening_cost", "the opening cost", &ReadOptions::opening_costs,
             &Columns::opening_cost},
    TermRole{Term::must_open, "must_open", "the mark of a site that must open", &ReadOptions::must_open,
             &Columns::must_open},
    TermRole{Term::min_load, "min_load", "the minimum load", &ReadOptions::min_loads, &Columns::min_load,
             true},
    TermRole{Term::handling_cost, "handling_cost", "the cost for each unit of load",
             &ReadOptions::handling_costs, &Columns::handling_cost, true}};

bool applies(const TermRole& role, const ReadOptions& options) {
  return role.term != Term::must_open || options.sites;
}

/// By its name, as far as its cells bear that out.
TermName term_in(const Survey& survey, std::size_t column) {
  const std::string& name = survey.table.names[column];
  const TermName named = term_of(name);
  if (named.term == Term::none) return {};
  if (named.term == Term::must_open) {
    if (holds_yes_or_no(survey.sample, column)) return named;
    const bool may_be_cost =
        holds_quantities(survey.sample, column) && lower(name).find("fix") != std::string::npos;
    return {may_be_cost                          ? Term::opening_cost
            : named.clarity == Clarity::doubtful ? Term::none
                                                 : Term::must_open};
  }
  const bool has_digits = std::ranges::any_of(survey.sample, [&](const SampleRow& row) {
    return row.cells[column].find_first_of("0123456789") != std::string::npos;
  });
  if (has_digits || survey.is_empty(column) || named.clarity == Clarity::very_clear ||
      words_of(name).size() == 1)
    return named;
  return {};  // Such as "capacity unit", which holds "tons".
}

bool is_taken(const Columns& chosen, std::size_t column) {
  return is_amount(chosen, column) || contains(chosen.coordinates, column);
}

TermColumn find_asked(const Table& table, const TermRole& role, const ReadOptions& options) {
  for (const std::string& wanted : options.*role.asked) {
    if (wanted == "none") continue;
    Indices found = find_columns(table, wanted);
    for (std::size_t column = 0; found.empty() && column < table.names.size(); ++column) {
      if (fmt::format("column {}", column + 1) == wanted) found = {column};
    }
    if (found.size() > 1)
      refuse("{} takes one column, not {}", options.wording(role.setting), listed(table, found));
    if (!found.empty()) return {found[0], wanted};
  }
  return {};
}

bool is_switched_off(const TermRole& role, const ReadOptions& options) {
  return std::ranges::count(options.*role.asked, "none") > 0;
}

std::string with_column(const std::string& setting, const Survey& survey, std::size_t column) {
  return survey.wording.of({{setting, printable(column_name(survey.table, column)), true}});
}

/// Where each column of the points is a coordinate, a name such as "monthly cost" or "fixed" is more likely
/// that of a feature.
bool may_be_feature(const Survey& survey, std::size_t column, const ReadOptions& options,
                    const Columns& chosen) {
  if (!options.are_points || !chosen.coordinates.empty() || survey.has_named_position()) return false;
  const auto [term, clarity] = term_in(survey, column);
  return term == Term::must_open || clarity == Clarity::implied ||
         (clarity == Clarity::clear && words_of(survey.table.names[column]).size() > 1);
}

std::optional<std::size_t> guess(const Survey& survey, const TermRole& role, const ReadOptions& options,
                                 const Columns& chosen, Notes& notes) {
  Indices clearest;
  Clarity best = Clarity::implied;
  for (std::size_t column = 0; column < survey.table.names.size(); ++column) {
    const auto [term, clarity] = term_in(survey, column);
    if (term != role.term || clarity < best || is_taken(chosen, column)) continue;
    if (role.is_rare && (options.are_points || !holds_quantities(survey.sample, column))) continue;
    if (may_be_feature(survey, column, options, chosen)) {
      notes.push_back(fmt::format("{} is used as a coordinate; if it is {}, give {}",
                                  listed(survey.table, {column}), role.meaning,
                                  with_column(role.setting, survey, column)));
      continue;
    }
    if (clarity > best) clearest.clear();
    best = clarity;
    clearest.push_back(column);
  }
  if (clearest.size() > 1 && role.is_rare) return std::nullopt;
  if (clearest.size() > 1) {
    refuse("each of {} could be {}; choose with {}, or take neither with {}", listed(survey.table, clearest),
           role.meaning, with_column(role.setting, survey, clearest[0]),
           survey.wording(role.setting, "none"));
  }
  return clearest.empty() ? std::nullopt : std::optional{clearest[0]};
}

/// Empty if there is nothing to say.
std::string why_noted(const Survey& survey, std::size_t column, const ReadOptions& options,
                      const Columns& chosen) {
  const Table& table = survey.table;
  const auto [term, clarity] = term_in(survey, column);
  if (!options.facilities) {
    const bool is_term = term == Term::capacity ? clarity >= Clarity::likely : clarity == Clarity::very_clear;
    return is_term
               ? "it is read only where the points are the sites, with " + survey.wording("sites", "points")
               : "";
  }
  // Our own table of centers has the largest distance beside the mean.
  if (term == Term::max_distance && std::ranges::count(table.names, "mean_distance") == 0)
    return fmt::format(
        "it may be a limit on distance, which no center can have of its own; {} sets one for all",
        survey.wording("max_distance"));
  if (term == Term::rate)
    return fmt::format(
        "it looks like a cost for distance, which no center can have of its own; {} sets one for all",
        survey.wording("rate"));
  const auto* role = std::ranges::find(term_roles, term, &TermRole::term);
  if (role == term_roles.end() || !applies(*role, options) || is_switched_off(*role, options) ||
      !(chosen.*role->chosen).asked_as.empty())
    return "";
  return fmt::format("if it is {}, give {}", role->meaning, with_column(role->setting, survey, column));
}

}  // namespace

void choose_terms(const Survey& survey, const ReadOptions& options, Columns& chosen, Notes& notes) {
  for (const TermRole& role : term_roles) {
    if (applies(role, options)) chosen.*role.chosen = find_asked(survey.table, role, options);
  }
  for (const TermRole& role : term_roles) {
    TermColumn& own = chosen.*role.chosen;
    if (applies(role, options) && !own.column && !is_switched_off(role, options))
      own.column = guess(survey, role, options, chosen, notes);
  }
}

Indices note_terms(const Survey& survey, const ReadOptions& options, const Columns& chosen, Notes& notes) {
  if (!options.facilities && !options.are_points) return {};
  const Table& table = survey.table;
  for (const TermRole& role : term_roles) {
    const auto& [column, asked_as] = chosen.*role.chosen;
    if (column && contains(chosen.coordinates, *column))
      refuse("{} cannot be both a coordinate and {}", listed(table, {*column}), role.meaning);
    if (column && asked_as.empty() && term_in(survey, *column).clarity == Clarity::likely) {
      notes.push_back(fmt::format("{} is taken as {}; if it is not, give {}", listed(table, {*column}),
                                  role.meaning, survey.wording(role.setting, "none")));
    }
  }
  Indices noted;
  for (const std::size_t column : without_a_role(table, chosen)) {
    // A clear header counts even above cells of text.
    const bool is_clear =
        term_of(table.names[column]).clarity != Clarity::doubtful && !survey.is_empty(column);
    if (!is_clear && !std::ranges::binary_search(chosen.unused, column)) continue;
    const std::string reason = why_noted(survey, column, options, chosen);
    if (reason.empty()) continue;
    notes.push_back(fmt::format("{} is not used: {}", listed(table, {column}), reason));
    noted.push_back(column);
  }
  return noted;
}

}  // namespace weber::datasets
