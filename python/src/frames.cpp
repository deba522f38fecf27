#include "frames.hpp"

#include <cmath>
#include <map>

namespace weber::python {
namespace {

using datasets::FrameColumn;
using AnyVector = nb::ndarray<nb::ro, nb::ndim<1>, nb::device::cpu>;

template <class Number>
bool take_numbers(const AnyVector& array, FrameColumn& column) {
  if (array.dtype() != nb::dtype<Number>()) return false;
  column.numbers = [array](std::size_t first, std::span<double> out) {
    const std::ptrdiff_t step = array.stride(0);
    const Number* from = static_cast<const Number*>(array.data()) + static_cast<std::ptrdiff_t>(first) * step;
    double* to = out.data();
    for (std::ptrdiff_t i = 0, count = std::ssize(out); i < count; ++i)
      to[i] = static_cast<double>(from[i * step]);
  };
  return true;
}

/// `cells` is an array of numbers, or else a function from a range of rows to their texts.
FrameColumn column_of(std::string name, const std::string& kind, nb::handle cells) {
  using Kind = FrameColumn::Kind;
  static const std::map<std::string, Kind> kinds{{"fractions", Kind::fractions},
                                                 {"whole", Kind::whole_numbers},
                                                 {"flags", Kind::flags},
                                                 {"categories", Kind::categories},
                                                 {"texts", Kind::texts}};
  FrameColumn column{std::move(name), kinds.at(kind)};
  if (nb::isinstance<nb::callable>(cells)) {
    column.texts = [read = nb::borrow(cells)](std::size_t first, std::span<std::string> out) {
      std::ranges::move(nb::cast<std::vector<std::string>>(read(first, first + out.size())), out.begin());
    };
    return column;
  }
  const auto array = nb::cast<AnyVector>(cells);
  if (!take_numbers<double>(array, column) && !take_numbers<float>(array, column) &&
      !take_numbers<std::int64_t>(array, column) && !take_numbers<std::int32_t>(array, column) &&
      !take_numbers<std::uint8_t>(array, column))
    throw std::logic_error("a column has a type that the package should have converted");
  return column;
}

/// NaN is a blank cell.
nb::object amounts_of(const datasets::PointTable::Amounts& amounts) {
  if (amounts.column.empty()) return nb::none();
  arma::vec values(amounts.values.size());
  std::ranges::transform(amounts.values, values.begin(),
                         [](const auto& value) { return value.value_or(NAN); });
  return to_numpy(std::move(values));
}

}  // namespace

datasets::Frame cells_of(nb::handle frame) {
  datasets::Frame cells{
      .rows = nb::cast<std::size_t>(frame.attr("size")),
      .geometry = nb::cast<std::optional<std::size_t>>(frame.attr("geometry")),
      .system = {nb::cast<std::string>(frame.attr("system")), nb::cast<bool>(frame.attr("in_degrees"))}};
  for (const nb::handle column : frame.attr("columns"))
    cells.columns.push_back(
        column_of(nb::cast<std::string>(column[0]), nb::cast<std::string>(column[1]), column[2]));
  return cells;
}

nb::dict read_frame(nb::handle frame, const datasets::ReadOptions& options) {
  datasets::PointTable table =
      datasets::read_frame(cells_of(frame), nb::cast<std::string>(frame.attr("what")), options);

  nb::dict fields;
  fields["columns"] = table.columns;
  fields["origins"] = std::vector(table.used.begin(), table.used.begin() + std::ssize(table.columns));
  fields["matrix"] = Matrix{std::move(table.points)};
  fields["weights"] = table.weights.empty() ? nb::none() : to_numpy(std::move(table.weights));
  fields["weight_column"] = table.weight_column;
  fields["loads"] = amounts_of(table.loads);
  fields["load_column"] = table.loads.column;
  fields["capacities"] = amounts_of(table.capacities);
  fields["capacity_column"] = std::pair{table.capacities.column, table.capacities.asked_as};
  fields["opening_costs"] = amounts_of(table.opening_costs);
  fields["opening_cost_column"] = std::pair{table.opening_costs.column, table.opening_costs.asked_as};
  fields["must_open"] = amounts_of(table.must_open);
  fields["must_open_column"] = std::pair{table.must_open.column, table.must_open.asked_as};
  fields["names"] = table.names;
  fields["name_column"] = table.name_column;
  fields["position_columns"] = table.position_columns;
  fields["unused"] = table.unused;
  fields["header"] = table.header;
  fields["system"] = std::pair{table.system.name, table.system.in_degrees};
  fields["lon_lat"] = table.lon_lat;
  fields["lat_lon"] = table.lat_lon;
  fields["keys"] = table.keys;
  fields["key_column"] = table.key_column;
  fields["amounts"] = nb::dict();
  for (const auto& [setting, own] : table.amounts)
    fields["amounts"][setting.c_str()] = nb::make_tuple(amounts_of(own), std::pair{own.column, own.asked_as});
  fields["references"] = nb::dict();
  for (const auto& [setting, own] : table.references)
    fields["references"][setting.c_str()] = std::pair{own.column, own.cells};
  nb::list texts;
  for (const auto& own : table.texts) texts.append(std::pair{own.column, own.cells});
  fields["texts"] = texts;
  fields["notes"] = table.notes;
  return fields;
}

}  // namespace weber::python
