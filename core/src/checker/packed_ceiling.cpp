// The ceiling on what a center gains anywhere, with whole points within its capacity and its reach.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "checker/flaw.hpp"
#include "checker/packing.hpp"
#include "checker/terms.hpp"

namespace weber::checker {
namespace {

constexpr std::size_t max_packed_cells = 50'000'000;
constexpr std::size_t max_packed_dimension = 8;

class PackedCheck {
 public:
  PackedCheck(const Problem& problem, const Certificate::Ceiling& ceiling)
      : problem_(problem), ceiling_(ceiling) {
    for (std::size_t i = 0; i < problem.size(); ++i) {
      points_.push_back(position(problem, problem.points().row(i).t()));
      if (ceiling.prices[i] > 0) priced_.push_back(i);
    }
    n_ = points_[0].size();
    demand(n_ <= max_packed_dimension && ceiling.min.size() == n_ && ceiling.max.size() == n_ &&
               arma::vec(ceiling.min).is_finite() &&
               arma::all(arma::vec(ceiling.max) > arma::vec(ceiling.min)) &&
               arma::vec(ceiling.max).is_finite(),
           fmt::format("a ceiling needs a box of {} finite coordinates, and at most {} of them", n_,
                       max_packed_dimension));
  }

  void run() {
    std::vector<std::pair<Cell, Points>> open;
    for (Cell& cell : first_cells()) open.emplace_back(std::move(cell), priced_);
    for (std::size_t cells = 0; !open.empty(); ++cells) {
      auto [cell, points] = std::move(open.back());
      open.pop_back();
      if (is_low_enough(cell, points)) continue;
      std::size_t axis = 0;
      for (std::size_t j = 1; j < n_; ++j) axis = cell.half(j) > cell.half(axis) ? j : axis;
      const double middle = cell.middle(axis);
      demand(cell.low[axis] < middle && middle < cell.high[axis] && open.size() < 500 &&
                 cells < max_packed_cells,
             fmt::format("a center near ({:.8g}) may gain more than its ceiling", fmt::join(cell.low, ", ")));
      open.emplace_back(cell, points).first.low[axis] = middle;
      open.emplace_back(std::move(cell), std::move(points)).first.high[axis] = middle;
    }
  }

 private:
  using Points = std::vector<std::size_t>;

  /// The certificate's box, and the slabs of the domain that lie outside it.
  [[nodiscard]] std::vector<Cell> first_cells() const {
    Cell rest = domain_of(problem_, points_, ceiling_.prices, !exponent(problem_));
    std::vector<Cell> cells{{ceiling_.min, ceiling_.max}};
    for (std::size_t j = 0; j < n_; ++j) {
      if (rest.low[j] < ceiling_.min[j]) cells.emplace_back(rest).high[j] = ceiling_.min[j];
      if (rest.high[j] > ceiling_.max[j]) cells.emplace_back(rest).low[j] = ceiling_.max[j];
      rest.low[j] = ceiling_.min[j];
      rest.high[j] = ceiling_.max[j];
    }
    return cells;
  }

  bool is_low_enough(const Cell& cell, Points& points) const {
    if (problem_.is_geographic() && misses_sphere(cell)) return true;
    const Vector z = point_in(problem_, cell, Vector(n_));
    std::vector<Plane> gains;
    Plane tangent;
    std::erase_if(points, [&](std::size_t i) {
      below_distance(problem_, points_[i], cell, z, tangent);
      demand(std::isfinite(tangent.base + tangent.spread()), "a distance is not a number");
      const double nearest = tangent.base - tangent.spread();
      const double price = ceiling_.prices[i] * (1 + allowance);
      const double weight = problem_.weights()[i];
      if (nearest > reach_of(problem_) || price <= weight * nearest) return true;
      Plane& gain = gains.emplace_back(Plane{price - weight * tangent.base, tangent.slope});
      for (double& component : gain.slope) component *= -weight;
      return false;
    });
    const double capacity = problem_.terms().capacity.value_or(HUGE_VAL) * (1 + load_allowance);
    for (std::size_t corner = 0; corner < std::size_t{1} << n_; ++corner) {
      std::vector<Parcel> parcels;
      double all = 0;
      for (std::size_t p = 0; p < points.size(); ++p) {
        double gain = gains[p].base;
        for (std::size_t j = 0; j < n_; ++j)
          gain += (corner >> j & 1U) != 0 ? gains[p].slope[j] : -gains[p].slope[j];
        parcels.push_back({gain, problem_.loads()[points[p]]});
        all += std::max(gain, 0.0);
      }
      if (all * (1 + allowance) > ceiling_.gain &&
          best_packing(std::move(parcels), 0, capacity) * (1 + allowance) > ceiling_.gain)
        return false;
    }
    return true;
  }

  const Problem& problem_;
  const Certificate::Ceiling& ceiling_;
  std::vector<Vector> points_;
  Points priced_;
  std::size_t n_;
};

}  // namespace

double bound_of_ceiling(const Problem& problem, const Certificate::Ceiling& ceiling, std::size_t most) {
  const auto is_amount = [](double x) { return x >= 0 && x <= 1e250; };
  demand(!problem.has_sites(), "a problem with sites has cases, and no ceiling");
  demand(ceiling.prices.size() == problem.size() && std::ranges::all_of(ceiling.prices, is_amount) &&
             is_amount(ceiling.gain),
         "there must be one price for each point, and neither they nor the ceiling may be negative");
  for (std::size_t i = 0; i < problem.size(); ++i)
    demand(problem.weights()[i] > 0 || ceiling.prices[i] == 0, "a point of weight 0 has a price");
  const Facilities facilities(problem, false);
  if (most > facilities.fixed()) PackedCheck(problem, ceiling).run();

  Vector terms = ceiling.prices;
  double openings = 0;
  for (std::size_t f = 0; f < facilities.fixed(); ++f) {
    terms.push_back(-facilities.gain(f, facilities.margins(f, ceiling.prices), 0, {}));
    openings += facilities.opening(f);
  }
  const double net = ceiling.gain - problem.terms().opening_cost.value_or(0);
  const std::size_t count = net > 0 ? most : std::min(facilities.fewest_centers(), most);
  terms.push_back(-net * static_cast<double>(count - facilities.fixed()));
  const arma::vec all(terms);
  return arma::accu(all) - allowance * (arma::norm(all, 1) + 2 * openings);
}

}  // namespace weber::checker
