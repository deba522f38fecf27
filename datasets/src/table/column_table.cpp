#include "table/column_table.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace weber::datasets {

ColumnTable::ColumnTable(std::vector<FrameColumn> columns, std::size_t rows, NaN nan)
    : columns_{std::move(columns)}, rows_{rows}, nan_{nan} {
  for (const FrameColumn& each : columns_) names.push_back(each.name);
  line_word = "row";
}

void ColumnTable::read_texts(std::size_t index, std::size_t first, std::span<std::string> out) const {
  const FrameColumn& own = columns_[index];
  if (own.texts) return own.texts(first, out);
  std::vector<double> numbers(out.size());
  own.numbers(first, numbers);
  std::array<char, 32> room{};
  for (std::size_t i = 0; i < out.size(); ++i) {
    const double number = numbers[i];
    const bool is_whole = std::abs(number) < 1e16 && number == std::floor(number);
    char* const end = is_whole ? std::to_chars(room.begin(), room.end(), number, std::chars_format::fixed).ptr
                               : std::to_chars(room.begin(), room.end(), number).ptr;
    out[i].assign(room.data(), end);
    // With a point, a column of whole floats does not pass for one of ids.
    if (is_whole && own.kind == FrameColumn::Kind::fractions) out[i] += ".0";
    if (std::isnan(number) && nan_ == NaN::is_blank) out[i].clear();
    if (std::bit_cast<std::uint64_t>(number) == std::bit_cast<std::uint64_t>(filled_in)) out[i] = "(fill)";
  }
}

void ColumnTable::for_each_row(const Visitor& visit) const {
  constexpr std::size_t cells_at_a_time = 10'000;
  const std::size_t width = columns_.size();
  const std::size_t step =
      std::min({1 + cells_at_a_time / std::max<std::size_t>(width, 1), std::size_t{1000}, rows_});
  std::vector<std::string> texts(step * width);
  std::vector<std::string_view> cells(width);
  for (std::size_t first = 0; first < rows_; first += step) {
    const std::size_t count = std::min(step, rows_ - first);
    for (std::size_t j = 0; j < width; ++j) read_texts(j, first, {&texts[j * step], count});
    for (std::size_t i = 0; i < count; ++i) {
      for (std::size_t j = 0; j < width; ++j) cells[j] = texts[j * step + i];
      if (!visit({first + i + 1, cells})) return;
    }
  }
}

}  // namespace weber::datasets
