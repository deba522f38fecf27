#include "plan/placer.hpp"

#include "search/instance.hpp"

namespace weber::plan {
namespace {

constexpr std::size_t listed_sites = 12;
/// In a cluster of at most this many points, the site at each of them is worth a look.
constexpr std::size_t few_members = 8;

}  // namespace

Placer::Placer(const Task& task, const Fines& fines)
    : task_(task),
      fines_(fines),
      solver_(task.rules->space),
      tether_(task, fines),
      block_(task.points.dimension()),
      trial_(task.points.dimension()),
      distances_(std::max(task.points.padded_size(), task.sites.padded_size())),
      around_sites_(task.sites.size()),
      around_points_(task.rules->has_sites ? task.size() : 0),
      last_tried_(task.sites.size()) {}

bool Placer::improve(Center& center, Indices members, const std::vector<bool>& taken, double tolerance) {
  if (task_.rules->region_of(center).is_fixed()) return false;
  gather(task_, members, block_);
  work_ += 30 + static_cast<double>(members.size() * (block_.dimension() + 1));
  return center.site != none ? improve_site(center, members, taken)
                             : improve_position(center, members, tolerance);
}

bool Placer::improve_site(Center& center, Indices members, const std::vector<bool>& taken) {
  double load = 0;
  for (const Index i : members) load += task_.loads[i];
  Index best = center.site;
  double least = HUGE_VAL;
  ++calls_;
  const auto consider = [&](Index site) {
    if (std::exchange(last_tried_[site], calls_) == calls_ || (taken[site] && site != center.site)) return;
    task_.sites.read(site, view(trial_));
    const Lot& lot = task_.lots[site];
    const double cost = cost_at(view(trial_), members) + lot.opening + fines_.of_load(lot, load);
    if (cost >= least * (1 - 1e-13)) return;
    least = cost;
    best = site;
  };
  consider(center.site);
  if (members.size() <= few_members) {
    for (const Index i : members) consider(sites_around_point(i)[0]);
  }
  // Where each point has its site, those of a tiny cluster are nearly always the best.
  const std::size_t wanted =
      members.size() <= few_members && task_.sites.size() >= task_.size() ? 3 : listed_sites;
  for (Index from = none; from != best;) {
    from = best;
    const std::vector<Index>& around = sites_around(from);
    for (std::size_t rank = 0; rank < std::min(wanted, around.size()); ++rank) consider(around[rank]);
  }
  if (best == center.site) return false;
  center = task_.center_at(best);
  return true;
}

bool Placer::improve_position(Center& center, Indices members, double tolerance) {
  if (members.empty()) return false;
  constexpr double lightest = 1e-30;
  for (std::size_t place = 0; place < members.size(); ++place)
    block_.set_weight(place, std::max(task_.weights[members[place]], lightest));
  const Region& region = task_.rules->region_of(center);
  const double pass = work_of_pass(task_.rules->space, members.size());
  trial_ = center.position;
  for (int step = 0; step < 4; ++step) {
    const CenterSolver::Outcome outcome = solver_.improve(block_, region, view(trial_), tolerance);
    work_ += (20 + pass) * outcome.passes;
    if (outcome.settled) break;
  }
  if (!task_.reaches.empty() && !tether_.reaches_all(block_, members, view(trial_))) {
    trial_ = center.position;
    work_ += (60 + 3 * pass) * tether_.solve(block_, members, region, view(trial_), tolerance);
    const double before = cost_at(view(center.position), members);
    if (!(cost_at(view(trial_), members) < before * (1 - std::max(tolerance, 1e-14)))) return false;
  }
  if (trial_ == center.position) return false;
  center.position = trial_;
  return true;
}

double Placer::cost_at(ConstSpan x, Indices members) {
  task_.metric().distances(block_, x, distances_.data());
  work_ +=
      work_of_distances(task_.rules->space, members.size(), 4) - 10 + static_cast<double>(members.size());
  double cost = 0;
  for (std::size_t place = 0; place < members.size(); ++place)
    cost += fines_.cost(members[place], distances_[place]);
  return cost;
}

const std::vector<Index>& Placer::sites_around(Index site) {
  if (around_sites_[site].empty()) list_sites(task_.center_at(site).position, around_sites_[site]);
  return around_sites_[site];
}

const std::vector<Index>& Placer::sites_around_point(Index i) {
  if (around_points_[i].empty()) list_sites(task_.point(i), around_points_[i]);
  return around_points_[i];
}

// Under a gauge that is not symmetric this measures the way back, which is good enough for a shortlist.
void Placer::list_sites(const Place& x, std::vector<Index>& out) {
  task_.metric().distances(task_.sites, view(x), distances_.data());
  const auto is_nearer = [&](Index a, Index b) { return distances_[a] < distances_[b]; };
  for (Index site = 0; site < task_.sites.size(); ++site) {
    if (out.size() == listed_sites) {
      if (!is_nearer(site, out.back())) continue;
      out.pop_back();
    }
    out.insert(std::upper_bound(out.begin(), out.end(), site, is_nearer), site);
  }
  work_ += 1000 + work_of_distances(task_.rules->space, task_.sites.size(), 16);
}

}  // namespace weber::plan
