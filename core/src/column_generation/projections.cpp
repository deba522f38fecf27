#include "column_generation/projections.hpp"

#include "column_generation/branch_and_price.hpp"
#include "weber/evaluate.hpp"

namespace weber::column_generation {
namespace {

constexpr double widest_projection_gap = 2e-4;

arma::vec spreads_of(const Problem& problem) {
  const arma::vec shares = problem.weights() / arma::accu(problem.weights());
  arma::vec spreads(problem.dimension());
  for (std::size_t j = 0; j < problem.dimension(); ++j) {
    const double mean = arma::accu(shares % problem.points().col(j));
    spreads[j] = arma::accu(shares % arma::abs(problem.points().col(j) - mean));
  }
  return spreads;
}

Problem projection_of(const Problem& problem, const arma::uvec& axes) {
  Problem projection{problem.points().cols(axes), problem.k(), problem.gauge()};
  projection.set_weights(problem.weights());
  for (std::size_t l = 0; l < problem.k(); ++l) {
    if (const auto& position = problem.fixed(l)) projection.fix(l, position->elem(axes));
  }
  return projection;
}

/// (a^p + b^p)^(1/p), rounded down.
double combine(double a, double b, double p) {
  const auto [low, high] = std::minmax(a, b);
  if (low == 0 || std::isinf(p)) return high;
  return high * std::max(std::pow(1 + std::pow(low / high, p), 1 / p) * (1 - 1e-13), 1.0);
}

}  // namespace

Proof bound_by_projections(const Problem& problem, double p, const arma::mat& centers, std::size_t width,
                           const ProofOptions& options, Budget& budget) {
  const arma::vec spreads = spreads_of(problem);
  const arma::uvec order = arma::stable_sort_index(spreads, "descend");
  const double whole_cost = cost(problem, centers);

  Proof total;
  Certificate certificate;
  for (std::size_t first = 0; first < order.size() && !budget.is_over(); first += width) {
    const arma::uvec axes = order.subvec(first, std::min<std::size_t>(first + width, order.size()) - 1);
    const double most = arma::accu(spreads(axes)) * arma::accu(problem.weights());
    if (combine(total.lower_bound, most, p) <= total.lower_bound * (1 + 1e-9)) break;
    const bool is_last = std::isinf(p) || first + width >= order.size();
    Budget part = budget.capped_part(budget.remaining() / (is_last ? 1 : 2), budget.threads());
    const Problem projection = projection_of(problem, axes);
    // Its own gap need not be far smaller than what the projection loses. One center loses nothing under l1.
    const double loss = problem.k() > 1 ? 1 - cost(projection, centers.cols(axes)) / whole_cost : 0;
    ProofOptions loose = options;
    loose.gap = std::max(options.gap / 2, std::min(0.1 * loss, widest_projection_gap));
    Proof proof = branch_and_price(projection, centers.cols(axes), loose, part, [](const auto&) {});
    if (proof.lower_bound == 0) continue;
    total.lower_bound = combine(total.lower_bound, proof.lower_bound, p);
    total.branches += proof.branches;
    if (proof.certificate)
      certificate.parts.emplace_back(std::move(proof.certificate->parts[0]))
          .axes.assign(axes.begin(), axes.end());
    if (std::isinf(p)) break;
  }
  certificate.lower_bound = total.lower_bound;
  if (options.keep_certificate) total.certificate = std::move(certificate);
  return total;
}

}  // namespace weber::column_generation
