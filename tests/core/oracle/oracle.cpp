#include "oracle/oracle.hpp"

namespace oracle {
namespace {

using Kind = weber::Gauge::Kind;

// These three take one vector a row.

arma::vec gauge(Kind kind, const arma::mat& v) {
  if (kind == Kind::l2) return arma::sqrt(arma::sum(arma::square(v), 1));
  if (kind == Kind::l1) return arma::sum(arma::abs(v), 1);
  return arma::max(arma::abs(v), 1);
}

arma::mat subgradient(Kind kind, const arma::mat& v) {
  if (kind == Kind::l1) return arma::sign(v);
  if (kind == Kind::l2) return v.each_col() / arma::clamp(gauge(kind, v), 1e-300, arma::datum::inf);
  arma::mat result(arma::size(v), arma::fill::zeros);
  for (arma::uword i = 0; i < v.n_rows; ++i) {
    const arma::uword j = arma::uvec(arma::find(arma::abs(v.row(i)) == arma::norm(v.row(i), "inf"), 1))(0);
    result(i, j) = arma::sign(v(i, j));
  }
  return result;
}

arma::mat onto_polar(Kind kind, const arma::mat& y) {
  if (kind == Kind::l1) return arma::clamp(y, -1, 1);
  if (kind == Kind::l2) return y.each_col() / arma::clamp(gauge(kind, y), 1, arma::datum::inf);
  const arma::mat sums = arma::cumsum(arma::sort(arma::abs(y), "descend", 1), 1) - 1;
  const arma::rowvec counts = arma::regspace<arma::rowvec>(1, static_cast<double>(y.n_cols));
  const arma::vec threshold = arma::clamp(arma::max(sums.each_row() / counts, 1), 0, arma::datum::inf);
  return arma::sign(y) % arma::clamp(arma::abs(y).eval().each_col() - threshold, 0, arma::datum::inf);
}

/// Row i is x_l - a_i.
arma::mat offsets(const weber::Problem& problem, const arma::mat& x, arma::uword l) {
  return x.row(l) - problem.points().each_row();
}

arma::mat distances(const weber::Problem& problem, const arma::mat& x) {
  arma::mat rho(problem.size(), x.n_rows);
  for (arma::uword l = 0; l < x.n_rows; ++l)
    rho.col(l) = gauge(problem.gauge().kind(), offsets(problem, x, l));
  return rho;
}

/// Row l of the paper's U.
arma::rowvec summed_projections(const weber::Problem& problem, const arma::mat& x, arma::uword l) {
  arma::vec sum(x.n_cols, arma::fill::zeros);
  for (const weber::ConvexSet& set : problem.sets(l)) sum += weber::project(set, x.row(l).t());
  return sum.t();
}

/// |v|^2 / (2 mu) - mu / 2 d(v / mu; polar F)^2
arma::vec smoothed_gauge(Kind kind, const arma::mat& v, double mu) {
  const arma::mat y = v / mu;
  return mu / 2 * (arma::sum(arma::square(y), 1) - arma::sum(arma::square(y - onto_polar(kind, y)), 1));
}

}  // namespace

arma::mat dca_point(const weber::Problem& problem, const arma::mat& x, double mu, double tau) {
  const Kind kind = problem.gauge().kind();
  const arma::vec& w = problem.weights();
  const arma::rowvec b = w.t() * problem.points();
  const arma::uvec nearest = arma::index_min(distances(problem, x), 1);
  arma::mat z(arma::size(x));
  for (arma::uword l = 0; l < x.n_rows; ++l) {
    const arma::mat v = offsets(problem, x, l);
    const arma::rowvec y1 = w.t() * (v / mu - onto_polar(kind, v / mu));
    const arma::rowvec y2 = (w % (nearest != l)).t() * subgradient(kind, v);
    const arma::rowvec y3 = tau * summed_projections(problem, x, l);
    const auto q = static_cast<double>(problem.sets(l).size());
    z.row(l) = (b + mu * (y1 + y2 + y3)) / (arma::accu(w) + mu * tau * q);
  }
  return z;
}

double merit(weber::Merit kind, const weber::Problem& problem, const arma::mat& x, double mu, double tau) {
  const arma::vec& w = problem.weights();
  const arma::mat rho = distances(problem, x);
  if (kind == weber::Merit::printed) return arma::dot(w, arma::min(rho, 1));
  double total = kind == weber::Merit::smoothed ? -arma::dot(w, arma::sum(rho, 1) - arma::min(rho, 1)) : 0;
  for (arma::uword l = 0; l < x.n_rows; ++l) {
    const arma::vec rho_mu = smoothed_gauge(problem.gauge().kind(), offsets(problem, x, l), mu);
    if (kind == weber::Merit::released) {
      total += rho_mu.elem(arma::find(w > 0)).min();
      if (problem.sets(l).empty()) continue;
      total += tau / 2 * arma::accu(arma::square(x.row(l) - summed_projections(problem, x, l)));
      continue;
    }
    total += arma::dot(w, rho_mu);
    for (const weber::ConvexSet& set : problem.sets(l)) {
      total += tau / 2 * arma::accu(arma::square(x.row(l).t() - weber::project(set, x.row(l).t())));
    }
  }
  return total;
}

weber::Solution dca(const weber::Problem& problem, arma::mat x, const weber::DcaOptions& options) {
  weber::Solution solution;
  const bool constrained = problem.is_constrained();
  double mu = options.mu;
  double tau = constrained ? options.tau : 0;
  for (bool moved = true; moved && mu > options.mu_final && tau < options.tau_final;) {
    const arma::mat before = x;
    weber::Stage& stage = solution.stages.emplace_back(weber::Stage{.mu = mu, .tau = tau});
    for (double step = 1; step >= options.tolerance; ++stage.iterations) {
      const arma::mat z = dca_point(problem, x, mu, tau);
      step = arma::norm(z - x, "fro");
      x = z;
    }
    moved =
        !constrained || arma::norm(x - before, "fro") / (arma::norm(before, "fro") + 1) >= options.tolerance;
    mu *= options.delta;
    tau *= options.sigma;
  }
  solution.cost = merit(weber::Merit::printed, problem, x, mu, tau);
  solution.centers = x;
  return solution;
}

}  // namespace oracle
