#include "weber/planning/toml_value.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <toml++/toml.h>

#include <algorithm>
#include <cmath>

#include "weber/datasets/files.hpp"
#include "weber/datasets/text.hpp"

namespace weber::planning {

struct TomlValue::Node {
  struct Document {
    std::string file;
    toml::table root;
  };
  std::shared_ptr<const Document> document;
  const toml::node* value;
  std::vector<std::string> path;
  std::string key;  ///< The same as text: "center[2].within[1].ball".

  [[nodiscard]] Node child(const toml::node* own, const std::string& name, bool is_item) const {
    Node node{document, own, path,
              is_item ? fmt::format("{}[{}]", key, name) : key + (key.empty() ? "" : ".") + name};
    node.path.push_back(name);
    return node;
  }
};

namespace {

/// The parser recurses once for each part of a dotted key, with no limit of its own.
void check_key_depth(std::string_view text) {
  std::size_t dots = 0;
  for (const char c : text) {
    dots = c == '\n' || c == ',' ? 0 : dots + (c == '.' ? 1 : 0);
    if (dots > 200) throw std::invalid_argument("a key is nested more than 200 deep");
  }
}

/// What people most often meant by a line that is not TOML.
std::string syntax_hint(std::string_view text, std::size_t line) {
  for (; line > 1 && text.find('\n') != std::string_view::npos; --line)
    text.remove_prefix(text.find('\n') + 1);
  text = text.substr(0, text.find('\n'));
  const auto has = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
  const std::string shown = fmt::format(" in {}", datasets::in_quotes(datasets::trim(text)));
  if (has("\u201C") || has("\u201D") || has("\u2018") || has("\u2019"))
    return shown + "; use straight quotes";
  if (has("\u00A0")) return shown + "; it holds a no-break space";
  if (has("\\")) return shown + "; write a path with / or in 'single quotes'";
  return shown +
         (has("=") && !has("\"") && !has("[") ? "; text needs quotes, and decimals need a point" : "");
}

}  // namespace

TomlValue::TomlValue(Node node) : node_{std::make_shared<const Node>(std::move(node))} {}

TomlValue TomlValue::parse(std::string bytes, const std::string& file) {
  std::string text;
  try {
    std::vector<std::string> guesses;
    text = datasets::decode_text(std::move(bytes), "", guesses);
    check_key_depth(text);
    const auto document = std::make_shared<const Node::Document>(Node::Document{file, toml::parse(text)});
    return TomlValue{{document, &document->root, {}, ""}};
  } catch (const toml::parse_error& error) {
    const std::size_t line = error.source().begin.line;
    throw Error(fmt::format("{}:{}: {}{}", file, line, datasets::printable(error.description()),
                            syntax_hint(text, line)));
  } catch (const std::invalid_argument& error) {
    throw Error(fmt::format("{}: {}", file, error.what()));
  }
}

TomlValue TomlValue::read(const std::filesystem::path& path) {
  return parse(datasets::read_file(path), path.string());
}

bool TomlValue::is_table() const {
  return node_->value->is_table();
}

bool TomlValue::is_array() const {
  return node_->value->is_array();
}

bool TomlValue::is_text() const {
  return node_->value->is_string();
}

bool TomlValue::is_number() const {
  return node_->value->is_number();
}

std::vector<std::string> TomlValue::keys() const {
  if (!is_table()) fail("expected a table");
  std::vector<std::pair<toml::source_position, std::string>> placed;
  for (const auto& [key, value] : *node_->value->as_table())
    placed.emplace_back(key.source().begin, key.str());
  std::stable_sort(placed.begin(), placed.end(), [](auto& a, auto& b) { return a.first < b.first; });
  std::vector<std::string> keys;
  keys.reserve(placed.size());
  for (auto& [position, key] : placed) keys.push_back(std::move(key));
  return keys;
}

void TomlValue::allow_keys(const std::vector<std::string_view>& allowed) const {
  for (const std::string& key : keys()) {
    if (std::find(allowed.begin(), allowed.end(), key) != allowed.end()) continue;
    at(key).fail("unknown key; " + datasets::suggest(key, allowed));
  }
}

std::string TomlValue::only_key(const std::vector<std::string_view>& allowed) const {
  if (is_table()) allow_keys(allowed);
  if (!is_table() || keys().size() != 1) {
    fail(fmt::format("expected a table with exactly one of {}", fmt::join(allowed, ", ")));
  }
  return keys()[0];
}

std::optional<TomlValue> TomlValue::find(std::string_view key) const {
  if (!is_table()) fail("expected a table");
  const toml::node* value = node_->value->as_table()->get(key);
  if (value == nullptr) return std::nullopt;
  return TomlValue{node_->child(value, datasets::printable(key), false)};
}

TomlValue TomlValue::at(std::string_view key) const {
  if (auto value = find(key)) return *value;
  fail(fmt::format("the key \"{}\" is missing", key));
}

std::vector<TomlValue> TomlValue::items() const {
  if (!is_array()) fail("expected a list in [brackets]");
  std::vector<TomlValue> items;
  for (const toml::node& item : *node_->value->as_array()) {
    items.push_back(TomlValue{node_->child(&item, std::to_string(items.size() + 1), true)});
  }
  return items;
}

std::string TomlValue::text() const {
  if (!is_text()) fail("expected text in quotes");
  return node_->value->as_string()->get();
}

bool TomlValue::flag() const {
  if (!node_->value->is_boolean()) fail("expected true or false");
  return node_->value->as_boolean()->get();
}

double TomlValue::number() const {
  if (const auto* whole = node_->value->as_integer()) return static_cast<double>(whole->get());
  const auto* real = node_->value->as_floating_point();
  if (real == nullptr || std::isnan(real->get()))
    fail(is_text() ? "expected a number, without quotes" : "expected a number");
  return real->get();
}

std::uint64_t TomlValue::count(std::uint64_t min, std::uint64_t max) const {
  const double value = number();
  if (value >= 0 && value == std::floor(value) && value <= 0x1p63) {
    const auto* exact = node_->value->as_integer();
    const auto whole =
        exact != nullptr ? static_cast<std::uint64_t>(exact->get()) : static_cast<std::uint64_t>(value);
    if (whole >= min && whole <= max) return whole;
  }
  fail(max >= INT64_MAX ? fmt::format("expected a whole number of at least {}, not {}", min, value)
                        : fmt::format("expected a whole number from {} to {}, not {}", min, max, value));
}

arma::vec TomlValue::vector() const {
  std::vector<double> numbers;
  for (const TomlValue& item : items()) numbers.push_back(item.number());
  if (numbers.empty()) fail("the list is empty");
  return numbers;
}

arma::mat TomlValue::matrix() const {
  const std::vector<TomlValue> rows = items();
  if (rows.empty() || !rows[0].is_array()) fail("expected a list of rows, such as [[1, 2], [3, 4]]");
  std::vector<double> numbers;
  const std::size_t width = rows[0].vector().n_elem;
  for (const TomlValue& item : rows) {
    const arma::vec row = item.vector();
    if (row.n_elem != width)
      item.fail(fmt::format("has {} numbers, but the first row has {}", row.n_elem, width));
    numbers.insert(numbers.end(), row.begin(), row.end());
  }
  return arma::mat(numbers.data(), width, rows.size()).t();
}

std::string TomlValue::where() const {
  const std::string& file = node_->document->file;
  if (node_->key.empty()) return file;
  return fmt::format("{}:{}: {}", file, node_->value->source().begin.line, node_->key);
}

void TomlValue::fail(std::string_view cause) const {
  throw Error(fmt::format("{}: {}", where(), cause), node_->path, std::string{cause});
}

}  // namespace weber::planning
