#include "base/refuse.hpp"
#include "formats/formats.hpp"
#include "table/cell_table.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {

Source read_latlong(std::string_view text) {
  auto table = std::make_shared<CellTable>();
  table->names = {"code", "latitude", "longitude", "name"};
  for (std::size_t number = 1; !text.empty(); ++number) {
    std::string_view line = trim(take_until(text, "\n"));
    if (!line.starts_with('[')) continue;
    table->begin_row(number);
    table->set(0, take_until(line, "]").substr(1));
    table->set(1, take_word(line));
    const std::string west{take_word(line)};
    table->set(2, west.starts_with('-') ? west.substr(1) : '-' + west);
    table->set(3, trim(line));
  }
  if (table->max_rows() == 0) refuse("weber does not read HTML or XML; save the table as CSV or xlsx");
  return {table};
}

}  // namespace weber::datasets
