#include "columns/columns.hpp"

#include <algorithm>

#include "base/refuse.hpp"
#include "cells/angles.hpp"
#include "cells/numbers.hpp"
#include "columns/codes.hpp"
#include "columns/distance_table.hpp"
#include "columns/extras.hpp"
#include "columns/ids.hpp"
#include "columns/survey.hpp"
#include "columns/terms.hpp"

namespace weber::datasets {
namespace {

class ColumnChooser {
 public:
  ColumnChooser(const Source& source, const ReadOptions& options, Notes& notes)
      : source_{source},
        table_{*source.table},
        options_{options},
        notes_{notes},
        wording_{options.wording},
        survey_{source, options} {}

  Columns choose() {
    choose_as_asked();
    const Chosen by = !chosen_.coordinates.empty()  ? Chosen::by_user
                      : source_.coordinates.empty() ? Chosen::by_reader
                                                    : Chosen::by_format;
    if (by == Chosen::by_format) chosen_.coordinates = source_.coordinates;
    choose_weight();
    choose_amounts(survey_, options_, chosen_, notes_);
    const bool is_by_name = chosen_.coordinates.empty() && choose_by_name();
    if (options_.is_known_id) chosen_.id = choose_id(source_, survey_, options_, chosen_, notes_);
    if (chosen_.coordinates.empty() && !options_.is_known_id) choose_by_content();
    if (chosen_.weight && contains(chosen_.coordinates, *chosen_.weight)) {
      refuse("{} cannot be both a coordinate and the weight", listed(table_, {*chosen_.weight}));
    }
    if (!chosen_.coordinates.empty()) choose_degrees(by);
    if (chosen_.load && contains(chosen_.coordinates, *chosen_.load))
      refuse("{} cannot be both a coordinate and the load", listed(table_, {*chosen_.load}));
    if (source_.derived && contains(chosen_.coordinates, table_.names.size() - 1))
      chosen_.position_parts = source_.derived->parts;
    if (options_.keep_names || !options_.names.empty())
      chosen_.name = choose_name(survey_, options_, chosen_);
    chosen_.unused = find_unused(survey_, chosen_);
    const Indices noted = note_terms(survey_, options_, chosen_, notes_);
    // A column that joins another table is not known yet.
    if (!options_.keep_texts && (is_by_name || source_.derived || chosen_.coordinates.empty()))
      note_unused(noted);
    return chosen_;
  }

 private:
  void choose_as_asked() {
    Indices& asked = chosen_.coordinates;
    for (const std::string& wanted : options_.columns) {
      for (const std::size_t column : look_up(table_, wanted)) {
        if (contains(asked, column)) refuse("{} is asked for twice", listed(table_, {column}));
        asked.push_back(column);
      }
    }
    if (options_.latitude.empty()) return;
    const Indices north = look_up(table_, options_.latitude);
    const Indices east = look_up(table_, options_.longitude);
    if (north.size() != 1 || east.size() != 1 || north == east)
      refuse("{} must each name one column of its own", wording_.of({{"lat"}, {"lon"}}));
    const Indices pair = options_.geo ? Indices{north[0], east[0]} : Indices{east[0], north[0]};
    if (!asked.empty() && !std::ranges::is_permutation(asked, pair))
      refuse("{} names other columns than {} do; leave it out", wording_("columns"),
             wording_.of({{"lat"}, {"lon"}}));
    if (asked.empty() || options_.geo) asked = pair;
    survey_.roles[north[0]] = Role::latitude;
    survey_.roles[east[0]] = Role::longitude;
  }

  void choose_degrees(Chosen by) {
    if (options_.geo) put_latitude_first(chosen_.coordinates, survey_, by, notes_);
    chosen_.degrees = degree_columns(chosen_.coordinates, survey_, options_.geo, notes_);
    if (options_.geo) find_radians(chosen_.degrees, source_, notes_);
  }

  void choose_weight() {
    if (options_.weights == "none") return;
    Indices found =
        options_.weights.empty() ? survey_.with_role(Role::weight) : look_up(table_, options_.weights);
    if (options_.weights.empty()) {
      std::erase_if(found, [&](std::size_t column) { return contains(chosen_.coordinates, column); });
    }
    if (found.size() > 1) {
      refuse("each of {} could be the weight; choose with {} or {}", listed(table_, found),
             wording_("weights", "COLUMN"), wording_("weights", "none"));
    }
    if (!found.empty()) chosen_.weight = found[0];
  }

