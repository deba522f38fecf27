#include "column_generation/decomposition.hpp"

#include <deque>

#include "column_generation/component_bounds.hpp"
#include "weber/evaluate.hpp"

namespace weber::column_generation {
namespace {

/// Where one component has more of the gap than this, its tree is about as large as the whole's.
constexpr double max_share_of_gap = 0.75;
constexpr std::size_t max_table_size = 20'000'000;

/// The least sum of the components' bounds with at most k centers, and each one's number of them.
std::pair<double, std::vector<std::size_t>> cheapest_allocation(const std::deque<ComponentBounds>& components,
                                                                std::size_t k, Budget& budget) {
  std::vector<double> least(k + 1);
  arma::Mat<std::uint32_t> choices(k + 1, components.size(), arma::fill::zeros);
  for (std::size_t c = 0; c < components.size(); ++c) {
    const std::vector<double>& bounds = components[c].bounds();
    for (std::size_t total = k + 1; total-- > 0;) {
      least[total] += bounds[0];
      for (std::uint32_t own = 1; own < bounds.size() && own <= total; ++own) {
        if (least[total - own] + bounds[own] >= least[total]) continue;
        least[total] = least[total - own] + bounds[own];
        choices(total, c) = own;
      }
    }
    budget.charge(static_cast<double>(k * bounds.size()));
  }
  std::vector<std::size_t> counts(components.size());
  for (std::size_t c = components.size(), left = k; c-- > 0; left -= counts[c]) counts[c] = choices(left, c);
  return {least[k], std::move(counts)};
}

/// None where they would not help.
std::deque<ComponentBounds> decompose(const Problem& problem, const Instance& instance,
                                      const Certificate::Branch& root, const arma::mat& centers,
                                      Budget& budget) {
  const bool are_free = instance.groups.size() == 1 && instance.groups[0].constraints.empty() &&
                        instance.groups[0].centers.size() == problem.k();
  if (!are_free || !(instance.sphere || instance.stays_among_points)) return {};
  std::vector<Component> found = find_components(problem, instance, root.prices, budget);
  if (found.empty() || found.size() * problem.k() > max_table_size) return {};
  const Clustering clustering = cluster(problem, centers);
  std::deque<ComponentBounds> components;
  arma::vec gaps(found.size());
  for (std::size_t c = 0; c < found.size(); ++c)
    gaps[c] = components.emplace_back(problem, std::move(found[c]), root, centers, clustering).first_gap();
  if (gaps.max() > max_share_of_gap * arma::accu(gaps)) return {};
  return components;
}

}  // namespace

DecomposedBound bound_by_components(const Problem& problem, Tree& whole, const ProofOptions& options,
                                    Budget& budget, const Report& report) {
  const ProofOptions own{.gap = 0.9 * options.gap, .seed = options.seed, .keep_certificate = true};
  Incumbent& incumbent = whole.incumbent();
  std::deque<ComponentBounds> components =
      decompose(problem, whole.instance(), whole.root(), incumbent.centers(), budget);
  DecomposedBound result;
  for (bool goes_on = !components.empty(); goes_on;) {
    const auto [value, counts] = cheapest_allocation(components, problem.k(), budget);
    result = {value, 0};
    arma::mat centers(0, problem.dimension());
    double bytes = 0;
    for (std::size_t c = 0; c < components.size(); ++c) {
      result.branches += components[c].branches();
      bytes += components[c].bytes();
      centers = arma::join_cols(centers, components[c].centers(counts[c]));
    }
    incumbent.offer(arma::join_cols(centers, incumbent.centers()).eval().head_rows(problem.k()), budget);
    report({0, value, incumbent.cost(), result.branches});
    if (value >= whole.cutoff() || bytes > max_tree_bytes) break;

    goes_on = false;
    for (std::size_t c = 0; c < components.size() && !budget.is_over(); ++c)
      goes_on |= components[c].refine(counts[c], own, budget);
  }
  for (const ComponentBounds& component : components) result.components.push_back(component.certificate());
  return result;
}

}  // namespace weber::column_generation
