// Any mean of the overestimators, plus any multiples of the cuts, is an overestimator too. The simplex method
// only looks for a low one: the bound is computed from the planes themselves, whatever it finds.
#include "checker/cells.hpp"

namespace weber::checker {
namespace {

/// A tableau for: least <costs, shares> with shares >= 0, slopes that cancel, and overestimators' shares of
/// sum 1. The planes' columns are followed by two for each axis, which take up what slope is left.
class Tableau {
 public:
  Tableau(const std::vector<Plane>& planes, const Vector& sizes, std::size_t overestimators)
      : n_(planes[0].slope.size()),
        planes_(planes.size()),
        cells_(n_ + 2, planes_ + 2 * n_ + 1, arma::fill::zeros),
        basis_(n_ + 1) {
    for (std::size_t q = 0; q < planes_; ++q) {
      for (std::size_t j = 0; j < n_; ++j) cells_(j, q) = planes[q].slope[j] / sizes[q];
      cells_(n_, q) = q < overestimators ? 1 : 0;
      cells_(n_ + 1, q) = (planes[q].base - (q < overestimators ? planes[0].base : 0)) / sizes[q];
    }
    for (std::size_t face = 0; face < 2 * n_; ++face) {
      cells_(face / 2, planes_ + face) = face % 2 == 0 ? 1 : -1;
      cells_(n_ + 1, planes_ + face) = 1;
    }
    cells_(n_, last()) = 1;
    pivot(n_, 0);
    for (std::size_t j = 0; j < n_; ++j) pivot(j, planes_ + 2 * j + (cells_(j, last()) < 0 ? 1 : 0));
  }

  /// Each column's share.
  Vector solve() {
    Vector shares(last());
    for (std::size_t round = 0; round < 4 * last(); ++round) {
      const std::size_t entering = cells_.row(n_ + 1).head(last()).index_min();
      if (!(cells_(n_ + 1, entering) < -1e-11)) break;
      std::optional<std::size_t> leaving;
      double step = 1e12;
      for (std::size_t row = 0; row <= n_; ++row) {
        if (cells_(row, entering) <= 1e-10 || cells_(row, last()) >= step * cells_(row, entering)) continue;
        step = cells_(row, last()) / cells_(row, entering);
        leaving = row;
      }
      if (!leaving) {  // The cuts leave nothing.
        cells_.col(last()) -= step * cells_.col(entering);
        shares[entering] = step;
        break;
      }
      pivot(*leaving, entering);
    }
    for (std::size_t row = 0; row <= n_; ++row) shares[basis_[row]] = std::max(cells_(row, last()), 0.0);
    return shares;
  }

  /// A face's reduced cost is the distance from it.
  [[nodiscard]] double place(std::size_t j) const {
    return std::clamp(cells_(n_ + 1, planes_ + 2 * j) - 1, -1.0, 1.0);
  }

 private:
  [[nodiscard]] std::size_t last() const { return cells_.n_cols - 1; }

  void pivot(std::size_t row, std::size_t column) {
    const arma::vec rates = cells_.col(column);
    for (std::size_t c = 0; c <= last(); ++c) {
      const double scaled = cells_.at(row, c) / rates[row];
      for (std::size_t r = 0; r < cells_.n_rows; ++r)
        cells_.at(r, c) = r == row ? scaled : cells_.at(r, c) - rates[r] * scaled;
    }
    basis_[row] = column;
  }

  std::size_t n_;
  std::size_t planes_;
  arma::mat cells_;
  std::vector<std::size_t> basis_;
};

}  // namespace

double highest_point(const std::vector<Plane>& overestimators, const std::vector<Plane>& cuts, Vector& y) {
  std::vector<Plane> planes = overestimators;
  planes.insert(planes.end(), cuts.begin(), cuts.end());
  Vector sizes(overestimators.size(),
               std::max({overestimators[0].spread(), 1e-6 * overestimators[0].base, 1e-290}));
  for (const Plane& cut : cuts) sizes.push_back(std::max(cut.spread(), 1e-100));
  Tableau tableau(planes, sizes, overestimators.size());
  const Vector shares = tableau.solve();

  Plane mixed{0, Vector(y.size())};
  double total = 0;
  for (std::size_t q = 0; q < planes.size(); ++q) {
    const double share = shares[q] * (sizes[0] / sizes[q]);
    const double rounding = 2 * arma::datum::eps * static_cast<double>(y.size() + 4) *
                            (std::abs(planes[q].base) + planes[q].spread());
    mixed.base += share * (planes[q].base + rounding);
    for (std::size_t j = 0; j < y.size(); ++j) mixed.slope[j] += share * planes[q].slope[j];
    total += q < overestimators.size() ? share : 0;
  }
  for (std::size_t j = 0; j < y.size(); ++j) y[j] = tableau.place(j);
  const double height = (mixed.base + mixed.spread()) / total;
  return total > 0 && std::isfinite(height) ? height : arma::datum::inf;
}

}  // namespace weber::checker