  bool choose_by_name() {
    Indices found = survey_.with_roles(Role::longitude, Role::latitude);
    const Indices plane = options_.geo && !found.empty() ? Indices{} : survey_.with_roles(Role::x, Role::y);
    found.insert(found.end(), plane.begin(), plane.end());
    if (found.empty()) return false;
    // Our own output adds center_x and center_y to the input's columns.
    const auto is_added = [&](std::size_t column) { return table_.names[column].starts_with("center_"); };
    if (found.size() == 4 && std::count_if(found.begin(), found.end(), is_added) == 2)
      std::erase_if(found, is_added);
    if (found.size() > 2)
      refuse("each of {} could be a coordinate; choose with {}", listed(table_, found), wording_("columns"));
    const Indices z = survey_.with_role(Role::z);
    if (!plane.empty() && !options_.geo && z.size() == 1 && !is_amount(chosen_, z[0])) found.push_back(z[0]);
    chosen_.coordinates = found;
    return true;
  }

  /// Those that may have been meant as the weight, or as a coordinate.
  void note_unused(const Indices& noted) {
    Indices unused = chosen_.unused;
    std::erase_if(unused, [&](std::size_t column) {
      return survey_.roles[column] != Role::unknown || contains(noted, column) ||
             !holds_numbers(survey_.sample, column);
    });
    if (!unused.empty())
      notes_.push_back(
          fmt::format("not used: {}{}", listed(table_, unused), wording_.see({"weights", "columns"})));
  }

  /// A formula without a value is kept, so that it is refused and its column is not lost as text.
  [[nodiscard]] bool may_be_coordinate(std::size_t column) const {
    return survey_.roles[column] != Role::label &&
           (holds_numbers(survey_.sample, column) || holds(survey_.sample, column, is_formula) ||
            (options_.geo && holds(survey_.sample, column, is_marked_angle)));
  }

  /// Without the usual names, every column of quantities is a coordinate.
  void choose_by_content() {
    Indices left_out;
    Indices& kept = chosen_.coordinates;
    const std::size_t width = table_.names.size();
    for (std::size_t column = 0; column < width; ++column) {
      if (is_amount(chosen_, column) || (options_.geo && holds_hemispheres(survey_, column))) continue;
      // A delimiter at the end of each row is common, and worth no note.
      if (column + 1 == width && survey_.is_empty(column) && table_.names[column].empty() && kept.size() != 1)
        continue;
      (may_be_coordinate(column) ? kept : left_out).push_back(column);
    }
    const Indices codes = find_codes(survey_, kept, notes_);
    std::erase_if(kept, [&](std::size_t column) { return contains(codes, column); });
    left_out.insert(left_out.end(), codes.begin(), codes.end());

    if (kept.empty())
      refuse("no column holds coordinates, only text or ids; choose with {}", wording_("columns"));
    const Role role = survey_.roles[kept[0]];
    if (kept.size() == 1 && (role == Role::latitude || role == Role::longitude || role == Role::y)) {
      refuse("{} lacks its partner; for points on a line, name it with {}", listed(table_, kept),
             wording_("columns"));
    }
    if (options_.geo) refuse_other_names(kept, survey_);
    if (!options_.geo && looks_like_distances(survey_, kept)) {
      notes_.push_back(fmt::format(
          "this looks like a table of distances, but each row is taken as a point, and its numbers "
          "as coordinates; give it as {} to read it as distances ({} confirms the coordinates)",
          wording_("distances"), wording_("columns")));
    }
    if (!left_out.empty()) {
      notes_.push_back(fmt::format("left out as ids, text or empty: {}{}", listed(table_, left_out),
                                   wording_.see({"columns"})));
    }
    const auto unnamed = [&](std::size_t column) { return table_.names[column].empty(); };
    if (const auto odd = std::ranges::find_if(kept, unnamed);
        odd != kept.end() && !std::ranges::all_of(kept, unnamed)) {
      notes_.push_back(fmt::format("{} has no name, but is used as a coordinate{}", listed(table_, {*odd}),
                                   wording_.see({"columns"})));
    }
    if (chosen_.weight && options_.weights.empty()) {
      notes_.push_back(fmt::format("{} is taken as the weight; with {} it is a coordinate",
                                   listed(table_, {*chosen_.weight}), wording_("weights", "none")));
    }
  }

  const Source& source_;
  const Table& table_;
  const ReadOptions& options_;
  Notes& notes_;
  const Wording& wording_;
  Survey survey_;
  Columns chosen_;
};

}  // namespace

Columns choose_columns(const Source& source, const ReadOptions& options, Notes& notes) {
  return ColumnChooser{source, options, notes}.choose();
}

}  // namespace weber::datasets
