// What branching decides.
#pragma once

#include <variant>

#include "location/instance.hpp"

namespace weber::location {

enum class Status : std::uint8_t { undecided, open, closed };

/// A point must, or must not, be served by a facility.
struct FixedPair {
  Index point;
  Index facility;
  bool serves;
};

/// At most, or at least, this many of some facilities are open. One that is listed twice counts twice.
struct CountConstraint {
  std::vector<Index> facilities;
  std::size_t count;
  bool at_most;
  bool is_cut = false;  ///< Every solution keeps it.

  /// With this sign, both kinds read sign * open <= sign * count.
  [[nodiscard]] double sign() const { return at_most ? 1 : -1; }
};

/// The branch for "no": at most so many are open, this facility is closed, or it does not serve that point.
using Branching = std::variant<std::monostate, CountConstraint, Index, FixedPair>;

/// Those of one node.
struct Restrictions {
  Restrictions() = default;
  explicit Restrictions(const Instance& instance) : statuses(instance.facilities.size()) {
    std::fill_n(statuses.begin(), instance.fixed_count(), Status::open);
  }

  /// Those of one of its children.
  [[nodiscard]] Restrictions with(const Branching& branching, bool yes) const {
    Restrictions child = *this;
    if (const auto* count = std::get_if<CountConstraint>(&branching)) {
      child.counts.push_back({count->facilities, count->count + (yes ? 1 : 0), !yes});
    } else if (const auto* pair = std::get_if<FixedPair>(&branching)) {
      child.pairs.push_back({pair->point, pair->facility, yes});
      if (yes) child.statuses[pair->facility] = Status::open;
    } else {
      child.statuses[std::get<Index>(branching)] = yes ? Status::open : Status::closed;
    }
    return child;
  }

  std::vector<Status> statuses;
  std::vector<FixedPair> pairs;
  std::vector<CountConstraint> counts;  ///< Their multipliers follow the prices.
};

}  // namespace weber::location
