#include "workbook/workbook.hpp"

#include <chrono>
#include <map>

#include "base/refuse.hpp"
#include "base/scan.hpp"
#include "cells/numbers.hpp"
#include "table/source.hpp"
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

/// A string is one <t>, or a run of them in several fonts.
std::string rich_text(pugi::xml_node item) {
  std::string text = item.child_value("t");
  for (const pugi::xml_node run : item.children("r")) text += run.child_value("t");
  constexpr std::string_view carriage_return = "_x000D_";  // Excel's escape, before a line break in a cell.
  for (std::size_t at = 0; (at = text.find(carriage_return, at)) != std::string::npos;)
    text.erase(at, carriage_return.size());
  return text;
}

bool is_date_format(std::string_view code) {
  while (!code.empty()) {
    const char c = lower(code.substr(0, 1))[0];
    code.remove_prefix(1);
    if (c == 'd' || c == 'm' || c == 'y' || c == 'h') return true;
    if (c == '"' || c == '[') take_until(code, c == '"' ? "\"" : "]");
    if ((c == '\\' || c == '_' || c == '*') && !code.empty()) code.remove_prefix(1);
  }
  return false;
}

std::string iso_date(double serial, bool from_1904) {
  using namespace std::chrono;
  const sys_days epoch = from_1904 ? sys_days{year{1904} / 1 / 1} : sys_days{year{1899} / 12 / 30};
  const sys_seconds time = epoch + seconds{std::llround(serial * 86400)};
  const year_month_day date{floor<days>(time)};
  const hh_mm_ss clock{time - floor<days>(time)};
  std::string text = fmt::format("{}-{:02}-{:02}", static_cast<int>(date.year()),
                                 static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
  if (clock.to_duration().count() == 0) return text;
  return fmt::format("{} {:02}:{:02}:{:02}", text, clock.hours().count(), clock.minutes().count(),
                     clock.seconds().count());
}

}  // namespace

Workbook::Workbook(std::string_view bytes) {
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (!archive_) {
    zip_source_free(source);
    refuse("the workbook is damaged or cut short");
  }
  if (zip_name_locate(archive_.get(), "xl/workbook.xml", ZIP_FL_NOCASE) < 0) {
    refuse("this zip archive is not an xlsx workbook; unpack it, or save the table as xlsx or CSV");
  }

  std::map<std::string, std::string> parts;
  const pugi::xml_document relations = read_part("xl/_rels/workbook.xml.rels");
  for (const pugi::xml_node relation : relations.document_element().children()) {
    const std::string target = relation.attribute("Target").value();
    const std::string part = target.starts_with('/') ? target.substr(1) : "xl/" + target;
    const std::string_view type = relation.attribute("Type").value();
    if (type.ends_with("/worksheet")) parts[relation.attribute("Id").value()] = part;
    if (type.ends_with("/styles") && date_styles_.empty()) read_styles(part);
    if (type.ends_with("/sharedStrings") && strings_.empty()) {
      const pugi::xml_document strings = read_part(part);
      for (const pugi::xml_node item : strings.document_element().children("si")) {
        strings_.push_back(rich_text(item));
      }
    }
  }
  const pugi::xml_document book = read_part("xl/workbook.xml");
  dates_from_1904_ = book.document_element().child("workbookPr").attribute("date1904").as_bool();
  for (const pugi::xml_node sheet : book.document_element().child("sheets").children("sheet")) {
    for (const pugi::xml_attribute attribute : sheet.attributes()) {
      if (!std::string_view{attribute.name()}.ends_with(":id") || !parts.contains(attribute.value()))
        continue;
      const std::string_view state = sheet.attribute("state").as_string("visible");
      sheets_.push_back({sheet.attribute("name").value(), parts[attribute.value()], state != "visible"});
    }
  }
}

pugi::xml_document Workbook::read_part(const std::string& name) const {
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file{
      zip_fopen(archive_.get(), name.c_str(), ZIP_FL_NOCASE), zip_fclose};
  zip_stat_t status;
  if (!file || zip_stat(archive_.get(), name.c_str(), ZIP_FL_NOCASE, &status) != 0) {
    refuse("the workbook is damaged: cannot open its part {}", in_quotes(name));
  }
  std::string xml;
  std::string block(std::size_t{1} << 16, '\0');
  while (const zip_int64_t size = zip_fread(file.get(), block.data(), block.size())) {
    if (size < 0) refuse("the workbook is damaged: cannot unpack its part {}", in_quotes(name));
    if (std::max<std::size_t>(status.size, xml.size()) > max_part_bytes) {
      refuse("a sheet unpacks to more than the limit of 1 GiB; save it as CSV");
    }
    xml.append(block, 0, size);
  }
  Notes ignored;
  xml = decode_text(std::move(xml), "", ignored);
  pugi::xml_document document;
  const auto result = document.load_buffer(
      xml.data(), xml.size(), pugi::parse_default | pugi::parse_ws_pcdata_single, pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc{};
  if (!result) refuse("the workbook is damaged: its part {} is not XML", in_quotes(name));
  PrefixRemover remover;
  document.traverse(remover);
  return document;
}

void Workbook::read_styles(const std::string& part) {
  const pugi::xml_document styles = read_part(part);
  std::map<unsigned, bool> custom;
  for (const pugi::xml_node format : styles.document_element().child("numFmts").children()) {
    custom[format.attribute("numFmtId").as_uint()] = is_date_format(format.attribute("formatCode").value());
  }
  for (const pugi::xml_node style : styles.document_element().child("cellXfs").children("xf")) {
    const unsigned id = style.attribute("numFmtId").as_uint();
    date_styles_.push_back(custom.contains(id) ? custom[id]
                                               : (id >= 14 && id <= 22) || (id >= 45 && id <= 47));
  }
}

std::string Workbook::cell_text(pugi::xml_node cell) const {
  const std::string_view type = cell.attribute("t").as_string("n");
  std::string value = cell.child_value("v");
  if (type == "inlineStr") return rich_text(cell.child("is"));
  // A formula that no spreadsheet has computed yet has no value.
  if (value.empty()) return cell.child("f") && type != "str" ? std::string{"="} + cell.child_value("f") : "";
  if (type == "b") return value == "0" ? "FALSE" : "TRUE";
  if (type != "s" && type != "n") return value;
  const double number = parse_plain_number(value).value_or(NAN);
  if (type == "s") {
    if (!(number >= 0 && number < strings_.size()))
      refuse("the workbook is damaged: a cell's text is missing");
    return strings_[static_cast<std::size_t>(number)];
  }
  const std::size_t style = cell.attribute("s").as_uint();
  const bool is_date = style < date_styles_.size() && date_styles_[style] && number >= 0 && number < 3e6;
  return is_date ? iso_date(number, dates_from_1904_) : fmt::to_string(number);
}

}  // namespace weber::datasets
