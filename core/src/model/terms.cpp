// The part of a problem that planners add: sites, loads and their limits, opening costs.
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
  if (facility.capacity)
    check_amount(facility.capacity, fmt::format("the capacity of {} {}", owner, index + 1));
  if (facility.opening_cost)
    check_amount(facility.opening_cost, fmt::format("the opening cost of {} {}", owner, index + 1));
}

}  // namespace

Problem& Problem::set_facility(std::size_t center, const Facility& facility) {
  check_index(center);
  require(fixed_[center].has_value(),
          "center {} is not fixed, so it cannot have a capacity or an opening cost of its own", center + 1);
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
  for (std::size_t i = 0; i < terms.loads.n_elem; ++i) {
    if (!(terms.loads[i] >= 0 && terms.loads[i] <= max_magnitude))
      check_amount(terms.loads[i], fmt::format("the load of point {}", i + 1));
  }
  check_amount(terms.capacity, "the capacity");
  check_amount(terms.min_load, "the minimum load");
  check_amount(terms.opening_cost, "the opening cost");
  check_amount(terms.max_distance, "the maximum distance");
  const std::size_t least = terms.least_k.value_or(1);
  require(least >= 1 && least <= k(), "the least number of centers, {}, must be from 1 to k = {}", least,
          k());
  terms_ = std::move(terms);
  return *this;
}

Facility Problem::facility_of_center(std::size_t center) const {
  if (!fixed(center)) return {terms_.capacity, terms_.opening_cost};
  const auto own = fixed_facilities_.find(center);
  if (own == fixed_facilities_.end()) return {terms_.capacity, {}};
  return {own->second.capacity ? own->second.capacity : terms_.capacity, own->second.opening_cost};
}

Facility Problem::facility_of_site(std::size_t site) const {
  const Facility own = terms_.facilities.empty() ? Facility{} : terms_.facilities.at(site);
  return {own.capacity ? own.capacity : terms_.capacity,
          own.opening_cost ? own.opening_cost : terms_.opening_cost};
}

std::size_t Problem::least_k() const {
  std::size_t least = k();
  while (least > terms_.least_k.value_or(k()) && !fixed_[least - 1] && sets_[least - 1].empty()) --least;
  return least;
}

bool Problem::has_own(std::optional<double> Facility::*term) const {
  const auto has_term = [&](const Facility& facility) { return (facility.*term).has_value(); };
  return std::ranges::any_of(terms_.facilities, has_term) ||
         std::ranges::any_of(fixed_facilities_, [&](const auto& entry) { return has_term(entry.second); });
}

bool Problem::has_sites_at_points() const {
  std::size_t site = 0;
  for (std::size_t i = 0; i < size(); ++i) {
    const auto is_here = [&](const auto& coordinate) {
      for (std::size_t j = 0; j < dimension(); ++j) {
        if (coordinate(j) != points_.at(i, j)) return false;
      }
      return true;
    };
    if (site < terms_.sites.n_rows && is_here([&](std::size_t j) { return terms_.sites.at(site, j); })) {
      ++site;
    } else if (std::ranges::none_of(fixed_, [&](const auto& center) { return center && is_here(*center); })) {
      return false;
    }
  }
  return !terms_.sites.empty() && site == terms_.sites.n_rows;
}

bool Problem::has_opening_costs() const {
  return terms_.opening_cost || has_own(&Facility::opening_cost);
}

bool Problem::has_capacities() const {
  return terms_.capacity || has_own(&Facility::capacity);
}

bool Problem::wants_fewest() const {
  const auto has_cost = [](const Facility& facility) { return facility.opening_cost.has_value(); };
  return terms_.least_k && !terms_.opening_cost && std::ranges::none_of(terms_.facilities, has_cost);
}

bool Problem::has_terms() const {
  return has_sites() || has_opening_costs() || has_load_limits() || terms_.max_distance || terms_.least_k;
}

Problem Problem::without_terms(std::size_t k) const {
  require(k >= least_k() && k <= this->k(), "k = {} must be from {} to {}", k, least_k(), this->k());
  require(!table_, "a problem with a table of distances cannot do without its sites");
  Problem plain = *this;
  plain.terms_ = {};
  plain.fixed_facilities_.clear();
  plain.sets_.resize(k);
  plain.fixed_.resize(k);
  return plain;
}

}  // namespace weber
