#include "plan/shaker.hpp"

#include "base/sphere.hpp"
#include "geometry/labelling.hpp"

namespace weber::plan {

Shaker::Shaker(const Task& task, const Plan& plan, Generator& generator)
    : task_(task),
      generator_(generator),
      fines_(task, plan),
      board_(task, plan, fines_),
      placer_(task, fines_),
      descent_(board_, placer_),
      all_points_(indices_below(task.size())),
      distances_(task.sites.padded_size()) {
  for (Index s = 0; s < plan.centers.size(); ++s) {
    if (plan.centers[s].given != none) given_ |= bit(s);
    if (task.rules->region_of(plan.centers[s]).is_fixed()) fixed_ |= bit(s);
  }
}

void Shaker::shake(double aim, bool recount) {
  const Mask movable = board_.open_slots() & ~fixed_;
  board_.work += 150;
  if (recount && generator_.chance(0.3)) {
    if (generator_.chance(0.5) ? close_one() : open_at(dear_point())) return descent_.settle(aim);
  }
  if (movable == 0 || generator_.chance(task_.has_limits() ? 0.5 : 0.05))
    return push(border_point(all_points_), aim);
  if (generator_.chance(task_.has_limits() ? 0.25 : 0.4)) {
    nudge(any_slot(movable));
  } else {
    const Index point = dear_point();
    const Index rival = board_.rival(point);
    const bool nearby = (movable & bit(rival)) != 0 && generator_.chance(0.5);
    send(nearby ? rival : spare_slot(movable), point, false);
    if (generator_.chance(0.1)) send(any_slot(movable), dear_point(), false);
  }
  descent_.settle(aim);
}

void Shaker::mend(double aim, bool recount) {
  picks_.clear();
  for (Index i = 0; i < task_.size(); ++i) {
    if (board_.is_out_of_reach(i) || board_.slot(board_.slot_of(i)).fine > 0) picks_.push_back(i);
  }
  board_.work += 2 * static_cast<double>(task_.size());
  const Mask movable = board_.open_slots() & ~fixed_;
  if (picks_.empty() || generator_.chance(0.15)) return shake(aim, recount);
  const Index point = generator_.pick(picks_);
  if (recount && generator_.chance(0.2) && open_at(point)) return descent_.settle(aim);
  const bool too_far = board_.is_out_of_reach(point);
  if (movable == 0 || (!too_far && generator_.chance(0.6))) return push(point, aim);
  const Index neighbour = generator_.chance(0.5) ? board_.slot_of(point) : board_.rival(point);
  const bool nearby = (movable & bit(neighbour)) != 0 && generator_.chance(0.7);
  send(nearby ? neighbour : spare_slot(movable), point, too_far);
  descent_.settle(aim);
}

void Shaker::push(Index point, double aim) {
  // Mostly to the nearest of the others, and less often to each further one.
  Mask others = board_.open_slots() & ~bit(board_.slot_of(point));
  if (others == 0) return;
  Index to = 0;
  for (bool further = true; further && others != 0; further = generator_.chance(0.3)) {
    to = std::countr_zero(others);
    for_each_slot(others, [&](Index s) { to = board_.cost(point, s) < board_.cost(point, to) ? s : to; });
    others &= ~bit(to);
  }
  descent_.settle_with(point, to, aim);
}

void Shaker::nudge(Index slot) {
  const Board::Slot& own = board_.slot(slot);
  if (own.center.site != none && generator_.chance(0.5)) {
    const Index site = generator_.pick(placer_.sites_around(own.center.site));
    if (!board_.taken()[site]) return board_.place(slot, task_.center_at(site));
  }
  send(slot, generator_.pick(own.members.empty() ? all_points_ : own.members), false);
}

void Shaker::send(Index slot, Index point, bool just_in_reach) {
  Center center = board_.slot(slot).center;
  if (center.site != none) {
    const Index site = just_in_reach ? site_in_reach(point) : free_site_near(point, 3);
    if (site != none) board_.place(slot, task_.center_at(site));
    return;
  }
  const Place target = task_.point(point);
  const double way = task_.metric().round_trip(view(center.position), view(target)) / 2;
  const double left = just_in_reach && way > 0 ? std::min(0.98 * task_.reaches[point] / way, 1.0) : 0;
  for (std::size_t j = 0; j < target.size(); ++j)
    center.position[j] = target[j] + left * (center.position[j] - target[j]);
  if (task_.rules->space.is_sphere() && left > 0) {
    if (length(view(center.position)) < 1e-6) center.position = target;
    normalize(view(center.position));
  }
  task_.rules->region_of(center).restore(view(center.position));
  board_.place(slot, center);
  board_.reshaped |= bit(slot);
}

bool Shaker::open_at(Index point) {
  if (board_.count() >= std::min(task_.most, Board::max_slots)) return false;
  const Index site = task_.rules->has_sites ? free_site_near(point, 3) : none;
  if (task_.rules->has_sites && site == none) return false;
  board_.place(std::countr_one(board_.open_slots()),
               site != none ? task_.center_at(site) : Center{task_.point(point), task_.rules->usual});
  return true;
}

bool Shaker::close_one() {
  const Mask optional = board_.open_slots() & ~given_;
  if (optional == 0 || board_.count() <= task_.least) return false;
  descent_.evict(spare_slot(optional));
  return true;
}

/// Now and then any site at all, since a far one may be larger or cheaper.
Index Shaker::free_site_near(Index point, std::size_t choices) {
  const Index any = generator_.below(task_.sites.size());
  if (!board_.taken()[any] && generator_.chance(0.1)) return any;
  Index found = none;
  for (const Index site : placer_.sites_around_point(point)) {
    if (board_.taken()[site]) continue;
    found = site;
    if (generator_.below(choices) != 0) break;
  }
  return found;
}

Index Shaker::site_in_reach(Index point) {
  task_.metric().distances(task_.sites, view(task_.point(point)), distances_.data());
  board_.work += 2 * static_cast<double>(task_.sites.size());
  picks_.clear();
  for (Index site = 0; site < task_.sites.size(); ++site) {
    if (distances_[site] <= task_.reaches[point] && !board_.taken()[site]) picks_.push_back(site);
  }
  return picks_.empty() || generator_.chance(0.1) ? free_site_near(point, 2) : generator_.pick(picks_);
}

Index Shaker::any_slot(Mask among) {
  for (std::size_t skipped = generator_.below(std::popcount(among)); skipped > 0; --skipped)
    among &= among - 1;
  return std::countr_zero(among);
}

Index Shaker::dear_point() {
  const Index a = generator_.below(task_.size());
  const Index b = generator_.below(task_.size());
  return board_.cost(a) > board_.cost(b) ? a : b;
}

/// The larger the clusters, the fewer of their points could be elsewhere.
Index Shaker::border_point(Indices among) {
  const auto regret = [&](Index i) { return board_.rival_cost(i) - board_.cost(i); };
  Index best = generator_.pick(among);
  for (std::size_t tries = std::min<std::size_t>(task_.size() / board_.count() / 5, 30); tries > 0; --tries) {
    const Index other = generator_.pick(among);
    if (std::abs(regret(other)) < std::abs(regret(best))) best = other;
  }
  return best;
}

/// Of two, the one whose points would miss it less.
Index Shaker::spare_slot(Mask among) {
  const auto loss = [&](Index s) {
    double sum = -board_.slot(s).center.lot.opening;
    for (const Index i : board_.slot(s).members) sum += board_.rival_cost(i) - board_.cost(i);
    return sum;
  };
  const Index a = any_slot(among);
  const Index b = any_slot(among);
  return loss(a) < loss(b) ? a : b;
}

}  // namespace weber::plan
