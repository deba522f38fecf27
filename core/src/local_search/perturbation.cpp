#include "local_search/perturbation.hpp"

#include "local_search/parameters.hpp"

namespace weber::location {

Perturbation::Perturbation(const Instance& instance, const Solution& solution, Generator& generator)
    : penalties(instance, solution),
      state(instance, solution, penalties),
      relocation(instance, penalties),
      descent(state, relocation),
      instance_(instance),
      generator_(generator) {
  for (Index s = 0; s < solution.centers.size(); ++s) {
    if (solution.centers[s].stays_open()) staying_open_ |= bit(s);
    if (solution.centers[s].terms.is_fixed) fixed_ |= bit(s);
  }
}

void Perturbation::perturb(double target, bool may_resize) {
  const Mask movable = state.open_slots() & ~fixed_;
  state.work += 150;
  if (may_resize && generator_.chance(tuning::open_or_close) &&
      (generator_.flip() ? close_one() : open_at(costly_point())))
    return descent.run(target);
  if (movable == 0 || generator_.chance(tuning::reassign_point.of(instance_.has_limits())))
    return reassign(border_point(), target);
  if (generator_.chance(tuning::shift_center.of(instance_.has_limits()))) {
    shift(any_slot(movable));
  } else {
    const Index point = costly_point();
    const bool takes_neighbour = (movable & bit(state.second(point))) != 0 && generator_.flip();
    relocate(takes_neighbour ? state.second(point) : dispensable_slot(movable), point, false);
    if (generator_.chance(tuning::second_relocation)) {
      const Index other = costly_point();
      relocate(any_slot(movable), other, false);
    }
  }
  descent.run(target);
}

void Perturbation::repair(double target, bool may_resize) {
  candidates_.clear();
  for (Index i = 0; i < instance_.size(); ++i) {
    if (state.is_too_far(i) || state.slot(state.slot_of(i)).penalty > 0) candidates_.push_back(i);
  }
  state.work += 2 * static_cast<double>(instance_.size());
  const Mask movable = state.open_slots() & ~fixed_;
  if (candidates_.empty() || generator_.chance(tuning::repair_at_random)) return perturb(target, may_resize);
  const Index point = generator_.pick(candidates_);
  if (may_resize && generator_.chance(tuning::repair_by_opening) && open_at(point))
    return descent.run(target);
  const bool is_too_far = state.is_too_far(point) && !instance_.is_assigned(point);
  if (movable == 0 || (!is_too_far && generator_.chance(tuning::repair_by_reassigning)))
    return reassign(point, target);
  const Index neighbour = generator_.flip() ? state.slot_of(point) : state.second(point);
  const bool takes_neighbour =
      (movable & bit(neighbour)) != 0 && generator_.chance(tuning::repair_with_neighbour);
  relocate(takes_neighbour ? neighbour : dispensable_slot(movable), point, is_too_far);
  descent.run(target);
}

void Perturbation::reassign(Index point, double target) {
  Mask others = state.open_slots() & ~bit(state.slot_of(point));
  if (others == 0) return;
  Index to = 0;
  for (bool skips = true; skips && others != 0; skips = generator_.chance(tuning::skip_nearest_center)) {
    to = std::countr_zero(others);
    for_each_slot(others, [&](Index s) { to = state.cost(point, s) < state.cost(point, to) ? s : to; });
    others &= ~bit(to);
  }
  descent.run_with(point, to, target);
}

void Perturbation::shift(Index slot) {
  const SolutionState::Slot& own = state.slot(slot);
  if (!own.center.is_free() && generator_.flip()) {
    const Index site = generator_.pick(relocation.facilities_around(own.center.facility));
    if (!state.is_open()[site]) return state.place(slot, instance_.center_at(site));
  }
  relocate(slot, own.members.empty() ? generator_.below(instance_.size()) : generator_.pick(own.members),
           false);
}

void Perturbation::relocate(Index slot, Index point, bool just_to_cover) {
  if (instance_.has_sites()) {
    const Index site = just_to_cover ? closed_site_that_covers(point) : closed_site_near(point, 3);
    if (site != none) state.place(slot, instance_.center_at(site));
    return;
  }
  Center center = state.slot(slot).center;
  relocation.mover()->move_to_point(center, point, just_to_cover ? 0.98 * instance_.max_distances[point] : 0);
  state.place(slot, center);
  state.changed_members |= bit(slot);
}

bool Perturbation::open_at(Index point) {
  if (state.count() >= std::min(instance_.most, SolutionState::max_slots)) return false;
  const Index site = instance_.has_sites() ? closed_site_near(point, 3) : none;
  if (instance_.has_sites() && site == none) return false;
  Center center = site != none ? instance_.center_at(site) : Center{*instance_.free_center};
  if (site == none) relocation.mover()->move_to_point(center, point, 0);
  state.place(std::countr_one(state.open_slots()), center);
  return true;
}

bool Perturbation::close_one() {
  const Mask closable = state.open_slots() & ~staying_open_;
  if (closable == 0 || state.count() <= instance_.least) return false;
  descent.close(dispensable_slot(closable));
  return true;
}

/// Each site, from the nearest on, is passed over with a chance of 1 in `choices`.
Index Perturbation::closed_site_near(Index point, std::size_t choices) {
  const Index any = generator_.below(instance_.facilities.size());
  if (!state.is_open()[any] && generator_.chance(tuning::any_site)) return any;
  Index found = none;
  for (const Index site : relocation.facilities_around_point(point)) {
    if (state.is_open()[site]) continue;
    found = site;
    if (generator_.below(choices) != 0) break;
  }
  return found;
}

Index Perturbation::closed_site_that_covers(Index point) {
  instance_.distances->to_facilities(point, distances_);
  state.work += 2 * static_cast<double>(instance_.facilities.size());
  candidates_.clear();
  for (Index site = 0; site < instance_.facilities.size(); ++site) {
    if (instance_.reaches(point, distances_[site]) && !state.is_open()[site]) candidates_.push_back(site);
  }
  return candidates_.empty() || generator_.chance(tuning::any_site) ? closed_site_near(point, 2)
                                                                    : generator_.pick(candidates_);
}

Index Perturbation::any_slot(Mask among) {
  for (std::size_t skipped = generator_.below(std::popcount(among)); skipped > 0; --skipped)
    among &= among - 1;
  return std::countr_zero(among);
}

/// The costlier of two.
Index Perturbation::costly_point() {
  const Index a = generator_.below(instance_.size());
  const Index b = generator_.below(instance_.size());
  return state.cost(a) > state.cost(b) ? a : b;
}

/// Of a sample, the point of the least regret. Large clusters have few such points, and get a larger sample.
Index Perturbation::border_point() {
  const auto regret = [&](Index i) { return std::abs(state.second_cost(i) - state.cost(i)); };
  Index best = generator_.below(instance_.size());
  for (std::size_t tries = std::min<std::size_t>(instance_.size() / state.count() / 5, 30); tries > 0;
       --tries) {
    if (const Index other = generator_.below(instance_.size()); regret(other) < regret(best)) best = other;
  }
  return best;
}

/// Of two, the one whose closing would cost less.
Index Perturbation::dispensable_slot(Mask among) {
  const auto loss = [&](Index s) {
    double sum = -state.slot(s).center.terms.opening_cost;
    for (const Index i : state.slot(s).members) sum += state.second_cost(i) - state.cost(i);
    return sum;
  };
  const Index a = any_slot(among);
  const Index b = any_slot(among);
  return loss(a) < loss(b) ? a : b;
}

}  // namespace weber::location
