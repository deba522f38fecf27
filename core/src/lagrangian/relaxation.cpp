#include "lagrangian/relaxation.hpp"

#include "base/parallel.hpp"

namespace weber::location {
namespace {

constexpr double max_pairs = 4e7;
constexpr std::size_t facilities_in_batch = 32;

/// Without a branch, which could not be predicted.
double positive_part(double x) {
  return (x + std::abs(x)) / 2;
}

}  // namespace

void lower_costs(const Instance& instance, Index facility, AlignedVector& out, std::vector<bool>* covers) {
  instance.distances->from_points(instance.center_at(facility), out);
  const Facility terms = instance.facilities[facility];
  for (std::size_t i = 0; covers != nullptr && i < instance.size(); ++i) {
    const double distance = out[i] * (1 - rounding_allowance);
    covers->push_back(instance.allows(i, terms, distance) && instance.uncovered(i, terms, distance) == 0);
  }
  for (std::size_t i = 0; i < instance.size(); ++i) {
    const double distance = out[i] * (1 - rounding_allowance);
    out[i] = instance.allows(i, terms, distance) ? instance.cost(i, terms, distance) : HUGE_VAL;
  }
}

Relaxation::Relaxation(const Instance& instance, const Restrictions& restrictions,
                       const std::vector<double>& max_prices, Budget& budget)
    : instance_(instance),
      restrictions_(restrictions),
      budget_(budget),
      subproblems_(instance.facilities.size()),
      not_closed_(indices_below(subproblems_.size())),
      gains_(subproblems_.size()),
      subgradient_(price_count(instance) + restrictions.counts.size()) {
  std::erase_if(not_closed_, [&](Index j) { return restrictions.statuses[j] == Status::closed; });
  const double each =
      170 + 1.5 * static_cast<double>(instance.size()) + instance.distances->work(instance.size(), 4);
  std::vector<AlignedVector> costs(budget.threads());
  std::atomic<std::size_t> pairs = 0;
  // Free centers reach more points than the facilities that stand in for them.
  const bool needs_cover =
      instance.has_sites() && (instance.limits_distances() || !restrictions.pairs.empty());
  std::vector<std::atomic<bool>> is_servable(needs_cover ? instance.size() : 0);
  for (const FixedPair& pair : restrictions.pairs)
    is_servable[pair.point] = is_servable[pair.point] || pair.serves;
  parallel_batches(not_closed_.size(), facilities_in_batch,
                   budget.threads_for(each * static_cast<double>(not_closed_.size())),
                   [&](std::size_t index, std::size_t thread) {
                     if (static_cast<double>(pairs) > max_pairs || budget.charge(each).is_over()) return;
                     list_pairs(not_closed_[index], max_prices, costs[thread]);
                     for (std::size_t i = 0; i < is_servable.size(); ++i) {
                       if (costs[thread][i] < HUGE_VAL) is_servable[i].store(true, std::memory_order_relaxed);
                     }
                     pairs += subproblems_[not_closed_[index]].points.size();
                   });
  has_no_solution_ = !std::ranges::all_of(is_servable, [](const auto& flag) { return flag.load(); });
  pairs_ = static_cast<double>(pairs);
  listing_work_ = each * static_cast<double>(not_closed_.size());
  ready_ = pairs_ <= max_pairs && !budget.charge(5 * pairs_).is_over();
  if (ready_ && instance.has_min_coverage() && !can_cover_enough()) has_no_solution_ = true;
}

bool Relaxation::can_cover_enough() const {
  double lost = 0;
  for (Index i = 0; i < instance_.size(); ++i) {
    if (std::ranges::none_of(not_closed_, [&](Index j) { return subproblems_[j].covers[i]; }))
      lost += instance_.coverage.shares[i];
  }
  return lost <= instance_.coverage.most_uncovered;
}

void Relaxation::list_pairs(Index j, const std::vector<double>& max_prices, AlignedVector& costs) {
  Subproblem& own = subproblems_[j];
  lower_costs(instance_, j, costs, instance_.has_min_coverage() ? &own.covers : nullptr);
  for (const FixedPair& pair : restrictions_.pairs) {
    if (pair.facility != j || !pair.serves) continue;
    own.forced.emplace_back(pair.point, costs[pair.point]);
    own.forced_load += instance_.loads[pair.point];
  }
  for (const FixedPair& pair : restrictions_.pairs) {
    if (pair.facility == j || pair.serves) costs[pair.point] = HUGE_VAL;
    if (!own.covers.empty() && (pair.facility == j) != pair.serves) own.covers[pair.point] = false;
  }
  for (Index i = 0; i < instance_.size(); ++i) {
    if (costs[i] < max_prices[i]) own.points.push_back(i);
  }
  if (instance_.facilities[j].min_load > 0) list_fillers(j, max_prices, costs);
  own.costs.reserve(own.points.size());
  for (const Index i : own.points) own.costs.push_back(costs[i]);
  if (instance_.has_min_coverage()) own.plain_costs = own.costs;
}

/// To reach its minimum load, a facility may take points at a loss. The least costly of them are listed too.
void Relaxation::list_fillers(Index j, const std::vector<double>& max_prices, const AlignedVector& costs) {
  constexpr std::size_t at_least = 16;
  std::vector<std::pair<double, Index>> losses;
  for (Index i = 0; i < instance_.size(); ++i) {
    if (costs[i] >= max_prices[i] && costs[i] < HUGE_VAL && instance_.loads[i] > 0)
      losses.emplace_back((max_prices[i] - costs[i]) / instance_.loads[i], i);
  }
  std::ranges::make_heap(losses);
  double lack = 1.5 * instance_.facilities[j].min_load;
  for (std::size_t count = 0; !losses.empty() && (count < at_least || lack > 0); ++count) {
    std::ranges::pop_heap(losses);
    lack -= instance_.loads[subproblems_[j].points.emplace_back(losses.back().second)];
    losses.pop_back();
  }
  if (!losses.empty()) subproblems_[j].filler = losses[0].first * (1 - rounding_allowance);
  budget_.charge(8 * static_cast<double>(instance_.size()));
}

double Relaxation::forced_gain(Index j, const std::vector<double>& prices) const {
  double sum = 0;
  for (const auto& [i, cost] : subproblems_[j].forced)
    sum += prices[i] - cost - (instance_.has_min_coverage() ? prices[instance_.size()] * uncovered(j, i) : 0);
  return sum;
}

void Relaxation::bound_gain(Index j, const std::vector<double>& prices) {
  Subproblem& own = subproblems_[j];
  for (std::size_t e = 0; e < own.plain_costs.size(); ++e)
    own.costs[e] = own.plain_costs[e] + prices[instance_.size()] * uncovered(j, own.points[e]);
  const double price = own.capacity_price;
  const Index* points = own.points.data();
  const double* costs = own.costs.data();
  double sum = 0;
  if (price == 0) {
#pragma omp simd reduction(+ : sum) simdlen(4)
    for (std::size_t e = 0; e < own.points.size(); ++e) sum += positive_part(prices[points[e]] - costs[e]);
  } else {
#pragma omp simd reduction(+ : sum) simdlen(4)
    for (std::size_t e = 0; e < own.points.size(); ++e)
      sum += positive_part(prices[points[e]] - costs[e] - price * instance_.loads[points[e]]);
    sum += price * (instance_.facilities[j].capacity - own.forced_load);
  }
  gains_[j] = sum + forced_gain(j, prices) - instance_.facilities[j].opening_cost - own.multipliers;
  own.is_solved = own.is_chosen = false;
}

void Relaxation::solve_knapsack(Index j, const std::vector<double>& prices) {
  Subproblem& own = subproblems_[j];
  const Facility& terms = instance_.facilities[j];
  own.is_solved = true;
  own.taken.clear();
  double load = own.forced_load;
  double sum = 0;
  for (std::size_t e = 0; e < own.points.size(); ++e) {
    const Index i = own.points[e];
    if (prices[i] <= own.costs[e]) continue;
    own.taken.push_back({i, 1});
    load += instance_.loads[i];
    sum += prices[i] - own.costs[e];
  }
  work_ += 30 + 4 * static_cast<double>(own.points.size());
  own.capacity_price = 0;
  if (load > terms.capacity || load < terms.min_load) {
    knapsack_.clear();
    for (std::size_t e = 0; e < own.points.size(); ++e)
      knapsack_.add(own.points[e], prices[own.points[e]] - own.costs[e], instance_.loads[own.points[e]]);
    sum = knapsack_.solve(terms.min_load - own.forced_load, terms.capacity - own.forced_load, own.filler);
    own.taken = knapsack_.taken();
    own.capacity_price = knapsack_.capacity_price();
    work_ += knapsack_.work();
  }
  for (const auto& [i, cost] : own.forced) own.taken.push_back({i, 1});
  gains_[j] = sum + forced_gain(j, prices) - terms.opening_cost - own.multipliers;
}

double Relaxation::evaluate(const std::vector<double>& prices, bool thorough) {
  const std::size_t points = instance_.size();
  const std::size_t first_count = price_count(instance_);
  work_ = (instance_.has_min_coverage() ? 2.5 : 0.8) * pairs_ + 25 * static_cast<double>(not_closed_.size()) +
          10 * static_cast<double>(points);
  const std::vector<CountConstraint>& counts = restrictions_.counts;
  for (const Index j : counts.empty() ? Indices{} : not_closed_) subproblems_[j].multipliers = 0;
  for (std::size_t c = 0; c < counts.size(); ++c) {
    for (const Index j : counts[c].facilities)
      subproblems_[j].multipliers += counts[c].sign() * prices[first_count + c];
    work_ += 4 * static_cast<double>(counts[c].facilities.size());
  }
  parallel_batches(
      not_closed_.size(), facilities_in_batch, budget_.threads_for(work_),
      [&](std::size_t index, std::size_t /*thread*/) { bound_gain(not_closed_[index], prices); });
  for (const Index j : thorough&& instance_.limits_loads ? not_closed_ : Indices{}) solve_knapsack(j, prices);
  const double gain = selection_.choose([&](Index j) {
    if (subproblems_[j].is_solved) return false;
    solve_knapsack(j, prices);
    return true;
  });

  std::ranges::fill(subgradient_, 1.0);
  double sum = 0;
  double size = 0;  // Of the terms, for their rounding.
  for (std::size_t i = 0; i < points; ++i)
    std::tie(sum, size) = std::pair{sum + prices[i], size + std::abs(prices[i])};
  for (const Index j : chosen()) {
    subproblems_[j].is_chosen = true;
    for (const auto& [i, share] : taken(j)) subgradient_[i] -= share;
  }
  if (instance_.has_min_coverage()) {
    subgradient_[points] = -instance_.coverage.most_uncovered;
    for (const Index j : chosen()) {
      for (const auto& [i, share] : taken(j)) subgradient_[points] += share * uncovered(j, i);
    }
    sum -= prices[points] * instance_.coverage.most_uncovered;
    size += 2 * prices[points];
  }
  for (std::size_t c = 0; c < counts.size(); ++c) {
    const auto count = static_cast<double>(counts[c].count);
    const auto open = static_cast<double>(
        std::ranges::count_if(counts[c].facilities, [&](Index j) { return is_chosen(j); }));
    subgradient_[first_count + c] = counts[c].sign() * (open - count);
    sum -= counts[c].sign() * count * prices[first_count + c];
    size += (2 + count + open) * prices[first_count + c];
  }
  sum -= rounding_allowance * size;
  for (const Index j : thorough ? not_closed_ : Indices{}) {
    if (restrictions_.statuses[j] == Status::undecided)
      subproblems_[j].bound_if_flipped = sum - selection_.gain_if(j, !is_chosen(j));
  }
  budget_.charge(work_ + selection_.take_work());
  return !has_no_solution_ && sum - gain < HUGE_VAL ? sum - gain : HUGE_VAL;
}

}  // namespace weber::location
