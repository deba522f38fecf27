#pragma once

#include <armadillo>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace weber::planning {

/// A value of a TOML file that knows where it stands. Asking for the wrong type throws
/// std::invalid_argument as `FILE:LINE: KEY: cause`. Copies share the document.
class TomlValue {
 public:
  /// The message's parts, for a front end whose user has written no file.
  struct Error : std::invalid_argument {
    explicit Error(const std::string& message, std::vector<std::string> keys = {},
                   std::string bare_cause = "")
        : std::invalid_argument(message), path(std::move(keys)), cause(std::move(bare_cause)) {}

    std::vector<std::string> path;  ///< The keys from the root. An item of a list has its number, from 1.
    std::string cause;              ///< Empty if the file could not be parsed.
  };

  /// The root table. `bytes` may be in any encoding that datasets::decode_text knows.
  static TomlValue parse(std::string bytes, const std::string& file);
  static TomlValue read(const std::filesystem::path& path);

  [[nodiscard]] bool is_table() const;
  [[nodiscard]] bool is_array() const;
  [[nodiscard]] bool is_text() const;
  [[nodiscard]] bool is_number() const;

  /// In the order of the file.
  [[nodiscard]] std::vector<std::string> keys() const;
  /// Refuses any other key, and suggests the nearest.
  void allow_keys(const std::vector<std::string_view>& allowed) const;
  /// The key of a table that must hold exactly one of `allowed`.
  [[nodiscard]] std::string only_key(const std::vector<std::string_view>& allowed) const;
  [[nodiscard]] std::optional<TomlValue> find(std::string_view key) const;
  [[nodiscard]] TomlValue at(std::string_view key) const;
  [[nodiscard]] std::vector<TomlValue> items() const;

  [[nodiscard]] std::string text() const;
  [[nodiscard]] bool flag() const;
  /// May be infinite, never NaN.
  [[nodiscard]] double number() const;
  [[nodiscard]] std::uint64_t count(std::uint64_t min = 0, std::uint64_t max = INT64_MAX) const;
  [[nodiscard]] arma::vec vector() const;
  /// From a list of rows.
  [[nodiscard]] arma::mat matrix() const;

  /// "FILE:LINE: KEY"
  [[nodiscard]] std::string where() const;
  [[noreturn]] void fail(std::string_view cause) const;
  /// Returns `action()`, and gives this value's place to a std::invalid_argument that has none.
  template <class Action>
  decltype(auto) checked(Action&& action) const {
    try {
      return action();
    } catch (const Error&) {
      throw;
    } catch (const std::invalid_argument& error) {
      fail(error.what());
    }
  }

 private:
  struct Node;
  explicit TomlValue(Node node);

  std::shared_ptr<const Node> node_;
};

}  // namespace weber::planning
