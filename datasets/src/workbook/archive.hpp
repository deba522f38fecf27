// The package of an xlsx file: XML parts in a zip archive, through libzip and pugixml.
#pragma once

#include <zip.h>

#include <memory>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace weber::datasets {

class Archive {
 public:
  struct Relation {
    std::string id;
    std::string type;  ///< The last word of it, such as "worksheet".
    std::string part;
  };

  /// `bytes` must outlive the archive.
  explicit Archive(std::string_view bytes);

  [[nodiscard]] bool has(const std::string& part) const;
  [[nodiscard]] std::vector<std::string> entries() const;
  /// With the namespace prefixes taken off its elements.
  [[nodiscard]] pugi::xml_document read(const std::string& part) const;
  /// The parts that one refers to. The empty name stands for the package.
  [[nodiscard]] std::vector<Relation> relations_of(const std::string& part) const;

 private:
  std::unique_ptr<zip_t, void (*)(zip_t*)> zip_{nullptr, zip_discard};
};

}  // namespace weber::datasets
