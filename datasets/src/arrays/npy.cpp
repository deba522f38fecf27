// NumPy's format: a Python dictionary that describes one array, and then its bytes.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <map>

#include "arrays/arrays.hpp"
#include "arrays/variables.hpp"
#include "base/large.hpp"
#include "base/refuse.hpp"
#include "base/scan.hpp"
#include "cells/numbers.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

void require_npy(bool sound) {
  if (!sound) refuse("the NumPy file is damaged or cut short");
}

struct Half {
  std::uint16_t bits;

  explicit operator double() const {
    const int exponent = bits >> 10 & 31;
    const int fraction = bits & 1023;
    const double size = exponent == 31  ? (fraction == 0 ? HUGE_VAL : NAN)
                        : exponent == 0 ? std::ldexp(fraction, -24)
                                        : std::ldexp(fraction + 1024, exponent - 25);
    return bits >> 15 != 0 ? -size : size;
  }
};

template <class Number>
[[gnu::always_inline]] inline double decode(const char* at, bool swapped) {
  if (Number value{}; !swapped) {
    std::memcpy(&value, at, sizeof value);
    return static_cast<double>(value);
  }
  std::array<char, sizeof(Number)> bytes{};
  std::memcpy(bytes.data(), at, bytes.size());
  std::ranges::reverse(bytes);
  return static_cast<double>(std::bit_cast<Number>(bytes));
}

/// One point becomes a column of `out`.
template <class Number>
void decode_all(const char* bytes, bool swapped, bool by_columns, arma::mat& out) {
  double* values = out.memptr();
  if (!by_columns) {
    for (std::size_t i = 0; i < out.n_elem; ++i)
      values[i] = decode<Number>(bytes + i * sizeof(Number), swapped);
    return;
  }
  constexpr std::size_t rows_at_a_time = 256;  // So that both layouts stay in the cache.
  for (std::size_t first = 0; first < out.n_cols; first += rows_at_a_time) {
    for (std::size_t j = 0; j < out.n_rows; ++j) {
      for (std::size_t i = first; i < std::min<std::size_t>(first + rows_at_a_time, out.n_cols); ++i)
        values[i * out.n_rows + j] = decode<Number>(bytes + (j * out.n_cols + i) * sizeof(Number), swapped);
    }
  }
}

const std::map<std::string_view, void (*)(const char*, bool, bool, arma::mat&)> decoders{
    {"f2", decode_all<Half>},          {"f4", decode_all<float>},        {"f8", decode_all<double>},
    {"i1", decode_all<std::int8_t>},   {"i2", decode_all<std::int16_t>}, {"i4", decode_all<std::int32_t>},
    {"i8", decode_all<std::int64_t>},  {"u1", decode_all<std::uint8_t>}, {"u2", decode_all<std::uint16_t>},
    {"u4", decode_all<std::uint32_t>}, {"u8", decode_all<std::uint64_t>}};

/// Removes and returns the dictionary.
std::string_view take_header(std::string_view& bytes) {
  require_npy(bytes.size() >= 12);
  const bool swapped = std::endian::native != std::endian::little;
  const std::size_t start = bytes[6] == 1 ? 10 : 12;
  const auto size = static_cast<std::size_t>(bytes[6] == 1 ? decode<std::uint16_t>(&bytes[8], swapped)
                                                           : decode<std::uint32_t>(&bytes[8], swapped));
  require_npy(size <= bytes.size() - start);
  const std::string_view header = bytes.substr(start, size);
  bytes.remove_prefix(start + size);
  return header;
}

/// The text from the value of a key on.
std::string_view value_of(std::string_view header, std::string_view key) {
  const std::size_t at =
      std::min(header.find(fmt::format("'{}'", key)), header.find(fmt::format("\"{}\"", key)));
  require_npy(at != std::string_view::npos);
  header.remove_prefix(at);
  take_until(header, ":");
  return trim(header);
}

std::vector<std::size_t> parse_shape(std::string_view text) {
  require_npy(eat(text, "("));
  std::vector<std::size_t> shape;
  for (text = trim(take_until(text, ")")); !text.empty(); text = trim(text)) {
    std::string_view word = take_until(text, ",");
    const double size = parse_plain_number(trim(take_until(word, "L"))).value_or(-1);  // Python 2 wrote 6L.
    require_npy(size >= 0 && size < 1e18);
    shape.push_back(static_cast<std::size_t>(size));
  }
  return shape;
}

}  // namespace

bool is_npy(std::string_view bytes) {
  return bytes.starts_with("\x93NUMPY");
}

Source read_npy(std::string_view bytes, Notes& notes) {
  const std::string_view header = take_header(bytes);
  std::string_view type = value_of(header, "descr");
  if (type.starts_with('['))
    refuse("a NumPy array of records, which weber does not read; use pandas.DataFrame(array).to_csv(NEW)");
  take_until(type, "'\"");
  type = take_until(type, "'\"");
  require_npy(type.size() >= 2);
  const auto decoder = decoders.find(type.substr(1));
  if (decoder == decoders.end())
    refuse("the array's type {} holds no real numbers that weber reads; save array.astype(float)",
           in_quotes(type));

  Variable array{"array", parse_shape(value_of(header, "shape"))};
  array.load = [&, shape = array.shape] {
    const bool swapped = type[0] == (std::endian::native == std::endian::little ? '>' : '<');
    const bool by_columns = value_of(header, "fortran_order").starts_with("True");
    const std::size_t width = type[2] - '0';
    const std::size_t columns = shape.size() == 2 ? shape[1] : 1;
    const std::size_t size = shape[0] * columns * width;
    require_npy(bytes.size() >= size);
    if (bytes.size() > size) refuse("more follows the first array; save the points as one array");
    arma::mat matrix = large_matrix(columns, shape[0]);
    decoder->second(bytes.data(), swapped, by_columns, matrix);
    return matrix;
  };
  return read_variables({array}, {}, notes);
}

}  // namespace weber::datasets
