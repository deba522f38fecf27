#include "formats/router_reply.hpp"

#include <map>
#include <nlohmann/json.hpp>

#include "base/refuse.hpp"
#include "distances/distances.hpp"
#include "distances/grid.hpp"
#include "weber/datasets/files.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

/// One of the reply's tables. Each cell is a number, or else an object that has it under `key`.
struct ReplyTable {
  const nlohmann::json* rows;
  std::string key{};
};

std::map<std::string, ReplyTable> tables_in(const nlohmann::json& reply) {
  std::map<std::string, ReplyTable> tables;
  const auto valhalla = reply.find("sources_to_targets");
  if (valhalla != reply.end() && valhalla->is_array()) {
    for (const char* key : {"time", "distance"}) {
      if (valhalla->contains(nlohmann::json::json_pointer{std::string{"/0/0/"} + key}))
        tables[key] = {&*valhalla, key};
    }
    return tables;
  }
  const nlohmann::json& owner = valhalla != reply.end() ? *valhalla : reply;
  for (const char* name : {"durations", "distances"}) {
    if (const auto found = owner.find(name); found != owner.end()) tables[name] = {&*found};
  }
  return tables;
}

[[noreturn]] void refuse_without_table(const nlohmann::json& reply) {
  for (const char* key : {"message", "error"}) {
    if (const auto found = reply.find(key); found != reply.end())
      refuse("the router sent no table, but {}",
             in_quotes(found->is_string() ? found->get<std::string>() : found->dump()));
  }
  refuse(R"(this JSON is no reply of a router: it has no "durations", "distances" or "sources_to_targets")");
}

arma::mat grid_of(const std::string& name, const ReplyTable& table) {
  const nlohmann::json& rows = *table.rows;
  if (!rows.is_array() || rows.empty() || !rows[0].is_array() || rows[0].empty())
    refuse("{} is no list of rows", in_quotes(name));
  check_grid_size(rows.size(), rows[0].size());
  arma::mat grid(rows.size(), rows[0].size());
  for (std::size_t i = 0; i < grid.n_rows; ++i) {
    if (!rows[i].is_array() || rows[i].size() != grid.n_cols)
      refuse("row {} of {} is no list of {} cells, as the first is", i + 1, in_quotes(name), grid.n_cols);
    for (std::size_t j = 0; j < grid.n_cols; ++j) {
      const nlohmann::json& cell = rows[i][j].contains(table.key) ? rows[i][j][table.key] : rows[i][j];
      grid.at(i, j) = cell.is_number() ? cell.get<double>() : NAN;
      if (!cell.is_null() && !(grid.at(i, j) >= 0 && grid.at(i, j) <= CellReader::max_value))
        refuse("row {}, column {} of {} is neither null nor a number from 0 to 1e100", i + 1, j + 1,
               in_quotes(name));
    }
  }
  return grid;
}

}  // namespace

bool is_router_reply(std::string_view bytes) {
  const std::size_t start = bytes.find_first_not_of(std::string_view{" \t\r\n\xEF\xBB\xBF\xFF\xFE\0", 10});
  return start != std::string_view::npos && bytes[start] == '{' &&
         bytes.substr(0, 4096).find("\"Feature") == std::string_view::npos;
}

void read_router_reply(std::string bytes, const DistanceOptions& options, DistanceData& out) {
  const ReadOptions& reading = options.reading;
  if (options.is_network)
    refuse("this is a router's table, and no list of edges: give it as {}", reading.wording("distances"));
  if (!options.ids.empty() || !reading.sheet.empty() || reading.header || reading.delimiter ||
      reading.skip > 0)
    refuse("a router's reply has no ids, sheets, header or delimiter to choose");
  nlohmann::json reply;
  try {
    reply =
        nlohmann::json::parse(decode_text(std::move(bytes), reading.encoding, out.notes, reading.wording));
  } catch (const nlohmann::json::exception& error) {
    const std::string_view cause = error.what();
    refuse("this is not whole JSON: {:.200}", printable(cause.substr(cause.find(' ') + 1)));
  }
  const std::map<std::string, ReplyTable> tables = tables_in(reply);
  if (tables.empty()) refuse_without_table(reply);
  std::vector<std::string_view> names;
  names.reserve(tables.size());
  for (const auto& entry : tables) names.emplace_back(entry.first);
  if (options.column.empty() && names.size() > 1) {
    refuse("each of {} and {} could be the distance; choose with {}", in_quotes(names[0]),
           in_quotes(names[1]), reading.wording("distance_column", "NAME"));
  }
  out.distance_column = options.column.empty() ? names[0] : options.column;
  if (!tables.contains(out.distance_column))
    refuse("the reply has no {}; {}", in_quotes(options.column), suggest(options.column, names));
  out.grid = grid_of(out.distance_column, tables.at(out.distance_column));
  std::tie(out.rows, out.columns) = std::pair{out.grid.n_rows, out.grid.n_cols};
  std::erase(names, out.distance_column);
  out.unused.assign(names.begin(), names.end());
}

}  // namespace weber::datasets
