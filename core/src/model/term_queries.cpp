// What a problem's terms come to.
#include <algorithm>

#include "base/require.hpp"
#include "weber/problem.hpp"

namespace weber {
namespace {

Facility filled_in(Facility own, const Facility& common) {
  for (const auto term :
       {&Facility::capacity, &Facility::opening_cost, &Facility::min_load, &Facility::handling_cost}) {
    if (!(own.*term)) own.*term = common.*term;
  }
  return own;
}

}  // namespace

Facility Problem::common_facility() const {
  return {terms_.capacity, terms_.opening_cost,
          terms_.min_load > 0 ? std::optional{terms_.min_load} : std::nullopt, terms_.handling_cost};
}

Facility Problem::facility_of_center(std::size_t center) const {
  Facility common = common_facility();
  if (!fixed(center)) return common;
  common.opening_cost.reset();
  const auto own = fixed_facilities_.find(center);
  return own == fixed_facilities_.end() ? common : filled_in(own->second, common);
}

Facility Problem::facility_of_site(std::size_t site) const {
  return filled_in(terms_.facilities.empty() ? Facility{} : terms_.facilities.at(site), common_facility());
}

arma::vec Problem::transport_weights() const {
  const arma::vec& rates = terms_.rates;
  if (rates.n_elem > 1) return weights_ % rates;
  return weights_ * (rates.empty() ? 1 : rates.front());
}

double Problem::unserved_cost(std::size_t point) const {
  const arma::vec& costs = terms_.unserved_costs;
  return costs.empty() ? HUGE_VAL : weights_[point] * costs[costs.n_elem > 1 ? point : 0];
}

std::optional<double> Problem::reach() const {
  return terms_.min_coverage ? std::nullopt : terms_.max_distance;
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

bool Problem::has_min_loads() const {
  return terms_.min_load > 0 || has_own(&Facility::min_load);
}

bool Problem::has_handling_costs() const {
  return terms_.handling_cost || has_own(&Facility::handling_cost);
}

bool Problem::has_prices() const {
  return !terms_.rates.empty() || has_handling_costs() || has_suppliers() || !terms_.unserved_costs.empty();
}

bool Problem::may_leave_unserved() const {
  return !terms_.unserved_costs.empty() || terms_.objective == Terms::Objective::coverage;
}

bool Problem::serves_from_nearest() const {
  return !has_own(&Facility::handling_cost) && !has_suppliers() && !may_leave_unserved() &&
         terms_.assigned.empty();
}

bool Problem::wants_fewest() const {
  const auto has_cost = [](const Facility& facility) { return facility.opening_cost.has_value(); };
  return terms_.least_k && !terms_.opening_cost && std::ranges::none_of(terms_.facilities, has_cost);
}

bool Problem::has_terms() const {
  return has_sites() || has_opening_costs() || has_load_limits() || terms_.max_distance || terms_.least_k ||
         has_prices() || !serves_from_nearest() || terms_.objective != Terms::Objective::cost;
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
