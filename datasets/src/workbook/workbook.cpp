#include "workbook/workbook.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <map>

#include "base/foreign.hpp"
#include "base/refuse.hpp"
#include "base/scan.hpp"
#include "cells/numbers.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

/// A string is one <t>, or a run of them in several fonts.
std::string rich_text(pugi::xml_node item) {
  std::string text = item.child_value("t");
  for (const pugi::xml_node run : item.children("r")) text += run.child_value("t");
  // Excel's escapes: of the carriage return before a line break, and of an underscore that is none.
  for (std::size_t at = 0; (at = text.find("_x00", at)) != std::string::npos;) {
    if (text.compare(at, 7, "_x000D_") == 0) {
      text.erase(at, 7);
    } else if (text.compare(at++, 7, "_x005F_") == 0) {
      text.erase(at, 6);
    }
  }
  return text;
}

std::string find_main_part(const Archive& archive) {
  if (archive.has("xl/workbook.xml")) return "xl/workbook.xml";
  for (const std::string& entry : archive.entries()) refuse_foreign_archive(entry);
  for (const auto& [id, type, part] : archive.relations_of("")) {
    if (type == "officeDocument" && archive.read(part).child("workbook")) return part;
  }
  refuse("this zip archive is not an xlsx workbook; unpack it, or save the table as xlsx or CSV");
}

/// The formats that a file need not spell out. Those from 27 on are East Asian and Thai, but for 45 to 47.
bool is_built_in_date(unsigned id) {
  constexpr std::pair<unsigned, unsigned> ranges[] = {{14, 22}, {27, 36}, {45, 47}, {50, 58}, {71, 81}};
  return std::ranges::any_of(ranges, [&](auto range) { return id >= range.first && id <= range.second; });
}

bool is_date_format(std::string_view code) {
  while (!code.empty()) {
    const char c = lower(code.substr(0, 1))[0];
    code.remove_prefix(1);
    if (c == 'd' || c == 'm' || c == 'y' || c == 'h' || c == 's') return true;
    if (c == '"') take_until(code, "\"");
    // Brackets hold a colour or a locale, or else elapsed time, as in [h].
    if (c == '[' && take_until(code, "]").find_first_not_of("hmsHMS") == std::string_view::npos) return true;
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

Workbook::Workbook(std::string_view bytes) : archive_{bytes} {
  const std::string main = find_main_part(archive_);
  std::map<std::string, std::string> parts;
  for (const auto& [id, type, part] : archive_.relations_of(main)) {
    if (type == "worksheet") parts[id] = part;
    if (type == "styles" && date_styles_.empty()) read_styles(part);
    if (type == "sharedStrings" && strings_.empty()) {
      const pugi::xml_document strings = archive_.read(part);
      for (const pugi::xml_node item : strings.document_element().children("si")) {
        strings_.push_back(rich_text(item));
      }
    }
  }
  const pugi::xml_document book = archive_.read(main);
  awaits_computing_ = book.document_element().child("calcPr").attribute("fullCalcOnLoad").as_bool();
  dates_from_1904_ = book.document_element().child("workbookPr").attribute("date1904").as_bool();
  for (const pugi::xml_node sheet : book.document_element().child("sheets").children("sheet")) {
    for (const pugi::xml_attribute attribute : sheet.attributes()) {
      if (!std::string_view{attribute.name()}.ends_with(":id") || !parts.contains(attribute.value()))
        continue;
      const std::string_view state = sheet.attribute("state").as_string("visible");
      sheets_.push_back({sheet.attribute("name").value(), parts[attribute.value()], state != "visible"});
    }
  }
  if (sheets_.empty()) refuse("the workbook is damaged, or has no sheet of cells");
}

void Workbook::read_styles(const std::string& part) {
  const pugi::xml_document styles = archive_.read(part);
  std::map<unsigned, bool> custom;
  for (const pugi::xml_node format : styles.document_element().child("numFmts").children()) {
    custom[format.attribute("numFmtId").as_uint()] = is_date_format(format.attribute("formatCode").value());
  }
  for (const pugi::xml_node style : styles.document_element().child("cellXfs").children("xf")) {
    const unsigned id = style.attribute("numFmtId").as_uint();
    date_styles_.push_back(custom.contains(id) ? custom[id] : is_built_in_date(id));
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
  if (style >= date_styles_.size() || !date_styles_[style]) return fmt::to_string(number);
  return number > -6e5 && number < 3e6 ? iso_date(number, dates_from_1904_) : "(a date out of range)";
}

}  // namespace weber::datasets
