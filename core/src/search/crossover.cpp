#include "search/crossover.hpp"

#include <algorithm>

#include "geometry/labelling.hpp"

namespace weber {
namespace {

std::vector<Index> nearest_among(const Space& space, const Rows& from, const Rows& to) {
  PointBlock block(space.dimension());
  for (std::size_t l = 0; l < from.size(); ++l) block.push(from[l], 1);
  return nearest_centers(space, block, to, 1);
}

}  // namespace

Crossover::Crossover(Partition& partition, Generator& generator)
    : partition_(partition), generator_(generator) {}

std::size_t Crossover::compare(const Rows& donor) {
  const Space& space = partition_.instance().space;
  const Rows& own = partition_.centers();
  const std::vector<Index> theirs = nearest_among(space, own, donor);
  const std::vector<Index> ours = nearest_among(space, donor, own);
  partition_.add_work(2 * space.work_of_distances(own.size(), own.size() + 50));

  // Centers count as shared when they are each other's nearest, and close. How close varies from call to
  // call.
  const double closeness = 0.01 * std::pow(20, generator_.uniform());
  std::vector<char> shared(own.size());
  members_.clear();
  for (Index l = 0; l < own.size(); ++l) {
    const bool fixed = partition_.instance().regions[l].is_fixed();
    const bool close = space.metric().round_trip(own[l], donor[theirs[l]]) <= closeness * partition_.reach(l);
    if (ours[theirs[l]] == l && close) {
      shared[theirs[l]] = 1;
    } else if (!fixed) {
      members_.push_back({own[l], l, 0});
    }
  }
  const std::size_t differences = members_.size();
  for (Index l = 0; l < donor.size() && members_.size() < 2 * differences; ++l) {
    if (shared[l] == 0) members_.push_back({donor[l], from_donor, 0});
  }
  return differences;
}

void Crossover::make() {
  const auto patch = std::span{members_}.first(grow_patch());
  std::stable_partition(patch.begin(), patch.end(), [](const Member& m) { return m.center != from_donor; });
  const auto theirs = patch.last(patch.size() / 2);
  // Short trips keep the reaches, and so the repair, small.
  for (std::size_t i = 0; i < theirs.size(); ++i) {
    const auto gap = [&](const Member& m) { return squared_distance(m.position, patch[i].position); };
    std::swap(theirs[i], *std::ranges::min_element(theirs.subspan(i), {}, gap));
    partition_.place(patch[i].center, theirs[i].position);
  }
}

// Prim's algorithm from a random member: the patch fills one connected difference before it leaps to the
// next.
std::size_t Crossover::grow_patch() {
  const std::size_t count = members_.size();
  const double wanted = std::pow(static_cast<double>(count), generator_.uniform());
  for (Member& member : members_) member.gap = std::numeric_limits<double>::infinity();
  std::swap(members_[0], members_[generator_.below(count)]);
  const bool may_leap = generator_.flip();

  std::size_t size = 0;
  int surplus = 0;
  for (bool leapt = false; size < count;) {
    const Member& newest = members_[size++];
    surplus += newest.center == from_donor ? 1 : -1;
    const bool large_enough = static_cast<double>(size) >= wanted;
    if (size == count || (surplus == 0 && large_enough)) break;
    const auto rest = std::span{members_}.subspan(size);
    if (may_leap && large_enough && !leapt) {  // The center that this patch lacks may be spare anywhere else.
      leapt = true;
      for (Member& member : rest) member.gap = std::numeric_limits<double>::infinity();
      std::swap(rest[0], rest[generator_.below(rest.size())]);
      continue;
    }
    for (Member& member : rest)
      member.gap = std::min(member.gap, squared_distance(member.position, newest.position));
    std::swap(rest[0], *std::ranges::min_element(rest, {}, &Member::gap));
  }
  partition_.add_work(static_cast<double>(size * count * (2 + members_[0].position.size())));
  return size;
}

}  // namespace weber
