#include "weber/results/published.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <map>
#include <stdexcept>

#include "weber/datasets/files.hpp"
#include "weber/datasets/text.hpp"

namespace weber::results {
namespace {

using Words = std::vector<std::string_view>;

[[noreturn]] void refuse(const toml::source_region& place, std::string_view cause) {
  throw std::invalid_argument(
      fmt::format("{}:{}: {}", place.path ? *place.path : "", place.begin.line, cause));
}

template <class T>
T value_of(const toml::node& node) {
  const std::optional<T> value = node.value<T>();
  if (!value) refuse(node.source(), std::is_same_v<T, double> ? "expected a number" : "expected text");
  return *value;
}

const toml::array& list_of(const toml::node& node) {
  if (!node.is_array()) refuse(node.source(), "expected a list");
  return *node.as_array();
}

std::size_t position_in(const Words& choices, std::string_view word, const toml::node& node) {
  const auto found = std::find(choices.begin(), choices.end(), word);
  if (found == choices.end()) {
    refuse(node.source(),
           fmt::format("unknown {}; {}", datasets::in_quotes(word), datasets::suggest(word, choices)));
  }
  return found - choices.begin();
}

/// A table that holds no other keys than those named.
class Entry {
 public:
  Entry(const toml::node& node, const Words& keys) : table_(node.as_table()) {
    if (table_ == nullptr) refuse(node.source(), "expected a table");
    for (const auto& [key, value] : *table_) position_in(keys, key.str(), value);
  }

  [[nodiscard]] bool has(std::string_view key) const { return table_->contains(key); }
  [[nodiscard]] const toml::node& at(std::string_view key) const {
    if (!has(key)) refuse(table_->source(), fmt::format("{} is missing", key));
    return *table_->get(key);
  }
  [[nodiscard]] std::string text(std::string_view key) const { return value_of<std::string>(at(key)); }
  [[nodiscard]] std::string optional_text(std::string_view key) const { return has(key) ? text(key) : ""; }
  [[nodiscard]] std::size_t choice(std::string_view key, const Words& choices) const {
    return position_in(choices, text(key), at(key));
  }

 private:
  const toml::table* table_;
};

Claim read_claim(const toml::node& node, const PaperExample& example) {
  const Entry entry(
      node, {"text", "gauge", "method", "sweep_from", "quantity", "statistic", "value", "rounding", "side"});
  Claim claim{.source = "Example " + example.number,
              .text = entry.text("text"),
              .experiment = example.experiment,
              .gauge = entry.optional_text("gauge"),
              .method = entry.text("method"),
              .quantity = static_cast<Quantity>(
                  entry.choice("quantity", {"cost", "iterations", "iteration_ratio", "time_ratio"}))};
  if (entry.has("statistic")) {
    claim.statistic =
        static_cast<Statistic>(entry.choice("statistic", {"single", "mean_of_ratios", "lowest", "median"}));
  }
  if (entry.has("sweep_from")) claim.sweep_from = value_of<double>(entry.at("sweep_from"));
  if (entry.has("rounding")) claim.rounding = value_of<double>(entry.at("rounding"));
  if (entry.has("side")) {
    claim.side = entry.choice("side", {"above", "below"}) == 0 ? 1 : -1;
  } else {
    claim.value = value_of<double>(entry.at("value"));
  }
  return claim;
}

/// Each row of a table is a data set, then an iteration ratio and a time ratio for each of three norms.
void read_cells(const toml::node& node, const PaperExample& example, std::vector<Claim>& claims) {
  const Entry entry(node, {"number", "method", "unknown_setup", "rows"});
  const Words gauges{"l2", "l1", "linf"};
  for (const toml::node& item : list_of(entry.at("rows"))) {
    const toml::array& row = list_of(item);
    if (row.size() != 1 + 2 * gauges.size()) refuse(row.source(), "expected a data set and six numbers");
    for (std::size_t cell = 0; cell + 1 < row.size(); ++cell) {
      const bool time = cell % 2 == 1;
      const auto dataset = value_of<std::string>(row[0]);
      claims.push_back(
          {.source = "Table " + entry.text("number"),
           .text = fmt::format("{}, {}: {} ratio", dataset, gauges[cell / 2], time ? "time" : "iteration"),
           .experiment = example.experiment,
           .dataset = dataset,
           .gauge = std::string(gauges[cell / 2]),
           .method = entry.text("method"),
           .quantity = time ? Quantity::time_ratio : Quantity::iteration_ratio,
           .value = value_of<double>(row[cell + 1]),
           .unknown_setup = entry.optional_text("unknown_setup"),
           .table_cell = true});
    }
  }
}

PaperFigure read_figure(const toml::node& node) {
  const Entry entry(node, {"number", "files", "caption", "global"});
  PaperFigure figure{entry.text("number"), {}, entry.text("caption")};
  figure.claims_global = entry.has("global") && value_of<bool>(entry.at("global"));
  for (const toml::node& file : list_of(entry.at("files")))
    figure.files.push_back(value_of<std::string>(file));
  return figure;
}

}  // namespace

Published read_published(const std::optional<std::filesystem::path>& path) {
  const std::map<std::string_view, std::string_view> files{
#include "published.inc"
  };
  toml::table document;
  try {
    document = path ? toml::parse(datasets::read_file(*path), path->string())
                    : toml::parse(files.begin()->second, files.begin()->first);
  } catch (const toml::parse_error& error) {
    refuse(error.source(), error.description());
  }
  const Entry root(document, {"citation", "example"});
  Published published{root.text("citation"), {}, {}};
  for (const toml::node& node : list_of(root.at("example"))) {
    const Entry entry(node, {"number", "experiment", "text", "figures", "claim", "table"});
    PaperExample example{entry.text("number"), entry.text("experiment"), entry.text("text"), {}};
    for (const toml::node& figure : list_of(entry.at("figures")))
      example.figures.push_back(read_figure(figure));
    for (const toml::node& claim : list_of(entry.at("claim"))) {
      published.claims.push_back(read_claim(claim, example));
    }
    if (entry.has("table")) {
      for (const toml::node& table : list_of(entry.at("table"))) read_cells(table, example, published.claims);
    }
    published.examples.push_back(std::move(example));
  }
  return published;
}

}  // namespace weber::results
