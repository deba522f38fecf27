#include "search/partition.hpp"

#include <algorithm>

#include "base/parallel.hpp"
#include "geometry/labelling.hpp"
#include "search/parameters.hpp"

namespace weber {

Partition::Partition(const SearchInstance& instance, std::size_t threads)
    : instance_(instance),
      metric_(instance.space.metric()),
      threads_(threads),
      solvers_(threads, CenterSolver(instance.space)),
      clusters_(instance.k(), {PointBlock(instance.space.dimension())}),
      reaches_(instance.space.dimension()),
      saved_clusters_(clusters_),
      rivals_(k()),
      transfers_(k()),
      new_reaches_(k()),
      outcomes_(k()),
      point_(instance.space.dimension()) {
  for (CenterSet* set : {&moved_, &stale_, &saved_, &contested_}) set->has.resize(k());
  reaches_.reset(k());
  saved_reaches_ = reaches_;
}

void Partition::reset(const Rows& centers) {
  const PointBlock& points = instance_.points;
  centers_ = centers;
  const std::vector<Index> labels = nearest_centers(instance_.space, points, centers, threads_);
  std::vector<std::size_t> counts(k());
  for (const Index label : labels) ++counts[label];
  for (Index l = 0; l < k(); ++l) {
    clusters_[l].points.reset(0);
    clusters_[l].points.reserve(counts[l] + counts[l] / 16);
    clusters_[l].cost = 0;
  }
  for (std::size_t i = 0; i < points.size(); ++i) clusters_[labels[i]].points.push(points, i);
  parallel_for(k(), threads_, [&](std::size_t l, std::size_t /*thread*/) {
    const auto own = static_cast<Index>(l);
    reaches_.write(l, centers_[l],
                   metric_.find_transfers(clusters_[l].points, centers_, own, {}, transfers_[l]));
  });
  work_ += instance_.space.work_of_distances(points.size(), k() + 50);
  cost_ = 0;
  recording_ = false;
  for (CenterSet* set : {&moved_, &stale_, &saved_}) set->clear();
  unsettle();
}

void Partition::place(Index center, ConstSpan position) {
  save(center);
  assign(point_, centers_[center]);
  assign(centers_[center], position);
  instance_.regions[center].restore(centers_[center]);
  note_move(center, point_);
  stale_.insert(center);
}

void Partition::force(Index from, Transfer transfer) {
  save(from);
  save(transfer.to);
  PointBlock& source = clusters_[from].points;
  source.read(transfer.point, point_);
  reaches_.set_weight(transfer.to,
                      std::max(reach(transfer.to), metric_.round_trip(centers_[transfer.to], point_)));
  clusters_[transfer.to].points.push(source, transfer.point);
  source.remove(transfer.point);
  stale_.insert(from);
  stale_.insert(transfer.to);
  work_ += 15 + 3 * static_cast<double>(point_.size());
}

void Partition::follow(double tolerance) {
  // A forced point may belong elsewhere even if its new center stays put.
  for (const Index center : stale_.list) moved_.insert(center);
  for (int round = 0; round < 5 && !stale_.list.empty(); ++round) improve(tolerance);
}

bool Partition::settle(double tolerance, const GiveUp& give_up) {
  for (bool first = true; !moved_.list.empty() || !stale_.list.empty(); first = false) {
    const double before = cost_;
    reassign();
    improve(tolerance);
    // The cost before the first round is not that of the changed centers.
    if (give_up(cost_, first ? std::numeric_limits<double>::infinity() : before - cost_)) {
      return moved_.list.empty() && stale_.list.empty();
    }
  }
  if (!recording_) total_costs();
  return true;
}

void Partition::unsettle() {
  for (Index center = 0; center < k(); ++center) stale_.insert(center);
}

// Each cluster checks its points against the moved centers in its reach; if it moved itself, against all.
void Partition::collect_rivals() {
  const auto contest = [&](Index center) {
    if (contested_.insert(center)) rivals_[center].clear();
  };
  contested_.clear();
  for (const Index center : moved_.list) contest(center);
  for (const Index center : moved_.list) {
    contacts_.clear();
    metric_.find_contacts(reaches_, centers_[center], center, contacts_);
    for (const Contact& contact : contacts_) {
      if (contact.may_take) rivals_[center].push_back(contact.center);
      if (!contact.may_lose || moved_.has[contact.center] != 0) continue;
      contest(contact.center);
      rivals_[contact.center].push_back(center);
    }
    work_ += instance_.space.work_of_distances(k(), 1) + 5 * static_cast<double>(contacts_.size());
  }
  moved_.clear();
}

void Partition::reassign() {
  collect_rivals();
  const std::vector<Index>& contested = contested_.list;
  parallel_for(contested.size(), threads_, [&](std::size_t index, std::size_t /*thread*/) {
    const Index l = contested[index];
    new_reaches_[l] = metric_.find_transfers(clusters_[l].points, centers_, l, rivals_[l], transfers_[l]);
  });
  for (const Index l : contested) {
    work_ += instance_.space.work_of_distances(clusters_[l].points.size(), rivals_[l].size() + 1);
    if (!transfers_[l].empty()) save(l);
    reaches_.set_weight(l, new_reaches_[l]);
  }
  for (const Index l : contested) {
    // From the back, so that no removal disturbs the index of a point that has yet to go.
    for (; !transfers_[l].empty(); transfers_[l].pop_back()) force(l, transfers_[l].back());
  }
}

void Partition::improve(double tolerance) {
  indices_ = stale_.list;
  stale_.clear();
  for (const Index l : indices_) save(l);
  parallel_for(indices_.size(), threads_, [&](std::size_t index, std::size_t thread) {
    const Index l = indices_[index];
    outcomes_[l] =
        solvers_[thread].improve(clusters_[l].points, instance_.regions[l], centers_[l], tolerance);
  });
  double highest = cost_;
  for (const Index l : indices_) {
    const CenterSolver::Outcome& outcome = outcomes_[l];
    cost_ += outcome.cost - clusters_[l].cost;
    highest = std::max(highest, cost_);
    clusters_[l].cost = outcome.cost;
    work_ += outcome.passes * instance_.space.work_of_pass(clusters_[l].points.size());
    if (!outcome.settled) stale_.insert(l);
    if (!outcome.moved) continue;
    reaches_.read(l, point_);
    note_move(l, point_);
  }
  if (highest > 1e6 * cost_) total_costs();  // A far point has come and gone, and rounded the rest away.
}

void Partition::note_move(Index center, ConstSpan from) {
  reaches_.write(center, centers_[center], reach(center) + metric_.round_trip(centers_[center], from));
  moved_.insert(center);
}

Indices Partition::neighbours(Index center) {
  contacts_.clear();
  metric_.find_contacts(reaches_, centers_[center], center, contacts_);
  work_ += instance_.space.work_of_distances(k(), 1);
  indices_.clear();
  for (const Contact& contact : contacts_) indices_.push_back(contact.center);
  return indices_;
}

void Partition::begin() {
  recording_ = true;
  saved_cost_ = cost_;
}

void Partition::commit() {
  recording_ = false;
  saved_.clear();
  total_costs();
}

void Partition::rollback() {
  for (const Index l : saved_.list) {
    std::swap(clusters_[l], saved_clusters_[l]);
    reaches_.copy(l, saved_reaches_, l);
    reaches_.read(l, centers_[l]);
  }
  cost_ = saved_cost_;
  recording_ = false;
  for (CenterSet* set : {&moved_, &stale_, &saved_}) set->clear();
}

bool Partition::keep_below(double limit, const std::function<bool()>& must_stop) {
  std::size_t rounds = 0;
  const auto give_up = [&](double cost, double saved) {
    return cost - tuning::rounds_to_wait * saved > limit || ++rounds > tuning::max_rounds || must_stop();
  };
  const bool kept = settle(tuning::move_tolerance, std::ref(give_up)) && cost_ < limit;
  kept ? commit() : rollback();
  return kept;
}

void Partition::save(Index center) {
  if (!recording_ || !saved_.insert(center)) return;
  saved_clusters_[center] = clusters_[center];
  saved_reaches_.copy(center, reaches_, center);
  work_ += instance_.space.work_of_distances(clusters_[center].points.size(), 2);
}

// Afresh, since the running sum collects rounding errors.
void Partition::total_costs() {
  cost_ = 0;
  for (const Cluster& cluster : clusters_) cost_ += cluster.cost;
}

}  // namespace weber
