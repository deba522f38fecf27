#include "pricing/dual.hpp"

#include <numeric>

#include "base/parallel.hpp"

namespace weber::pricing {
namespace {

constexpr double max_entries = 4e7;
constexpr std::size_t stands_in_batch = 32;

/// Without a branch, which could not be predicted.
double positive_part(double x) {
  return (x + std::abs(x)) / 2;
}

/// Calls visit(stand, thread) for each, on several threads if there is enough work.
template <class Visit>
void for_each_stand(const std::vector<Index>& stands, double work, std::size_t threads, const Visit& visit) {
  parallel_for((stands.size() + stands_in_batch - 1) / stands_in_batch, work > 1e5 ? threads : 1,
               [&](std::size_t batch, std::size_t thread) {
                 const std::size_t end = std::min((batch + 1) * stands_in_batch, stands.size());
                 for (std::size_t index = batch * stands_in_batch; index < end; ++index)
                   visit(stands[index], thread);
               });
}

}  // namespace

Dual::Dual(const Field& field, const Restrictions& restrictions, const std::vector<double>& caps,
           bound::Meter& meter)
    : field_(field),
      restrictions_(restrictions),
      meter_(meter),
      lists_(field.stands.size()),
      service_(field.size() + restrictions.quotas.size()) {
  for (Index stand = 0; stand < lists_.size(); ++stand) {
    if (restrictions.uses[stand] != Use::closed) alive_.push_back(stand);
  }
  const double each =
      200 + static_cast<double>(field.size()) *
                (1.5 + 0.25 * field.ground->metric->effort() * static_cast<double>(field.points.dimension()));
  std::vector<std::vector<double>> costs(meter.threads());
  std::atomic<std::size_t> entries = 0;
  const bool may_strand = field.reach < HUGE_VAL || !restrictions.pairings.empty();
  std::vector<std::atomic<bool>> servable(may_strand ? field.size() : 0);
  for (const Pairing& pairing : restrictions.pairings)
    servable[pairing.point] = servable[pairing.point] || pairing.serves;
  for_each_stand(alive_, each * static_cast<double>(alive_.size()), meter.threads(),
                 [&](Index stand, std::size_t thread) {
                   if (static_cast<double>(entries) > max_entries || !meter.charge(each)) return;
                   list(stand, caps, costs[thread]);
                   for (std::size_t i = 0; may_strand && i < field.size(); ++i) {
                     if (costs[thread][i] < HUGE_VAL) servable[i].store(true, std::memory_order_relaxed);
                   }
                   entries += lists_[stand].points.size();
                 });
  // Centers that may lie anywhere reach more than a pool does.
  strands_ = field.has_sites && !std::ranges::all_of(servable, [](const auto& flag) { return flag.load(); });
  entries_ = static_cast<double>(entries);
  ready_ = entries_ <= max_entries && meter.charge(5 * entries_);
}

void Dual::list(Index stand, const std::vector<double>& caps, std::vector<double>& costs) {
  List& own = lists_[stand];
  field_.costs_at(field_.stands[stand].position, costs);
  for (const Pairing& pairing : restrictions_.pairings) {
    if (pairing.stand != stand || !pairing.serves) continue;
    own.promised.emplace_back(pairing.point, costs[pairing.point]);
    own.promised_load += field_.loads[pairing.point];
  }
  for (const Pairing& pairing : restrictions_.pairings) {
    if (pairing.stand == stand || pairing.serves) costs[pairing.point] = HUGE_VAL;
  }
  for (Index i = 0; i < field_.size(); ++i) {
    if (costs[i] < caps[i]) own.points.push_back(i);
  }
  if (field_.min_load > 0) list_fillers(own, caps, costs);
  own.costs.reserve(own.points.size());
  for (const Index i : own.points) own.costs.push_back(costs[i]);
}

/// To reach its minimum load, a stand may take points at a loss. The least costly of them are listed too.
void Dual::list_fillers(List& list, const std::vector<double>& caps, const std::vector<double>& costs) const {
  constexpr std::size_t at_least = 16;
  std::vector<std::pair<double, Index>> losses;
  for (Index i = 0; i < field_.size(); ++i) {
    if (costs[i] >= caps[i] && costs[i] < HUGE_VAL && field_.loads[i] > 0)
      losses.emplace_back((caps[i] - costs[i]) / field_.loads[i], i);
  }
  std::make_heap(losses.begin(), losses.end());
  double load = 0;
  for (std::size_t count = 0; !losses.empty() && (count < at_least || load < 1.5 * field_.min_load);
       ++count) {
    std::pop_heap(losses.begin(), losses.end());
    list.points.push_back(losses.back().second);
    load += field_.loads[losses.back().second];
    losses.pop_back();
  }
  if (!losses.empty()) list.filler = losses[0].first * (1 - rounding_allowance);
  meter_.charge(8 * static_cast<double>(field_.size()));
}

void Dual::estimate(Index stand, const std::vector<double>& prices) {
  List& own = lists_[stand];
  const Stand& terms = field_.stands[stand];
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
      sum += positive_part(prices[points[e]] - costs[e] - price * field_.loads[points[e]]);
    sum += price * (terms.capacity - own.promised_load);
  }
  for (const auto& [i, cost] : own.promised) sum += prices[i] - cost;
  own.gain = sum - terms.opening - own.toll;
  own.is_sharp = own.chosen = false;
}

