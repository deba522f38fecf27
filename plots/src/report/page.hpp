#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "figures/charts.hpp"
#include "weber/results/table.hpp"

namespace weber::plots {

/// A report, written as self-contained HTML and as Markdown at once. All arguments are plain text.
class Page {
 public:
  explicit Page(const std::string& title);

  void heading(int level, std::string_view text, std::string_view anchor = "");
  void paragraph(std::string_view text);
  /// A paragraph that must not be missed.
  void notice(std::string_view text);
  /// Each item begins with its lead in bold.
  void list(const std::vector<std::pair<std::string, std::string>>& items);
  /// Links to the figures and headings whose `anchor` is the first of each pair.
  void index(const std::vector<std::pair<std::string, std::string>>& entries);
  /// On a narrow screen, a table scrolls sideways, or with `cards` turns into one card per row.
  void table(const results::Table& table, bool cards = false);
  /// The Markdown only links to the files.
  void figure(const std::vector<const Figure*>& parts, std::string_view caption,
              std::string_view anchor = "");
  /// Only in the HTML.
  void listing(std::string_view text);
  /// What comes between these is folded away in the HTML, and left out of the Markdown.
  void begin_details(std::string_view summary);
  void end_details();

  [[nodiscard]] std::string html() const;
  [[nodiscard]] const std::string& markdown() const { return markdown_; }

 private:
  void add(const std::string& html, const std::string& markdown);

  std::string title_;
  std::string navigation_;
  std::string html_;
  std::string markdown_;
  int open_folds_ = 0;
};

}  // namespace weber::plots
