// xlsx, through libxlsxwriter. A cell is a number or a string, and never a formula or a link.
#include <fmt/format.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <memory>

#include "exports/formats.hpp"
#include "weber/datasets/files.hpp"
#include "weber/datasets/text.hpp"

namespace weber::planning {
namespace {

/// Excel reads _x0041_ as "A", and XML has no room for U+FFFE and U+FFFF. The library sees to control
/// characters.
std::string escaped(std::string_view text) {
  std::string result;
  for (; !text.empty(); text.remove_prefix(1)) {
    if (text.starts_with("\uFFFE") || text.starts_with("\uFFFF") || text[0] == '\0') {
      result += text[0] == '\0' ? "_x0000_" : text.starts_with("\uFFFE") ? "_xFFFE_" : "_xFFFF_";
      text.remove_prefix(text[0] == '\0' ? 0 : 2);
    } else if (text.starts_with("_x") && text.find_first_not_of("0123456789abcdefABCDEF", 2) == 6 &&
               text[6] == '_') {
      result += "_x005F_";
    } else {
      result += text[0];
    }
  }
  return result;
}

/// The library does not check what it writes to its temporary files, so only errno tells of a full disk.
void require_written(lxw_error error) {
  if (errno == ENOSPC || errno == EFBIG || errno == EDQUOT)
    throw std::runtime_error(
        fmt::format("{}, in the folder for temporary files (TMPDIR)", std::strerror(errno)));
  if (error != LXW_NO_ERROR) throw std::runtime_error(lxw_strerror(error));
}

void add_sheet(lxw_workbook* book, const Sheet& sheet, lxw_format* bold) {
  lxw_worksheet* page = workbook_add_worksheet(book, sheet.name.c_str());
  require_written(page != nullptr ? LXW_NO_ERROR : LXW_ERROR_CREATING_TMPFILE);
  const auto write_text = [&](lxw_row_t row, lxw_col_t column, std::string_view text, lxw_format* format) {
    const lxw_error error = worksheet_write_string(page, row, column, escaped(text).c_str(), format);
    if (error != LXW_ERROR_MAX_STRING_LENGTH_EXCEEDED) return require_written(error);
    throw std::runtime_error(
        fmt::format("row {}, column {}: {} is longer than the 32767 characters of a cell", row + 1,
                    column + 1, datasets::in_quotes(text)));
  };
  require_written(sheet.fields.size() <= max_sheet_columns ? LXW_NO_ERROR
                                                           : LXW_ERROR_WORKSHEET_INDEX_OUT_OF_RANGE);
  const auto width = static_cast<lxw_col_t>(sheet.fields.size());
  worksheet_set_column(page, 0, width - 1, 15, nullptr);
  worksheet_freeze_panes(page, 1, 0);
  for (lxw_col_t j = 0; j < width; ++j) write_text(0, j, sheet.fields[j].name, bold);
  sheet.for_each_row([&](std::size_t row, Cells cells) {
    for (lxw_col_t j = 0; j < width; ++j) {
      const Field& field = sheet.fields[j];
      if (!field.number) {
        write_text(row + 1, j, field.text_of(row, cells), nullptr);
      } else if (const double number = field.number(row); !std::isnan(number)) {
        require_written(worksheet_write_number(page, row + 1, j, number, nullptr));
      }
    }
  });
}

}  // namespace

std::string make_workbook(const std::vector<Sheet>& sheets) {
  const datasets::TemporaryFile file;
  std::string folder = file.path().parent_path();
  lxw_workbook_options options{};
  options.constant_memory = LXW_TRUE;
  options.tmpdir = folder.data();
  errno = 0;
  // Closing is the only way to free a workbook together with its files.
  std::unique_ptr<lxw_workbook, lxw_error (*)(lxw_workbook*)> book{
      workbook_new_opt(file.path().c_str(), &options), workbook_close};
  if (!book) throw std::bad_alloc{};
  lxw_format* bold = workbook_add_format(book.get());
  format_set_bold(bold);
  for (const Sheet& sheet : sheets) add_sheet(book.get(), sheet, bold);
  require_written(workbook_close(book.release()));
  return datasets::read_file(file.path());
}

}  // namespace weber::planning