void Dual::sharpen(Index stand, const std::vector<double>& prices) {
  List& own = lists_[stand];
  const Stand& terms = field_.stands[stand];
  own.is_sharp = true;
  own.taken.clear();
  double load = own.promised_load;
  double sum = 0;
  for (std::size_t e = 0; e < own.points.size(); ++e) {
    const Index i = own.points[e];
    if (prices[i] <= own.costs[e]) continue;
    own.taken.push_back({i, 1});
    load += field_.loads[i];
    sum += prices[i] - own.costs[e];
  }
  work_ += 30 + 4 * static_cast<double>(own.points.size());
  own.capacity_price = 0;
  if (load > terms.capacity || load < field_.min_load) {
    knapsack_.clear();
    for (std::size_t e = 0; e < own.points.size(); ++e)
      knapsack_.add(own.points[e], prices[own.points[e]] - own.costs[e], field_.loads[own.points[e]]);
    sum =
        knapsack_.solve(field_.min_load - own.promised_load, terms.capacity - own.promised_load, own.filler);
    own.taken = knapsack_.taken();
    own.capacity_price = knapsack_.capacity_price();
    work_ += knapsack_.work();
  }
  for (const auto& [i, cost] : own.promised) {
    sum += prices[i] - cost;
    own.taken.push_back({i, 1});
  }
  own.gain = sum - terms.opening - own.toll;
}

/// A stand's knapsack is solved only once its estimate is the highest.
bool Dual::choose(const std::vector<double>& prices) {
  chosen_.clear();
  waiting_.clear();
  for (const Index stand : alive_)
    (restrictions_.uses[stand] == Use::open ? chosen_ : waiting_).push_back(stand);
  for (const Index stand : chosen_) {
    if (!lists_[stand].is_sharp) sharpen(stand, prices);
  }
  const auto gains_less = [&](Index a, Index b) {
    return std::tie(lists_[a].gain, b) < std::tie(lists_[b].gain, a);
  };
  std::ranges::make_heap(waiting_, gains_less);
  last_in_ = HUGE_VAL;
  while (!waiting_.empty() && chosen_.size() < field_.fixed + field_.most) {
    const Index stand = waiting_[0];
    if (lists_[stand].gain <= 0 && chosen_.size() >= field_.fixed + field_.least) break;
    std::ranges::pop_heap(waiting_, gains_less);
    if (lists_[stand].is_sharp) {
      waiting_.pop_back();
      chosen_.push_back(stand);
      last_in_ = lists_[stand].gain;
    } else {
      sharpen(stand, prices);
      std::ranges::push_heap(waiting_, gains_less);
    }
    work_ += 60;
  }
  first_out_ = waiting_.empty() ? -HUGE_VAL : lists_[waiting_[0]].gain;
  return chosen_.size() >= field_.fixed + field_.least && chosen_.size() <= field_.fixed + field_.most;
}

double Dual::evaluate(const std::vector<double>& prices, bool thorough) {
  work_ = 0.8 * entries_ + 25 * static_cast<double>(alive_.size()) + 10 * static_cast<double>(field_.size());
  const std::vector<Quota>& quotas = restrictions_.quotas;
  for (std::size_t index = 0; !quotas.empty() && index < alive_.size(); ++index)
    lists_[alive_[index]].toll = 0;
  for (std::size_t q = 0; q < quotas.size(); ++q) {
    for (const Index stand : quotas[q].stands)
      lists_[stand].toll += quotas[q].sign() * prices[field_.size() + q];
    work_ += 4 * static_cast<double>(quotas[q].stands.size());
  }
  for_each_stand(alive_, work_, meter_.threads(),
                 [&](Index stand, std::size_t /*thread*/) { estimate(stand, prices); });
  for (std::size_t index = 0; thorough && field_.limits_loads && index < alive_.size(); ++index)
    sharpen(alive_[index], prices);
  const bool possible = choose(prices) && !strands_;
  meter_.charge(work_);

  std::ranges::fill(service_, 0.0);
  double sum = 0;
  double size = 0;
  for (std::size_t i = 0; i < field_.size(); ++i) {
    sum += prices[i];
    size += std::abs(prices[i]);
  }
  for (const Index stand : chosen_) {
    List& own = lists_[stand];
    own.chosen = true;
    for (const auto& [i, share] : own.taken) service_[i] += share;
    sum -= own.gain;
    size += std::abs(own.gain) + 2 * field_.stands[stand].opening;
  }
  for (std::size_t q = 0; q < quotas.size(); ++q) {
    const auto count = static_cast<double>(quotas[q].count);
    const auto used = static_cast<double>(
        std::ranges::count_if(quotas[q].stands, [&](Index stand) { return is_chosen(stand); }));
    service_[field_.size() + q] = 1 - quotas[q].sign() * (used - count);
    sum -= quotas[q].sign() * count * prices[field_.size() + q];
    size += (2 + count + used) * prices[field_.size() + q];
  }
  return bound_ = possible && sum < HUGE_VAL ? sum - rounding_allowance * size : HUGE_VAL;
}

double Dual::entry_gain() const {
  const std::size_t count = chosen_.size() - field_.fixed;
  return count == field_.most ? last_in_ : std::min(last_in_, 0.0);
}

double Dual::bound_if_flipped(Index stand) const {
  const bool needed = chosen_.size() == field_.fixed + field_.least;
  const double own = lists_[stand].gain;
  const double other = !is_chosen(stand) ? entry_gain() : needed ? first_out_ : std::max(first_out_, 0.0);
  const double loss = is_chosen(stand) ? own - other : other - own;
  if (loss == HUGE_VAL) return HUGE_VAL;
  const double size = std::abs(own) + std::abs(other) + field_.stands[stand].opening;
  return bound_ + loss - 4 * rounding_allowance * size;
}

}  // namespace weber::pricing
