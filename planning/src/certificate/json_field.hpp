#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <armadillo>
#include <nlohmann/json.hpp>
#include <optional>

#include "weber/datasets/text.hpp"

namespace weber::planning {

/// A JSON value that knows its path. Asking for the wrong type throws std::invalid_argument that names it.
class JsonField {
 public:
  JsonField(const nlohmann::json& value, std::string path) : value_(&value), path_(std::move(path)) {}

  [[noreturn]] void fail(std::string_view cause) const {
    throw std::invalid_argument(path_.empty() ? std::string(cause) : fmt::format("{}: {}", path_, cause));
  }

  [[nodiscard]] bool is_null() const { return value_->is_null(); }
  [[nodiscard]] bool is_text(std::string_view text) const { return value_->is_string() && *value_ == text; }

  /// Refuses any other key: it could only be a condition that the check would not apply.
  void allow_keys(const std::vector<std::string_view>& allowed) const {
    if (!value_->is_object()) fail("expected an object");
    for (const auto& [key, member] : value_->items()) {
      if (std::ranges::find(allowed, key) == allowed.end())
        fail(fmt::format("unknown key {}; {}", datasets::in_quotes(key), datasets::suggest(key, allowed)));
    }
  }

  /// The one key of an object, which must be among `allowed`.
  [[nodiscard]] std::string only_key(const std::vector<std::string_view>& allowed) const {
    allow_keys(allowed);
    if (value_->size() != 1) fail(fmt::format("expected exactly one of {}", fmt::join(allowed, ", ")));
    return value_->begin().key();
  }

  [[nodiscard]] std::optional<JsonField> find(const std::string& key) const {
    if (!value_->is_object() || !value_->contains(key)) return std::nullopt;
    return JsonField{value_->at(key), path_.empty() ? key : path_ + '.' + key};
  }

  [[nodiscard]] JsonField at(const std::string& key) const {
    if (const auto member = find(key)) return *member;
    fail(key + " is missing");
  }

  [[nodiscard]] std::vector<JsonField> items() const {
    if (!value_->is_array()) fail("expected a list");
    std::vector<JsonField> all;
    for (const nlohmann::json& item : *value_)
      all.emplace_back(item, fmt::format("{}[{}]", path_, all.size()));
    return all;
  }

  [[nodiscard]] double number() const {
    if (!value_->is_number()) fail("expected a number");
    return value_->get<double>();
  }

  [[nodiscard]] std::size_t count() const {
    if (!value_->is_number_unsigned()) fail("expected a whole number, and none below 0");
    return value_->get<std::size_t>();
  }

  [[nodiscard]] std::vector<double> numbers(std::optional<double> for_null = {}) const {
    if (!value_->is_array()) fail("expected a list of numbers");
    std::vector<double> all;
    for (const nlohmann::json& item : *value_) {
      if (!item.is_number() && !(item.is_null() && for_null))
        fail(fmt::format("item {} is not a number", all.size()));
      all.push_back(item.is_null() ? for_null.value_or(0) : item.get<double>());
    }
    return all;
  }

  [[nodiscard]] arma::mat matrix() const {
    const std::vector<JsonField> rows = items();
    arma::mat all(rows.size(), rows.empty() ? 0 : rows[0].numbers().size());
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const arma::rowvec row(rows[i].numbers());
      if (row.size() != all.n_cols) rows[i].fail(fmt::format("expected {} numbers", all.n_cols));
      all.row(i) = row;
    }
    return all;
  }

 private:
  const nlohmann::json* value_;
  std::string path_;
};

}  // namespace weber::planning
