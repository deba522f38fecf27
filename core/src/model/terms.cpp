// The validation of what planners add to a problem: sites, loads, limits and prices.
#include <algorithm>

#include "base/require.hpp"
#include "weber/problem.hpp"

namespace weber {
namespace {

void check_amount(std::optional<double> amount, std::string_view name) {
  const double value = amount.value_or(0);
  require(value >= 0 && value <= Problem::max_magnitude,
          "{} is {}: it must be finite, not negative, and at most {}", name, value, Problem::max_magnitude);
}

void check_facility(const Facility& facility, std::string_view owner, std::size_t index) {
  for (const auto& [term, name] : {std::pair{&Facility::capacity, "capacity"},
                                   {&Facility::opening_cost, "opening cost"},
                                   {&Facility::min_load, "minimum load"},
                                   {&Facility::handling_cost, "handling cost"}}) {
    if (facility.*term) check_amount(facility.*term, fmt::format("the {} of {} {}", name, owner, index + 1));
  }
}

void check_each(const arma::vec& amounts, std::string_view name, std::string_view owner) {
  for (std::size_t i = 0; i < amounts.n_elem; ++i) {
    if (!(amounts[i] >= 0 && amounts[i] <= Problem::max_magnitude))
      check_amount(amounts[i], fmt::format("the {} of {} {}", name, owner, i + 1));
  }
}

constexpr std::array objective_names{"cost", "coverage", "minimax"};

}  // namespace

std::string_view to_string(Terms::Objective objective) {
  return objective_names.at(static_cast<std::size_t>(objective));
}

Terms::Objective parse_objective(std::string_view name) {
  const auto* found = std::ranges::find(objective_names, name);
  require(found != objective_names.end(), "the objective must be cost, coverage or minimax");
  return static_cast<Terms::Objective>(found - objective_names.begin());
}

Problem& Problem::set_facility(std::size_t center, const Facility& facility) {
  check_index(center);
  require(fixed_[center].has_value(),
          "center {} is not fixed, so it cannot have a capacity, a minimum load or a cost of its own",
          center + 1);
  check_facility(facility, "center", center);
  fixed_facilities_[center] = facility;
  return *this;
}

Problem& Problem::set_terms(Terms terms) {
  if (table_ && terms.sites.n_rows == 0) terms.sites = terms_.sites;
  const arma::mat& sites = terms.sites;
  require(!table_ || sites.n_rows == terms_.sites.n_rows,
          "there are {} sites, but the table has columns for {}", sites.n_rows, terms_.sites.n_rows);
  require(sites.n_rows == 0 || sites.n_cols == dimension() || (sites.empty() && !table_),
          "the sites have dimension {}, but the points have dimension {}", sites.n_cols, dimension());
  require(sites.n_rows <= max_points, "{} sites are more than the limit of {}", sites.n_rows, max_points);
  require(sites.empty() || !is_constrained(),
          "sites do not combine with constraint sets; leave out the sites that lie outside the sets");
  check_positions(sites, "sites");
  require(terms.facilities.empty() || terms.facilities.size() == sites.n_rows,
          "there are {} facilities for {} sites", terms.facilities.size(), sites.n_rows);
  for (std::size_t site = 0; site < terms.facilities.size(); ++site)
    check_facility(terms.facilities[site], "site", site);

  require(terms.loads.empty() || terms.loads.n_elem == size(), "there are {} loads for {} points",
          terms.loads.n_elem, size());
  check_each(terms.loads, "load", "point");
  check_amount(terms.capacity, "the capacity");
  check_amount(terms.min_load, "the minimum load");
  check_amount(terms.opening_cost, "the opening cost");
  check_amount(terms.max_distance, "the maximum distance");
  const std::size_t least = terms.least_k.value_or(1);
  require(least >= 1 && least <= k(), "the least number of centers, {}, must be from 1 to k = {}", least,
          k());
  check_prices(terms);
  check_suppliers(terms.suppliers, sites.n_rows);
  check_service(terms);
  terms_ = std::move(terms);
  return *this;
}

void Problem::check_prices(const Terms& terms) const {
  for (const auto& [amounts, name] :
       {std::pair{&terms.rates, "rate"}, {&terms.unserved_costs, "unserved cost"}}) {
    require(amounts->n_elem <= 1 || amounts->n_elem == size(), "there are {} {}s for {} points",
            amounts->n_elem, name, size());
    if (amounts->n_elem == 1) check_amount(amounts->front(), fmt::format("the {}", name));
    check_each(*amounts, name, "point");
    require(amounts->empty() || amounts->max() * weights_.max() <= max_magnitude,
            "the largest {} times the largest weight must be at most {}", name, max_magnitude);
  }
  check_amount(terms.handling_cost, "the handling cost");
  const auto has_cost = [](const Facility& facility) { return facility.opening_cost.has_value(); };
  require(terms.unserved_costs.empty() || !terms.least_k || terms.opening_cost ||
              std::ranges::any_of(terms.facilities, has_cost),
          "where points may be unserved, one center always keeps the limits: give k or opening costs");
}

void Problem::check_suppliers(const Suppliers& suppliers, std::size_t sites) const {
  const auto& [positions, shares, rate, distances] = suppliers;
  require(
      suppliers.size() == 0 || positions.n_cols == dimension() || (positions.empty() && !distances.empty()),
      "the suppliers have dimension {}, but the points have dimension {}", positions.n_cols, dimension());
  if (!positions.empty()) check_positions(positions, "suppliers");
  check_amount(rate, "the inbound rate");
  require(shares.empty() || shares.n_elem == suppliers.size(), "there are {} shares for {} suppliers",
          shares.n_elem, suppliers.size());
  check_each(shares, "share", "supplier");
  require(shares.empty() || std::abs(arma::accu(shares) - 1) <= 1e-9,
          "the suppliers' shares add up to {}, and not to 1", arma::accu(shares));
  if (distances.empty() && (!table_ || suppliers.size() == 0)) return;
  require(distances.n_rows == suppliers.size() && distances.n_cols == fixed_count() + sites,
          "the suppliers' distances are {} by {}, but there are {} suppliers, {} fixed centers and {} sites",
          distances.n_rows, distances.n_cols, suppliers.size(), fixed_count(), sites);
  for (std::size_t j = 0; j < distances.n_cols; ++j) check_each(distances.col(j), "distance", "supplier");
}

void Problem::check_service(const Terms& terms) const {
  const bool covers = terms.objective == Terms::Objective::coverage;
  if (terms.objective != Terms::Objective::cost) {
    require(!terms.least_k, "the objective {} needs one k: more centers would always do better",
            to_string(terms.objective));
    require(terms.unserved_costs.empty(), "the objective {} is no sum of money, so it takes no unserved cost",
            to_string(terms.objective));
  }
  require(terms.max_distance || !(covers || terms.min_coverage),
          "coverage needs a maximum distance, within which a point is covered");
  require(!covers || !terms.min_coverage,
          "the objective coverage takes no minimum: it covers all that it can");
  const double share = terms.min_coverage.value_or(1);
  require(share >= 0 && share <= 1, "the minimum coverage is {}: it must be a share from 0 to 1", share);
  require(terms.assigned.empty() || terms.assigned.size() == size(), "there are {} assignments for {} points",
          terms.assigned.size(), size());
  for (std::size_t i = 0; i < terms.assigned.size(); ++i) {
    const std::optional<std::size_t> center = terms.assigned[i];
    require(!center || (*center < k() && fixed_[*center]),
            "point {} is assigned to center {}, which is not fixed", i + 1, center.value_or(0) + 1);
  }
}

}  // namespace weber
