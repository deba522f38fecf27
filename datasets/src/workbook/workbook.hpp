// The sheets, texts and styles of an xlsx file (ECMA-376).
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "workbook/archive.hpp"

namespace weber::datasets {

class Workbook {
 public:
  struct Sheet {
    std::string name;
    std::string part;
    bool hidden;
  };

  /// `bytes` must outlive the workbook.
  explicit Workbook(std::string_view bytes);

  [[nodiscard]] const Archive& archive() const { return archive_; }
  /// A cell as text. Numbers keep all their digits, and dates never pass for numbers.
  [[nodiscard]] std::string cell_text(pugi::xml_node cell) const;
  [[nodiscard]] const std::vector<Sheet>& sheets() const { return sheets_; }
  /// No spreadsheet has saved the file yet.
  [[nodiscard]] bool awaits_computing() const { return awaits_computing_; }

 private:
  void read_styles(const std::string& part);

  Archive archive_;
  std::vector<Sheet> sheets_;
  std::vector<std::string> strings_;
  std::vector<bool> date_styles_;
  bool dates_from_1904_ = false;
  bool awaits_computing_ = false;
};

}  // namespace weber::datasets
