// The parts of an xlsx file (ECMA-376), through libzip and pugixml.
#pragma once

#include <zip.h>

#include <memory>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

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

  /// With the namespace prefixes taken off its elements.
  [[nodiscard]] pugi::xml_document read_part(const std::string& name) const;
  /// A cell as text. Numbers keep all their digits, and dates never pass for numbers.
  [[nodiscard]] std::string cell_text(pugi::xml_node cell) const;
  [[nodiscard]] const std::vector<Sheet>& sheets() const { return sheets_; }

 private:
  void read_styles(const std::string& part);

  std::unique_ptr<zip_t, void (*)(zip_t*)> archive_{nullptr, zip_discard};
  std::vector<Sheet> sheets_;
  std::vector<std::string> strings_;
  std::vector<bool> date_styles_;
  bool dates_from_1904_ = false;
};

}  // namespace weber::datasets
