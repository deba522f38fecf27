#include "local_search/relocation.hpp"

#include "local_search/parameters.hpp"

namespace weber::location {

Relocation::Relocation(const Instance& instance, const Penalties& penalties)
    : instance_(instance),
      penalties_(penalties),
      cluster_(instance.distances->make_cluster()),
      mover_(instance.has_sites() ? nullptr : instance.distances->make_mover(instance)),
      around_facilities_(instance.facilities.size()),
      around_points_(instance.has_sites() ? instance.size() : 0),
      last_tried_(instance.facilities.size()) {}

bool Relocation::improve(Center& center, Indices members, const std::vector<bool>& is_open,
                         double tolerance) {
  if (center.terms.is_fixed) return false;
  return center.is_free() ? improve_position(center, members, tolerance)
                          : improve_site(center, members, is_open);
}

bool Relocation::improve_site(Center& center, Indices members, const std::vector<bool>& is_open) {
  work_ += cluster_->select(members);
  double load = 0;
  for (const Index i : members) load += instance_.loads[i];
  Index best = center.facility;
  double least = HUGE_VAL;
  ++calls_;
  const auto consider = [&](Index j) {
    if (std::exchange(last_tried_[j], calls_) == calls_ || (is_open[j] && j != center.facility)) return;
    const Center trial = instance_.center_at(j);
    const double cost =
        cost_at(trial, members) + trial.terms.opening_cost + penalties_.of_load(trial.terms, load);
    if (cost < least * (1 - 1e-13)) std::tie(least, best) = std::pair{cost, j};
  };
  consider(center.facility);
  const bool is_tiny = members.size() <= 8;
  for (const Index i : is_tiny ? members : Indices{}) consider(facilities_around_point(i)[0]);
  // Where each point has its site, those of a tiny cluster are nearly always the best.
  const std::size_t wanted =
      is_tiny && instance_.facilities.size() >= instance_.size() ? 3 : tuning::listed_sites;
  for (Index from = none; from != best;) {
    from = best;
    const std::vector<Index>& around = facilities_around(from);
    for (std::size_t rank = 0; rank < std::min(wanted, around.size()); ++rank) consider(around[rank]);
  }
  if (best == center.facility) return false;
  center = instance_.center_at(best);
  return true;
}

bool Relocation::improve_position(Center& center, Indices members, double tolerance) {
  if (members.empty()) return false;
  Center trial = center;
  const auto [work, was_held_back] = mover_->optimize(trial, members, penalties_.point_weights(), tolerance);
  work_ += work;
  if (was_held_back) {
    cluster_->select(members);
    if (!(cost_at(trial, members) < cost_at(center, members) * (1 - std::max(tolerance, 1e-12))))
      return false;
  }
  std::swap(center, trial);
  return center.position != trial.position;
}

double Relocation::cost_at(const Center& center, Indices members) {
  const ConstSpan distances = cluster_->distances_to(center);
  work_ += instance_.distances->work(members.size(), 4) - 10 + static_cast<double>(members.size());
  double cost = 0;
  for (std::size_t member = 0; member < members.size(); ++member)
    cost += penalties_.cost(members[member], center.terms, distances[member]);
  return cost;
}

const std::vector<Index>& Relocation::facilities_around(Index facility) {
  if (around_facilities_[facility].empty()) {
    instance_.distances->separations(facility, distances_);
    list_nearest(around_facilities_[facility]);
  }
  return around_facilities_[facility];
}

const std::vector<Index>& Relocation::facilities_around_point(Index i) {
  if (around_points_[i].empty()) {
    instance_.distances->to_facilities(i, distances_);
    list_nearest(around_points_[i]);
  }
  return around_points_[i];
}

void Relocation::list_nearest(std::vector<Index>& out) {
  out = lowest_few({distances_.data(), instance_.facilities.size()}, tuning::listed_sites);
  work_ += 1000 + instance_.distances->work(instance_.facilities.size(), 16);
}

}  // namespace weber::location
