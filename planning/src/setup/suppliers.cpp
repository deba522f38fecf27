#include "setup/suppliers.hpp"

#include <fmt/format.h>

#include "setup/join.hpp"

namespace weber::planning {

Suppliers suppliers_of(const Request& request, const Places& places, const OnNote& note) {
  const TermsRequest& asked = request.terms;
  Suppliers suppliers{.positions = places.positions,
                      .rate = asked.inbound_rate.value_or(asked.rate.number.value_or(1))};
  if (places.size() == 0) return {};
  if (!places.positions.is_finite()) suppliers.positions.set_size(places.size(), 0);
  const auto blank = std::ranges::find(places.shares, std::optional<double>{});
  if (std::ranges::count(places.shares, std::optional<double>{}) == std::ssize(places.shares))
    return suppliers;
  if (blank != places.shares.end())
    throw std::invalid_argument(
        fmt::format("supplier {} has no share, but others have; {} takes the nearest instead",
                    blank - places.shares.begin() + 1, request.reading.wording("supplier_shares", "none")));
  suppliers.shares.set_size(places.size());
  std::ranges::transform(places.shares, suppliers.shares.begin(),
                         [](const auto& share) { return share.value_or(0); });
  const double sum = arma::accu(suppliers.shares);
  if (sum == 0) throw std::invalid_argument("the suppliers' shares are all 0");
  if (std::abs(sum - 1) > 1e-9 && std::abs(sum - 100) > 1e-7)
    note(fmt::format("the suppliers' shares add up to {:.10g}, so each counts as its part of that", sum));
  suppliers.shares /= sum;
  return suppliers;
}

void set_inbound_distances(const DistanceTable& inbound, const Places& facilities, std::size_t fixed,
                           Suppliers& suppliers, DistanceTable& table, const OnNote& note) {
  suppliers.distances.set_size(inbound.rows(), inbound.columns());
  std::vector<std::uint32_t> columns;
  std::vector<std::string> cut_off;
  for (std::uint32_t j = 0; j < inbound.columns(); ++j) {
    arma::subview_col<double> own = suppliers.distances.col(j);
    for (std::size_t s = 0; s < inbound.rows(); ++s) own[s] = inbound.at(s, j);
    const bool is_supplied =
        suppliers.shares.empty() ? own.min() < HUGE_VAL : !arma::any(own == HUGE_VAL && suppliers.shares > 0);
    own.replace(HUGE_VAL, inbound.largest());  // Such a supplier is not the nearest, or has no share.
    columns.push_back(is_supplied ? j : DistanceTable::no_column);
    if (is_supplied) continue;
    cut_off.push_back(facilities.keys[j]);
    if (j < fixed || cut_off.size() == inbound.columns())
      throw std::invalid_argument(
          fmt::format("there is no distance from the suppliers to {}", some_of(cut_off)));
  }
  if (cut_off.empty()) return;
  note(fmt::format("there is no distance from the suppliers to {}, which can serve no point: {}",
                   count_of(cut_off.size(), "site"), some_of(cut_off)));
  table = table.select_columns(columns);
}

}  // namespace weber::planning
