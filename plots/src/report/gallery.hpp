#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "figures/charts.hpp"
#include "weber/results/table.hpp"

namespace weber::plots {

/// The folder of a report. It gives each file a name of its own.
class Gallery {
 public:
  explicit Gallery(std::filesystem::path folder);

  /// Draws the figures, in parallel, as PREFIX-NAME.png and .pdf, and returns them with those names.
  [[nodiscard]] std::vector<Figure> draw(const std::string& prefix, std::vector<Figure> figures);
  /// As NAME.md, .csv and .tex. The CSV file may hold a fuller table.
  void save(const std::string& name, const results::Table& table, const results::Table* csv = nullptr);

  [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
  [[nodiscard]] std::size_t figure_count() const { return figure_count_; }

 private:
  std::string claim_name(const std::string& wanted);

  std::filesystem::path folder_;
  std::set<std::string> names_{"report"};
  std::size_t figure_count_ = 0;
};

}  // namespace weber::plots
