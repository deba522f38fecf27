// A message gives the settings that it speaks of as data, and each front end words them.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace weber::datasets {

struct Setting {
  std::string name;        ///< As in a problem file: "opening_cost".
  std::string value{};     ///< A word such as "none", or a placeholder in capitals.
  bool is_column = false;  ///< The value is a column's name, which may need quotes.
};

/// "--opening-cost 'rent'", "--lat and --lon" or "--lat 2 --lon 1", fit to paste into a shell.
[[nodiscard]] std::string as_flags(const std::vector<Setting>& settings);

class Wording {
 public:
  /// Words settings that go together. It leaves out any that its user cannot give.
  using Words = std::function<std::string(const std::vector<Setting>&)>;

  Wording() = default;
  explicit Wording(Words words) : words_(std::move(words)) {}

  [[nodiscard]] std::string of(const std::vector<Setting>& settings) const { return words_(settings); }
  [[nodiscard]] std::string operator()(std::string name, std::string value = "") const {
    return of({{std::move(name), std::move(value)}});
  }
  [[nodiscard]] bool has(std::string name) const { return !of({{std::move(name)}}).empty(); }
  /// " (see --weights and --columns)", or nothing if the user can give none of them.
  [[nodiscard]] std::string see(const std::vector<std::string>& names) const;

 private:
  Words words_ = as_flags;
};

}  // namespace weber::datasets
