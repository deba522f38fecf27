// The textbook integer program for a problem with sites, by GLPK, and the same rules for scoring a solution.
#pragma once

#include "linear_program.hpp"
#include "plan_oracle.hpp"

inline double one_or_own(const arma::vec& values, std::size_t i, double otherwise) {
  return values.empty() ? otherwise : values[values.size() > 1 ? i : 0];
}

/// Of serving a point from a center at `place`.
inline double pair_cost(const weber::Problem& problem, std::size_t i, const arma::vec& place,
                        const weber::Facility& facility) {
  const weber::Suppliers& suppliers = problem.terms().suppliers;
  double way = suppliers.shares.empty() && suppliers.size() > 0 ? HUGE_VAL : 0;
  for (std::size_t s = 0; s < suppliers.size(); ++s) {
    const double distance = true_distance(problem, suppliers.positions.row(s), place[0], place[1]);
    way = suppliers.shares.empty() ? std::min(way, distance) : way + suppliers.shares[s] * distance;
  }
  return one_or_own(problem.terms().rates, i, 1) * problem.weights()[i] *
             true_distance(problem, i, place[0], place[1]) +
         problem.loads()[i] * (facility.handling_cost.value_or(0) + suppliers.rate * way);
}

/// The least cost with no point beyond `radius`. Uncovered weight and each center may cost extra.
class PlanProgram {
 public:
  PlanProgram(const weber::Problem& problem, double radius, double per_uncovered, double per_center)
      : problem_(problem), radius_(radius), per_uncovered_(per_uncovered), per_center_(per_center) {
    const weber::Terms& terms = problem.terms();
    for (std::size_t l = 0; l < problem.k(); ++l) {
      if (const auto& position = problem.fixed(l))
        program_.demand({{add_facility(*position, problem.facility_of_center(l), l), 1}}, 1, 1);
    }
    for (std::size_t site = 0; site < terms.sites.n_rows; ++site)
      add_facility(terms.sites.row(site).t(), problem.facility_of_site(site), SIZE_MAX);
    for (std::size_t i = 0; i < problem.size(); ++i) {
      const double weight = problem.weights()[i];
      if ((per_uncovered > 0 || !terms.unserved_costs.empty()) && !is_assigned(i)) {
        const int left_out = program_.add_choice(weight * one_or_own(terms.unserved_costs, i, per_uncovered));
        served_[i].emplace_back(left_out, 1);
        uncovered_.emplace_back(left_out, weight);
      }
      program_.demand(served_[i], 1, 1);
    }
    program_.demand(opened_, static_cast<double>(problem.least_k()), static_cast<double>(problem.k()));
    if (terms.min_coverage)
      program_.demand(uncovered_, -1, (1 - *terms.min_coverage) * arma::accu(problem.weights()) + 1e-9);
  }

  std::optional<Optimum> solve() {
    const std::optional<double> least = program_.minimum();
    if (!least) return std::nullopt;
    const double count = value_of(opened_);
    const double money = *least - per_center_ * count - per_uncovered_ * value_of(uncovered_);
    return Optimum{static_cast<std::size_t>(count), per_uncovered_ > 0 ? value_of(uncovered_) : money, money};
  }

 private:
  using Row = LinearProgram::Row;

  [[nodiscard]] bool is_assigned(std::size_t i) const {
    return !problem_.terms().assigned.empty() && problem_.terms().assigned[i];
  }

  [[nodiscard]] double value_of(const Row& row) const {
    double sum = 0;
    for (const auto& [column, factor] : row) sum += factor * program_.value(column);
    return sum;
  }

  int add_facility(const arma::vec& place, const weber::Facility& facility, std::size_t number) {
    const weber::Terms& terms = problem_.terms();
    const int open = program_.add_choice(facility.opening_cost.value_or(0) + per_center_);
    Row load;
    for (std::size_t i = 0; i < problem_.size(); ++i) {
      const double distance = true_distance(problem_, i, place[0], place[1]);
      const bool is_far = distance > terms.max_distance.value_or(HUGE_VAL);
      if (distance > radius_ || (is_far && !terms.min_coverage) ||
          (is_assigned(i) && terms.assigned[i] != number))
        continue;
      const int serves = program_.add_choice(pair_cost(problem_, i, place, facility));
      served_[i].emplace_back(serves, 1);
      if (is_far) uncovered_.emplace_back(serves, problem_.weights()[i]);
      load.emplace_back(serves, problem_.loads()[i]);
      program_.demand({{open, 1}, {serves, -1}}, 0, 1);
    }
    load.emplace_back(open, -facility.min_load.value_or(0));
    program_.demand(load, 0, 1e4);
    load.back().second = -facility.capacity.value_or(1e3);
    program_.demand(load, -1e4, 0);
    return opened_.emplace_back(open, 1).first;
  }

  const weber::Problem& problem_;
  double radius_;
  double per_uncovered_;
  double per_center_;
  LinearProgram program_;
  std::vector<Row> served_{problem_.size()};
  Row opened_;
  Row uncovered_;
};

/// By bisection over the distances that there are.
inline std::optional<Optimum> least_radius(const weber::Problem& problem) {
  arma::mat places = problem.terms().sites;
  for (std::size_t l = 0; l < problem.k(); ++l) {
    if (const auto& position = problem.fixed(l)) places = arma::join_cols(places, position->t());
  }
  std::vector<double> radii;
  radii.reserve(places.n_rows * problem.size());
  for (std::size_t pair = 0; pair < places.n_rows * problem.size(); ++pair)
    radii.push_back(true_distance(problem, pair / places.n_rows, places(pair % places.n_rows, 0),
                                  places(pair % places.n_rows, 1)));
  std::ranges::sort(radii);
  const auto solve = [&](double radius) { return PlanProgram(problem, radius * (1 + 1e-13), 0, 0).solve(); };
  const auto least =
      std::partition_point(radii.begin(), radii.end(), [&](double radius) { return !solve(radius); });
  if (least == radii.end()) return std::nullopt;
  return Optimum{problem.k(), *least, solve(*least).value_or(Optimum{}).money};
}

/// Under coverage, the weights must be whole numbers.
inline std::optional<Optimum> integer_program(const weber::Problem& problem) {
  const weber::Terms::Objective objective = problem.terms().objective;
  if (objective == weber::Terms::Objective::minimax) return least_radius(problem);
  return PlanProgram(problem, HUGE_VAL, objective == weber::Terms::Objective::coverage ? 1000 : 0,
                     problem.wants_fewest() ? 1000 : 0)
      .solve();
}
