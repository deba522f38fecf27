#include "distances/distances.hpp"

#include <map>
#include <unordered_map>

#include "base/refuse.hpp"
#include "cells/numbers.hpp"
#include "cells/words.hpp"
#include "columns/ids.hpp"
#include "distances/grid.hpp"
#include "distances/pair_columns.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

/// Numbers the ids in the order in which they first come.
class IdNumbers {
 public:
  explicit IdNumbers(std::vector<std::string>& ids) : ids_{ids} {}

  std::uint32_t operator()(std::string_view id) {
    if (last_ < ids_.size() && ids_[last_] == id) return last_;
    if (++last_ < ids_.size() && ids_[last_] == id) return last_;
    const auto [entry, is_new] = numbers_.try_emplace(std::string{id}, ids_.size());
    if (is_new) ids_.emplace_back(id);
    return last_ = entry->second;
  }

 private:
  std::vector<std::string>& ids_;
  std::unordered_map<std::string, std::uint32_t> numbers_;
  std::uint32_t last_ = 0;  ///< A sorted list repeats it, or goes on to the next.
};

/// A slip in one row makes a second place of the first.
void note_similar_ids(const std::vector<std::string>& ids, Notes& notes) {
  constexpr std::size_t most = 100'000;
  std::map<Words, std::string_view> seen;
  for (const std::string& id : std::span{ids}.first(std::min(ids.size(), most))) {
    if (is_number(id)) continue;
    const auto [entry, is_new] = seen.emplace(words_of(lower(id), Brackets::read), id);
    if (!is_new)
      return notes.push_back(fmt::format("{} and {} are taken as two places, since ids are compared as text",
                                         in_quotes(entry->second), in_quotes(id)));
  }
}

void read_pair_list(const Source& source, const PairColumns& columns, const DistanceOptions& options,
                    DistanceData& out) {
  const Table& table = *source.table;
  CellReader reader{source, {columns.distance}, options.reading, out.notes};
  IdNumbers origins{out.origins};
  IdNumbers destinations{out.destinations};
  const auto id_in = [&](const Row& row, std::size_t column) {
    const std::string_view id = id_text(source, row.cells[column]);
    if (id.empty()) reader.fail_as_text(row, column, "an id");
    return id;
  };
  std::size_t missing = 0;
  out.pairs.reserve(table.max_rows());
  table.for_each_row([&](const Row& row) {
    const DistanceData::Pair pair{
        origins(id_in(row, columns.origin)),
        (options.is_network ? origins : destinations)(id_in(row, columns.destination)),
        read_distance(reader, row, columns.distance)};
    std::isnan(pair.distance) ? void(++missing) : out.pairs.push_back(pair);
    return true;
  });
  note_similar_ids(out.origins, out.notes);
  if (out.destinations != out.origins) note_similar_ids(out.destinations, out.notes);
  out.rows = out.origins.size();
  out.columns = options.is_network ? out.rows : out.destinations.size();
  if (missing > 0)
    out.notes.push_back(fmt::format("{} of its rows {} no distance, and cannot be used", missing,
                                    missing == 1 ? "has" : "have"));
}

}  // namespace

double read_distance(CellReader& reader, const Row& row, std::size_t column) {
  const std::string_view cell = row.cells[column];
  if (cell.empty()) return NAN;
  if (cell[0] < '0' || cell[0] > '9') {
    const std::string word = lower(trim(cell));
    if (is_missing(cell) || word == "inf" || word == "infinity" || word == "\u221E") return NAN;
  }
  const double distance = reader.read(row, column);
  if (distance < 0) reader.fail(row, column, "is negative; leave the cell blank where there is no route");
  return distance;
}

void interpret_distances(const Source& source, const DistanceOptions& options, DistanceData& out) {
  const Sample sample = take_sample(*source.table, rows_in_a_survey);
  if (sample.empty()) refuse("there are no distances: the table is empty");
  if (const std::optional<PairColumns> columns = choose_pair_columns(*source.table, sample, options, out)) {
    read_pair_list(source, *columns, options, out);
  } else {
    read_grid(source, sample, options, out);
  }
  if (!options.is_network) complete_square(out, options.has_same_places);
  if (out.pairs.empty() && std::ranges::all_of(out.grid, [](double x) { return std::isnan(x); }))
    refuse("there are no distances: every one is missing");
}

}  // namespace weber::datasets
