#include "pricing/pool.hpp"

#include "pricing/crowds.hpp"
#include "pricing/shave.hpp"

namespace weber::pricing {
namespace {

/// Room for the checker, whose tangents may differ.
constexpr double ceiling_margin = 1e-7;

}  // namespace

Pool::Pool(const Field& field, const Stand& usual, const std::vector<Place>& centers,
           const GainKernel& kernel)
    : field_(&field), usual_(usual), kernel_(&kernel), places_(centers), centers_(centers.size()) {
  Guess guess = guess_prices(field, with_stands().stands);
  const std::size_t stride = 1 + field.size() / (100 + 20 * centers_);
  for (std::size_t i = 0; i < field.size(); ++i) {
    if (field.weights[i] == 0) guess.prices[i] = guess.scales[i] = 0;
    if (i % stride == 0) field.points.read(i, view(places_.emplace_back(field.points.dimension())));
  }
  course_.prices = std::move(guess.prices);
  scales_ = std::move(guess.scales);
}

Field Pool::with_stands() const {
  Field field = *field_;
  for (const Place& place : places_) field.stands.push_back({place, usual_.capacity, usual_.opening});
  return field;
}

void Pool::restrict_to(const Quota& quota) {
  quotas_.push_back(quota);
  course_.prices.push_back(0);
  record_.prices.at(0).push_back(0);
}

void Pool::raise(double cost, double enough, int patience, bound::Meter& meter) {
  wanted_split_.reset();
  for (int idle = 0; idle < patience && bound_ < enough;) {
    const Field field = with_stands();
    Restrictions restrictions(field);
    restrictions.quotas = quotas_;
    for (Quota& quota : restrictions.quotas) quota.stands = stands_in(field, quota.cell);
    Ascent ascent(field, scales_, course_);
    // Under quotas the pool may have no solution as cheap as the known one, and shaving takes some away.
    const double aim = quotas_.empty() ? cost : 1.02 * cost;
    std::optional<double> hope = 0;
    for (int round = 0; round < 2 && hope; ++round)
      hope = ascent.run_round(restrictions, aim, aim, 80, meter);
    if (!hope) return;
    course_ = ascent.course();
    wanted_split_ = choose_crowd(field, ascent.fractions);
    const double before = bound_;
    const double open = std::min(cost - bound_, std::max(cost - *hope, 0.0) + 0.02 * cost);
    if (!shave_at(field, ascent.dual(), 0.03 * open / static_cast<double>(field.fixed + centers_), meter))
      return;
    idle = bound_ - before > 0.02 * (cost - before) ? 0 : idle + 1;
  }
}

/// Under an lp norm the points' box will do. Otherwise it takes in all places where a center gains or is
/// paid.
Cell Pool::domain() const {
  const bound::Ground& ground = *field_->ground;
  if (ground.sphere) return {Place(3, -2), Place(3, 2)};
  Cell cell = ground.tree.bounds();
  double reach = 0;
  for (std::size_t i = 0; !ground.stays_among_points && i < field_->size(); ++i) {
    if (field_->weights[i] > 0)
      reach = std::max(reach, 1.02 * course_.prices[i] / field_->weights[i] / ground.flatness);
  }
  for (std::size_t j = 0; j < cell.low.size(); ++j) {
    cell.low[j] -= reach;
    cell.high[j] = std::nextafter(cell.high[j] + reach, HUGE_VAL);
    for (std::size_t q = 0; !ground.stays_among_points && q < quotas_.size(); ++q) {
      cell.low[j] = std::min(cell.low[j], quotas_[q].cell.low[j]);
      cell.high[j] = std::max(cell.high[j], quotas_[q].cell.high[j]);
    }
  }
  return cell;
}

bool Pool::shave_at(const Field& field, const Dual& dual, double tolerance, bound::Meter& meter) {
  std::vector<double> prices = course_.prices;
  Shaving shaving{domain(), 0, tolerance, usual_.capacity, {}};
  for (std::size_t q = 0; q < quotas_.size(); ++q) {
    if (const double toll = prices[field.size() + q]; toll > 0)
      shaving.tolls.add(quotas_[q].cell, quotas_[q].sign() * toll);
  }
  // A center that serves nobody gains its tolls.
  double paid = 0;
  for (const Quota& quota : quotas_) paid = std::max(paid, -shaving.tolls.least_in(quota.cell));
  const double entry = field.most == 0 ? 0 : dual.entry_gain();
  const double ceiling =
      std::max(usual_.opening + (std::isfinite(entry) ? entry : 0), 1.001 * paid + tolerance);
  shaving.ceiling = ceiling * (1 - ceiling_margin);
  const auto peaks = field.most == 0 ? std::vector<Place>{} : shave(field, *kernel_, shaving, prices, meter);
  const std::optional<double> bound = peaks ? bound_of(prices, ceiling, meter) : std::nullopt;
  if (!peaks || !bound) return false;
  if (*bound > bound_) {
    const Cell& box = shaving.domain;
    bound_ = *bound;
    record_ = {{std::move(prices)},
               {{ceiling, {box.low.begin(), box.low.end()}, {box.high.begin(), box.high.end()}}}};
  }

  // Places that are far from being chosen leave the pool.
  places_.resize(centers_);
  for (Index stand = field.fixed + centers_; stand < field.stands.size(); ++stand) {
    if (dual.gain(stand) + usual_.opening > 0.85 * ceiling) places_.push_back(field.stands[stand].position);
  }
  places_.insert(places_.end(), peaks->begin(), peaks->end());
  return true;
}

std::optional<double> Pool::bound_of(const std::vector<double>& prices, double ceiling,
                                     bound::Meter& meter) const {
  Field fixed_alone = *field_;
  fixed_alone.least = fixed_alone.most = 0;
  Restrictions restrictions(fixed_alone);
  for (const Quota& quota : quotas_) restrictions.quotas.push_back({{}, quota.count, quota.at_most});
  Dual dual(fixed_alone, restrictions, prices, meter);
  if (!dual.is_ready()) return std::nullopt;
  const double gains = static_cast<double>(ceiling > usual_.opening ? field_->most : field_->least) *
                       (ceiling - usual_.opening);
  return dual.evaluate(prices) - gains - rounding_allowance * std::abs(gains);
}

}  // namespace weber::pricing
