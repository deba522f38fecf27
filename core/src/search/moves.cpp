#include "search/moves.hpp"

#include "search/parameters.hpp"

namespace weber {

Moves::Moves(Partition& partition, Generator& generator)
    : partition_(partition),
      generator_(generator),
      space_(partition.instance().space),
      all_(indices_below(partition.k())),
      position_(space_.dimension()) {
  for (const Index center : all_) {
    const Region& region = partition.instance().regions[center];
    if (region.is_fixed()) continue;
    movable_.push_back(center);
    if (!region.is_free()) constrained_.push_back(center);
  }
}

void Moves::make_any(double tolerance) {
  partition_.add_work(200);
  if (movable_.empty()) return;
  if (!constrained_.empty() && generator_.chance(tuning::exchange_regions)) return exchange();
  const double kind = generator_.uniform();
  if (kind < tuning::far_relocation) return relocate_far();
  if (kind < tuning::far_relocation + tuning::near_relocation) return relocate_near();
  shift_border(tolerance);
}

void Moves::relocate_far() {
  const auto most_draws = static_cast<std::size_t>(std::min(10.0, 1 + partition_.k() / 2.0));
  Index cheapest = generator_.pick(movable_);
  if (std::size_t draws = generator_.below(most_draws); draws > 0) {
    for (double least = loss_without(cheapest); draws > 0; --draws) {
      const Index center = generator_.pick(movable_);
      if (const double loss = loss_without(center); loss < least) {
        least = loss;
        cheapest = center;
      }
    }
  }
  place_in(cheapest, costly_cluster(1 + generator_.below(most_draws)));
}

bool Moves::relocate_surest() {
  const Index costliest = *std::ranges::max_element(all_, {}, [&](Index l) { return partition_.cost(l); });
  Index cheapest = costliest;
  double least = partition_.cost(costliest);
  for (const Index center : movable_) {
    if (const double loss = center != costliest ? loss_without(center) : least; loss < least) {
      least = loss;
      cheapest = center;
    }
  }
  if (cheapest != costliest) place_in(cheapest, costliest);
  return cheapest != costliest;
}

void Moves::relocate_near() {
  const Index center = generator_.pick(movable_);
  const Indices neighbours = partition_.neighbours(center);
  place_in(center, neighbours.empty() || generator_.flip() ? center : generator_.pick(neighbours));
}

void Moves::shift_border(double tolerance) {
  const Index from = generator_.pick(all_);
  const std::size_t size = partition_.points(from).size();
  if (size == 0 || partition_.k() == 1) return relocate_near();
  loss_without(from);

  // The narrowest of a few margins picks the neighbour. The points with narrower ones may go along.
  std::size_t chosen = generator_.below(size);
  const auto draws = static_cast<std::size_t>(std::pow(static_cast<double>(size), generator_.uniform()));
  for (std::size_t draw = 0; draw < draws; ++draw) {
    if (const std::size_t other = generator_.below(size); margins_[other] < margins_[chosen]) chosen = other;
  }
  const bool alone = generator_.chance(tuning::shift_one_point);
  for (std::size_t i = size; i-- > 0;) {
    if (i == chosen || (!alone && seconds_[i] == seconds_[chosen] && margins_[i] < margins_[chosen])) {
      partition_.force(from, {static_cast<Index>(i), seconds_[chosen]});
    }
  }
  partition_.follow(tolerance);
}

void Moves::exchange() {
  const Index first = generator_.pick(constrained_);
  const Index second = generator_.pick(movable_);
  if (first == second) return relocate_near();
  assign(position_, partition_.centers()[first]);
  partition_.place(first, partition_.centers()[second]);
  partition_.place(second, position_);
}

bool Moves::relocate_empty() {
  bool moved = false;
  for (const Index center : movable_) {
    if (!partition_.points(center).empty() || !partition_.instance().regions[center].is_free()) continue;
    place_in(center, costly_cluster(4 * partition_.k()));
    moved = true;
  }
  return moved;
}

double Moves::loss_without(Index center) {
  const PointBlock& points = partition_.points(center);
  Indices rivals = partition_.neighbours(center);
  if (rivals.size() < 2) {  // A cluster on its own has its second centers out of reach.
    others_ = all_;
    others_.erase(others_.begin() + center);
    rivals = others_;
  }
  if (rivals.empty()) return 0;
  distances_.resize(points.padded_size());
  margins_.resize(points.padded_size());
  seconds_.resize(points.padded_size());
  space_.metric().distances(points, partition_.centers()[center], distances_.data());
  space_.metric().nearest(points, partition_.centers(), rivals, seconds_.data(), margins_.data());
  partition_.add_work(space_.work_of_distances(points.size(), rivals.size() + 12));
  double loss = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    margins_[i] -= distances_[i];
    loss += points.weight(i) * margins_[i];
  }
  return loss;
}

Index Moves::costly_cluster(std::size_t draws) {
  Index costliest = generator_.pick(all_);
  for (; draws > 1; --draws) {
    if (const Index other = generator_.pick(all_); partition_.cost(other) > partition_.cost(costliest))
      costliest = other;
  }
  return costliest;
}

void Moves::place_in(Index center, Index cluster) {
  if (partition_.cost(cluster) == 0) cluster = costly_cluster(8);
  const PointBlock& points = partition_.points(cluster);
  if (points.empty()) return;
  distances_.resize(points.padded_size());
  space_.metric().distances(points, partition_.centers()[cluster], distances_.data());
  partition_.add_work(space_.work_of_distances(points.size(), 8));
  double left = generator_.uniform() * partition_.cost(cluster);
  std::size_t i = 0;
  for (; i + 1 < points.size() && left >= points.weight(i) * distances_[i]; ++i)
    left -= points.weight(i) * distances_[i];
  points.read(i, position_);
  if (const auto n = static_cast<double>(position_.size()); n > 3 && generator_.chance(1 - 2 / n)) {
    // In many dimensions each point is far from all others, so a center on it would win nothing else. A short
    // step towards it splits the cluster.
    const double share = std::pow(0.3 / n, 0.3 + 0.7 * generator_.uniform());
    scale(position_, share);
    add_scaled(position_, 1 - share, partition_.centers()[cluster]);
  }
  partition_.place(center, position_);
  if (partition_.instance().regions[center].is_free() || center == cluster || generator_.flip()) return;
  // Its region may keep the center too far off to win a point, until it is made to serve one.
  partition_.force(cluster, {static_cast<Index>(i), center});
  partition_.follow(1e-6);
}

}  // namespace weber
