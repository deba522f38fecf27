#pragma once

#include <optional>
#include <string>
#include <vector>

#include "weber/experiments/toml_value.hpp"
#include "weber/problem.hpp"

namespace weber::experiments {

/// How a problem's starting centers are drawn. It keeps a reference to the problem.
class StartRule {
 public:
  /// `rule` is the key `start`, and `centers` the [[center]] tables, each of which may have its own.
  StartRule(const Problem& problem, const std::optional<TomlValue>& rule,
            const std::optional<TomlValue>& centers);
  /// From what `toml` gave.
  StartRule(const Problem& problem, const std::string& toml);

  [[nodiscard]] arma::mat draw(std::uint64_t seed) const;
  [[nodiscard]] const std::string& toml() const { return toml_; }

 private:
  StartRule(const Problem& problem, const TomlValue& table);

  const Problem& problem_;
  std::string toml_;
  bool by_distance_ = false;
  arma::mat given_;
  std::vector<std::optional<Box>> boxes_;
};

}  // namespace weber::experiments
