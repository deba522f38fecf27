#include "formats/delimited_text.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <deque>

#include "base/refuse.hpp"
#include "weber/datasets/read_options.hpp"

namespace weber::datasets {
namespace {

/// Walks over text whose only zero byte is the one that ends it.
class Splitter {
 public:
  Splitter(const std::string& text, char delimiter) : at_{text.c_str()}, delimiter_{delimiter} {
    for (const unsigned char c : {'\0', '\n', delimiter, delimiter == ' ' ? '\t' : delimiter})
      ends_[c] = true;
  }

  [[nodiscard]] bool done() const { return *at_ == '\0'; }
  [[nodiscard]] std::size_t line() const { return line_; }

  void skip_line() {
    at_ += std::strcspn(at_, "\n");
    if (!done()) ++at_;
    ++line_;
  }

  /// Returns whether any cell of the row holds something.
  bool read_row(std::vector<std::string_view>& cells) {
    cells.clear();
    if (!unescaped_.empty()) unescaped_.clear();
    bool filled = false;
    while (true) {
      while (is_blank(*at_)) ++at_;
      if (delimiter_ == ' ' && (at_line_end() || (filled && at_[0] == '#' && at_[1] == ' ' &&
                                                  at_[2] != '\0' && !cells[0].starts_with('#')))) {
        skip_line();
        return filled;
      }
      if (cells.size() == max_columns)
        refuse("line {}: more than the limit of {} columns", line_, max_columns);
      cells.push_back(*at_ == '"' ? quoted_cell() : plain_cell());
      filled = filled || !cells.back().empty();
      if (at_line_end()) break;
      ++at_;
    }
    if (!done()) ++at_;
    ++line_;
    return filled;
  }

 private:
  [[nodiscard]] bool is_blank(char c) const { return c == ' ' || (c == '\t' && delimiter_ != '\t'); }
  [[nodiscard]] bool ends_cell(char c) const { return ends_[static_cast<unsigned char>(c)]; }
  [[nodiscard]] bool at_line_end() const { return *at_ == '\n' || *at_ == '\0'; }

  std::string_view plain_cell() {
    const char* begin = at_;
    const char* end = begin;
    while (!ends_cell(*end)) ++end;
    at_ = end;
    while (end > begin && is_blank(end[-1])) --end;
    return {begin, end};
  }

  std::string_view quoted_cell() {
    const char* close = std::strchr(at_ + 1, '"');
    bool escapes = false;
    for (; close != nullptr && close[1] == '"'; close = std::strchr(close + 2, '"')) escapes = true;
    if (close == nullptr) refuse("line {}: a quote opens here and never closes", line_);
    const std::string_view inside{at_ + 1, close};
    const std::size_t lines = std::count(inside.begin(), inside.end(), '\n');

    const char* after = close + 1;
    while (!ends_cell(*after) && is_blank(*after)) ++after;
    if (!ends_cell(*after)) {
      if (lines > 0) refuse("line {}: a quote opens here and does not close at the end of a field", line_);
      return plain_cell();  // As in: "Big" Joe
    }
    at_ = after;
    line_ += lines;
    if (!escapes) return inside;
    std::string& cell = unescaped_.emplace_back();
    for (std::size_t i = 0; i < inside.size(); i += inside[i] == '"' ? 2 : 1) cell += inside[i];
    return cell;
  }

  const char* at_;
  char delimiter_;
  std::size_t line_ = 1;
  std::array<bool, 256> ends_{};
  std::deque<std::string> unescaped_;  ///< A deque, because the row's cells point into it.
};

}  // namespace

void DelimitedText::for_each_row(const Visitor& visit) const {
  Splitter splitter{*text_, delimiter_};
  while (splitter.line() <= skipped_lines_ && !splitter.done()) splitter.skip_line();
  std::vector<std::string_view> cells;
  while (!splitter.done()) {
    const std::size_t line = splitter.line();
    if (splitter.read_row(cells) && !visit({line, cells})) return;
  }
}

std::size_t DelimitedText::max_rows() const {
  std::size_t rows = 1;
  for (std::size_t at = text_->find('\n'); at != std::string::npos; at = text_->find('\n', at + 1)) {
    if ((*text_)[at + 1] != '\n') ++rows;
  }
  return rows;
}

}  // namespace weber::datasets
