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

Cell box_from(const Vector& min, const Vector& max, std::size_t n) {
  demand(
      n <= max_packed_dimension && min.size() == n && max.size() == n && arma::vec(min).is_finite() &&
          arma::vec(max).is_finite() && arma::all(arma::vec(max) > arma::vec(min)),
      fmt::format("a box needs {} finite coordinates on each side, and at most {}", n, max_packed_dimension));
  return {min, max};
}

/// A case that is not split. Each step on the way to it is a question, and whether its answer was "more".
struct LastCase {
  const Certificate::Case* record;
  std::vector<std::pair<const Certificate::Case*, bool>> path;
};

class PackedCheck {
 public:
  PackedCheck(const Problem& problem, const Vector& prices, const std::vector<Toll>& tolls,
              const Certificate::Case::Ceiling& ceiling)
      : problem_(problem), prices_(prices), tolls_(tolls), ceiling_(ceiling) {
    for (std::size_t i = 0; i < problem.size(); ++i) {
      points_.push_back(position(problem, problem.points().row(i).t()));
      if (prices[i] > 0) priced_.push_back(i);
    }
    n_ = points_[0].size();
  }

  void run() {
    std::vector<std::pair<Cell, Points>> open;
    for (Cell& cell : first_cells()) open.emplace_back(std::move(cell), priced_);
    for (std::size_t cells = 0; !open.empty(); ++cells) {
      auto [cell, points] = std::move(open.back());
      open.pop_back();
      if (is_low_enough(cell, points)) continue;
      const auto cut = where_to_cut(cell, tolls_);
      if (!cut || open.size() > 500 || cells > max_packed_cells)
        throw Flaw(
            fmt::format("a center near ({:.8g}) may gain more than its ceiling", fmt::join(cell.low, ", ")));
      open.emplace_back(cell, points).first.low[cut->first] = cut->second;
      open.emplace_back(std::move(cell), std::move(points)).first.high[cut->first] = cut->second;
    }
  }

 private:
  using Points = std::vector<std::size_t>;

  /// The certificate's box, and the slabs of the domain that lie outside it.
  [[nodiscard]] std::vector<Cell> first_cells() const {
    Cell rest = domain_of(problem_, points_, prices_, tolls_, !exponent(problem_));
    std::vector<Cell> cells{box_from(ceiling_.min, ceiling_.max, n_)};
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
      const double price = prices_[i] * (1 + allowance);
      const double weight = problem_.weights()[i];
      if (nearest > reach_of(problem_) || price <= weight * nearest) return true;
      Plane& gain = gains.emplace_back(Plane{price - weight * tangent.base, tangent.slope});
      for (double& component : gain.slope) component *= -weight;
      return false;
    });
    const double limit = (ceiling_.gain + least_toll(cell, tolls_)) / (1 + allowance);
    const double capacity = problem_.terms().capacity.value_or(HUGE_VAL) * (1 + load_allowance);
    for (std::size_t corner = 0; corner < std::size_t{1} << n_; ++corner) {
      std::vector<Item> items;
      double all = 0;
      for (std::size_t p = 0; p < points.size(); ++p) {
        double gain = gains[p].base;
        for (std::size_t j = 0; j < n_; ++j)
          gain += (corner >> j & 1U) != 0 ? gains[p].slope[j] : -gains[p].slope[j];
        items.push_back({gain, problem_.loads()[points[p]]});
        all += std::max(gain, 0.0);
      }
      if (all > limit && best_packing(std::move(items), 0, capacity) > limit) return false;
    }
    return true;
  }

  const Problem& problem_;
  const Vector& prices_;
  const std::vector<Toll>& tolls_;
  const Certificate::Case::Ceiling& ceiling_;
  std::vector<Vector> points_;
  Points priced_;
  std::size_t n_;
};

double bound_of_case(const Problem& problem, const LastCase& last, std::size_t most) {
  const auto& ceiling = last.record->ceiling;
  if (!ceiling || !(ceiling->gain >= 0 && ceiling->gain <= 1e250) || last.record->prices.size() != 1)
    throw Flaw("a case that is not split needs one list of prices, and a ceiling that is not negative");
  const Vector& prices = last.record->prices[0];
  check_prices(problem, prices, last.path.size(), 0);
  Vector terms;
  for (std::size_t i = 0; i < problem.size(); ++i) {
    demand(problem.weights()[i] > 0 || prices[i] == 0, "a point of weight 0 has a price");
    terms.push_back(prices[i]);
  }
  std::vector<Toll> tolls;
  for (const auto& [question, more] : last.path) {
    const double toll = (more ? -1 : 1) * prices[terms.size()];
    tolls.push_back(
        {box_from(question->min, question->max, problem.is_geographic() ? 3 : problem.dimension()), toll});
    terms.push_back(-toll * static_cast<double>(question->count.value_or(0) + (more ? 1 : 0)));
  }
  const Facilities facilities(problem, false);
  most += facilities.dummies();
  if (most > facilities.fixed()) PackedCheck(problem, prices, tolls, *ceiling).run();

  double openings = 0;
  for (std::size_t f = 0; f < facilities.fixed(); ++f) {
    terms.push_back(-facilities.gain(f, facilities.margins(f, prices), 0, {}));
    openings += facilities.opening(f);
  }
  const double net = ceiling->gain - problem.terms().opening_cost.value_or(0);
  const std::size_t count = net > 0 ? most : std::min(facilities.fewest_centers(), most);
  terms.push_back(-net * static_cast<double>(count - facilities.fixed()));
  const arma::vec all(terms);
  return arma::accu(all) - allowance * (arma::norm(all, 1) + 2 * openings);
}

std::vector<LastCase> last_cases(const Problem& problem, const std::vector<Certificate::Case>& cases) {
  std::vector<LastCase> last;
  std::vector<LastCase> open(1);
  for (const Certificate::Case& one : cases) {
    demand(!open.empty() && !one.facility && one.count.value_or(0) <= problem.k(),
           "a case answers no question, or asks one about sites");
    const LastCase here{&one, std::move(open.back().path)};
    open.pop_back();
    if (!one.count) last.push_back(here);
    for (int more = 1; one.count && more >= 0; --more)
      open.emplace_back(here).path.emplace_back(&one, more == 1);
  }
  demand(open.empty(), "a question lacks the case for one of its answers");
  return last;
}

}  // namespace

double bound_of_ceilings(const Problem& problem, const std::vector<Certificate::Case>& cases,
                         std::size_t most, std::size_t threads, std::size_t& leaves) {
  const std::vector<LastCase> last = last_cases(problem, cases);
  return lowest_bound(last.size(), threads, leaves,
                      [&](std::size_t index) { return bound_of_case(problem, last[index], most); });
}

}  // namespace weber::checker
