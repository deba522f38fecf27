// Tables between the places of one set.
#include <unordered_map>

#include "distances/distances.hpp"

namespace weber::datasets {
namespace {

constexpr const char* note_on_triangle =
    "it has each pair of places in only one direction, so that counts for both";
constexpr const char* note_on_diagonal = "it has no distance from any place to itself, so that counts as 0";

void complete_grid(DistanceData& data, bool has_same_places) {
  arma::mat& grid = data.grid;
  const bool has_ids = !data.origins.empty() && !data.destinations.empty();
  if (!grid.is_square() || grid.n_rows < 2 || (has_ids && data.origins != data.destinations)) return;
  const auto is_blank = [](double x) { return std::isnan(x); };
  // NumPy pads a triangle with zeros.
  const auto is_padding = [&](double x) { return std::isnan(x) || (x == 0 && grid.n_rows > 2); };
  const auto is_half_blank = [&](bool upper) {
    for (std::size_t j = 0; j < grid.n_cols; ++j) {
      const double* column = grid.colptr(j);
      if (!std::all_of(upper ? column : column + j + 1, upper ? column + j : column + grid.n_rows,
                       is_padding))
        return false;
    }
    return true;
  };
  const arma::vec diagonal = grid.diag();
  const bool lacks_diagonal = std::ranges::all_of(diagonal, is_blank);
  if (!has_same_places && !diagonal.is_zero() && !(lacks_diagonal && has_ids)) return;
  if (data.origins.empty()) data.origins = data.destinations;
  if (data.destinations.empty()) data.destinations = data.origins;
  if (lacks_diagonal) {
    grid.diag().zeros();
    data.notes.emplace_back(note_on_diagonal);
  }
  if (const bool lacks_upper = is_half_blank(true); lacks_upper != is_half_blank(false)) {
    grid = lacks_upper ? arma::mat{arma::symmatl(grid)} : arma::mat{arma::symmatu(grid)};
    data.notes.emplace_back(note_on_triangle);
  }
}

void complete_list(DistanceData& data, bool has_same_places) {
  // A triangle has one origin that is no destination, and one destination that is no origin.
  if (!has_same_places && std::max(data.rows, data.columns) > std::min(data.rows, data.columns) + 1) return;
  std::vector<std::string> places = data.origins;
  std::unordered_map<std::string_view, std::uint32_t> numbers;
  for (const std::string& id : data.origins) numbers.emplace(id, numbers.size());
  std::vector<std::uint32_t> place_of;
  for (const std::string& id : data.destinations) {
    const auto [entry, is_new] = numbers.emplace(id, places.size());
    if (is_new) places.push_back(id);
    place_of.push_back(entry->second);
  }
  const std::size_t count = places.size();
  const auto is_loop = [&](const DistanceData::Pair& pair) {
    return pair.origin == place_of[pair.destination];
  };
  const std::size_t loops = std::ranges::count_if(data.pairs, is_loop);
  const std::size_t others = data.pairs.size() - loops;
  // Points and sites may both be numbered from 1, so only a nearly whole table shows that they are the same.
  const bool is_nearly_whole =
      count >= 3 && count <= data.rows + 1 && 20 * others >= 9 * count * (count - 1) &&
      std::ranges::none_of(data.pairs, [&](const auto& pair) { return is_loop(pair) && pair.distance > 0; });
  if (!has_same_places && !is_nearly_whole) return;

  bool is_triangle = is_nearly_whole && 2 * others <= count * (count - 1);
  std::vector<bool> is_listed(is_triangle ? count * count : 0);
  for (std::size_t index = 0; is_triangle && index < data.pairs.size(); ++index) {
    const DistanceData::Pair& pair = data.pairs[index];
    is_triangle = !is_listed[place_of[pair.destination] * count + pair.origin];
    is_listed[pair.origin * count + place_of[pair.destination]] = !is_loop(pair);
  }
  if (loops > 0 && !is_triangle) return;
  for (DistanceData::Pair& pair : data.pairs) pair.destination = place_of[pair.destination];
  for (std::size_t index = is_triangle ? data.pairs.size() : 0; index-- > 0;)
    data.pairs.push_back(
        {data.pairs[index].destination, data.pairs[index].origin, data.pairs[index].distance});
  for (std::uint32_t place = 0; loops == 0 && place < count; ++place) data.pairs.push_back({place, place, 0});
  if (is_triangle) data.notes.emplace_back(note_on_triangle);
  if (loops == 0) data.notes.emplace_back(note_on_diagonal);
  data.rows = data.columns = count;
  data.origins = data.destinations = places;
}

/// A triangle without its diagonal has a row too few at one end, and a column too few at the other.
void list_shifted_grid(DistanceData& data) {
  const auto follows = [](const std::vector<std::string>& later, const std::vector<std::string>& earlier) {
    return later.size() > 1 && later.size() == earlier.size() &&
           std::equal(earlier.begin() + 1, earlier.end(), later.begin());
  };
  if (!data.grid.has_nan() ||
      !(follows(data.origins, data.destinations) || follows(data.destinations, data.origins)))
    return;
  for (std::uint32_t j = 0; j < data.grid.n_cols; ++j) {
    for (std::uint32_t i = 0; i < data.grid.n_rows; ++i) {
      if (!std::isnan(data.grid.at(i, j))) data.pairs.push_back({i, j, data.grid.at(i, j)});
    }
  }
  data.grid.reset();
}

}  // namespace

void complete_square(DistanceData& data, bool has_same_places) {
  list_shifted_grid(data);
  (data.grid.empty() ? complete_list : complete_grid)(data, has_same_places);
}

}  // namespace weber::datasets
