#include "plan/plan_scene.hpp"

#include "weber/datasets/catalog.hpp"

namespace weber::plots {

arma::mat drawn_sites(const Problem& problem) {
  return problem.dimension() == 0 || problem.has_sites_at_points() ? arma::mat{} : problem.terms().sites;
}

std::vector<arma::mat> land_around(const Problem& problem) {
  if (!problem.is_geographic()) return {};
  std::vector<arma::mat> rings = datasets::country_outlines();
  std::size_t in_the_states = 0;
  for (std::size_t i = 0; i < problem.size(); ++i) {
    const double latitude = problem.points()(i, 0);
    in_the_states += latitude > 24 && latitude < 50 && unwrap(problem.points()(i, 1), -125) < -66 ? 1 : 0;
  }
  if (2 * in_the_states <= problem.size()) return rings;
  for (arma::mat& ring : datasets::state_outlines()) rings.push_back(std::move(ring));
  return rings;
}

Scene plan_scene(const PlanSetting& setting, const PlanView& plan) {
  const Problem& problem = setting.problem;
  const Solution& solution = plan.solution;
  const std::size_t k = solution.centers.n_rows;
  if (k > problem.k() || solution.centers.n_cols != problem.dimension() ||
      solution.labels.size() != problem.size() || solution.distances.size() != problem.size() ||
      std::ranges::any_of(solution.labels,
                          [&](std::size_t l) { return l >= k && l != Solution::unserved; })) {
    throw std::invalid_argument(
        "a plan needs centers that fit its problem, and a label and a distance for each point");
  }
  Scene scene{problem.points(),
              solution.centers,
              {solution.labels.begin(), solution.labels.end()},
              {},
              problem.is_geographic(),
              {plan.title, setting.axis_names},
              problem.radius(),
              problem.weights()};
  scene.note = plan.note;
  scene.suppliers = problem.terms().suppliers.positions;
  if (scene.suppliers.empty()) scene.suppliers.reset();
  const arma::mat sites = drawn_sites(problem);
  arma::uvec is_used(sites.n_rows, arma::fill::zeros);
  for (std::size_t l = 0; l < k; ++l) {
    scene.sets.push_back(problem.sets(l));
    scene.fixed.push_back(problem.fixed(l).has_value());
    if (!sites.empty() && !scene.fixed.back()) is_used(solution.sites.at(l).value_or(0)) = 1;
  }
  scene.unused_sites = sites.rows(arma::find(is_used == 0));
  return scene;
}

}  // namespace weber::plots
