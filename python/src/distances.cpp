#include "distances.hpp"

#include <nanobind/stl/tuple.h>

#include "frames.hpp"
#include "tables.hpp"

namespace weber::python {
namespace {

using datasets::DistanceData;
using planning::GivenDistances;

std::vector<DistanceData::Pair> pairs_in(const VectorIn<std::uint32_t>& origins,
                                         const VectorIn<std::uint32_t>& destinations,
                                         const VectorIn<double>& distances) {
  if (origins.size() != distances.size() || destinations.size() != distances.size())
    throw std::invalid_argument("each pair needs an origin, a destination and a distance");
  std::vector<DistanceData::Pair> pairs(distances.size());
  for (std::size_t e = 0; e < pairs.size(); ++e)
    pairs[e] = {origins.data()[e], destinations.data()[e], distances.data()[e]};
  return pairs;
}

/// All that a pickle holds beside the numbers. Its order is a stored format.
template <class Data>
auto description_of(Data& data) {
  return std::tie(data.rows, data.columns, data.origins, data.destinations, data.origin_column,
                  data.destination_column, data.distance_column, data.names_direction,
                  data.origins_are_points, data.has_one_way_marks, data.unused);
}

nb::tuple state_of(const GivenDistances& given) {
  std::vector<DistanceData::Pair> pairs = given.about.pairs;
  arma::mat grid;
  if (const auto& table = given.table) {
    if (table->is_dense()) grid.set_size(table->rows(), table->columns());
    for (std::uint32_t j = 0; j < table->columns(); ++j) {
      const auto [rows, distances] = table->column(j);
      if (table->is_dense()) std::ranges::copy(distances, grid.colptr(j));
      for (std::size_t e = 0; !table->is_dense() && e < rows.size(); ++e)
        pairs.push_back({rows[e], j, distances[e]});
    }
  }
  const auto column_of = [&]<class Number>(Number DistanceData::Pair::*member) {
    arma::Col<Number> values(pairs.size());
    std::ranges::transform(pairs, values.begin(), member);
    return to_numpy(std::move(values));
  };
  return nb::make_tuple(std::apply([](const auto&... fields) { return nb::make_tuple(fields...); },
                                   description_of(given.about)),
                        !given.table, to_numpy(std::move(grid)), column_of(&DistanceData::Pair::origin),
                        column_of(&DistanceData::Pair::destination),
                        column_of(&DistanceData::Pair::distance));
}

void restore(GivenDistances& place, const nb::tuple& state) {
  DistanceData data;
  std::size_t next = 0;
  std::apply(
      [&](auto&... fields) { ((fields = nb::cast<std::decay_t<decltype(fields)>>(state[0][next++])), ...); },
      description_of(data));
  data.pairs = pairs_in(nb::cast<VectorIn<std::uint32_t>>(state[3]),
                        nb::cast<VectorIn<std::uint32_t>>(state[4]), nb::cast<VectorIn<double>>(state[5]));
  if (data.pairs.empty()) data.grid = to_matrix(state[2]);
  new (&place) GivenDistances(std::move(data), nb::cast<bool>(state[1]), "distances");
}

}  // namespace

void bind_distances(nb::module_& module) {
  const nb::class_<datasets::DistanceOptions> passed_through(module, "DistanceOptions");
  nb::class_<GivenDistances>(module, "Distances").def("__getstate__", state_of).def("__setstate__", restore);
  module.def("dense_distances", [](nb::handle table) {
    arma::mat grid = coordinates_of(table);
    return GivenDistances({.rows = grid.n_rows, .columns = grid.n_cols, .grid = std::move(grid)}, false,
                          "distances");
  });
  module.def("sparse_distances", [](std::size_t rows, std::size_t columns,
                                    const VectorIn<std::uint32_t>& origins,
                                    const VectorIn<std::uint32_t>& destinations,
                                    const VectorIn<double>& distances, bool is_network) {
    DistanceData data{.rows = rows, .columns = columns, .pairs = pairs_in(origins, destinations, distances)};
    for (std::size_t node = 0; is_network && node < rows; ++node)
      data.origins.push_back(std::to_string(node));
    return GivenDistances(std::move(data), is_network, "distances");
  });
  module.def("frame_distances", [](nb::handle frame, const datasets::DistanceOptions& options) {
    const auto name = nb::cast<std::string>(frame.attr("what"));
    return GivenDistances(read_distance_frame(cells_of(frame), name, options), options.is_network, name);
  });
}

}  // namespace weber::python
