#include "workbook/archive.hpp"

#include <filesystem>

#include "base/refuse.hpp"
#include "weber/datasets/files.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

constexpr std::size_t max_part_bytes = std::size_t{1} << 30;

struct PrefixRemover : pugi::xml_tree_walker {
  bool for_each(pugi::xml_node& node) override {
    const std::string_view name = node.name();
    if (const std::size_t colon = name.find(':'); colon != std::string_view::npos) {
      node.set_name(std::string{name.substr(colon + 1)}.c_str());
    }
    return true;
  }
};

}  // namespace

Archive::Archive(std::string_view bytes) {
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  zip_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (!zip_) {
    zip_source_free(source);
    refuse("the workbook is damaged or cut short");
  }
}

bool Archive::has(const std::string& part) const {
  return zip_name_locate(zip_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

std::vector<std::string> Archive::entries() const {
  std::vector<std::string> names;
  for (zip_int64_t index = 0; index < zip_get_num_entries(zip_.get(), 0); ++index) {
    if (const char* name = zip_get_name(zip_.get(), index, 0)) names.emplace_back(name);
  }
  return names;
}

pugi::xml_document Archive::read(const std::string& part) const {
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file{
      zip_fopen(zip_.get(), part.c_str(), ZIP_FL_NOCASE), zip_fclose};
  zip_stat_t status;
  if (!file || zip_stat(zip_.get(), part.c_str(), ZIP_FL_NOCASE, &status) != 0) {
    refuse("the workbook is damaged: cannot open its part {}", in_quotes(part));
  }
  std::string xml;
  std::string block(std::size_t{1} << 16, '\0');
  while (const zip_int64_t size = zip_fread(file.get(), block.data(), block.size())) {
    if (size < 0) refuse("the workbook is damaged: cannot unpack its part {}", in_quotes(part));
    if (std::max<std::size_t>(status.size, xml.size()) > max_part_bytes) {
      refuse("a sheet unpacks to more than the limit of 1 GiB; save it as CSV");
    }
    xml.append(block, 0, size);
  }
  std::vector<std::string> ignored;
  xml = decode_text(std::move(xml), "", ignored);
  pugi::xml_document document;
  const auto result = document.load_buffer(
      xml.data(), xml.size(), pugi::parse_default | pugi::parse_ws_pcdata_single, pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc{};
  if (!result) refuse("the workbook is damaged: its part {} is not XML", in_quotes(part));
  PrefixRemover remover;
  document.traverse(remover);
  return document;
}

std::vector<Archive::Relation> Archive::relations_of(const std::string& part) const {
  const std::filesystem::path path = '/' + part;
  const auto inside = [&](const std::string& target) {
    return (path.parent_path() / target).lexically_normal().relative_path().generic_string();
  };
  const std::string list = inside("_rels/" + path.filename().string() + ".rels");
  if (!has(list)) return {};
  std::vector<Relation> relations;
  const pugi::xml_document document = read(list);
  for (const pugi::xml_node relation : document.document_element().children()) {
    const std::string type = relation.attribute("Type").value();
    relations.push_back({relation.attribute("Id").value(), type.substr(type.rfind('/') + 1),
                         inside(relation.attribute("Target").value())});
  }
  return relations;
}

}  // namespace weber::datasets
