#pragma once

#include <vector>

#include "base/generator.hpp"
#include "search/partition.hpp"

namespace weber {

/// Partition crossover (after Whitley, Hains and Howe, 2009). Two good solutions agree on most centers, and
/// differ in patches that hardly affect each other. It takes one patch over from a donor, so a solution can
/// collect the better version of each.
class Crossover {
 public:
  Crossover(Partition& partition, Generator& generator);

  /// Finds the centers that the partition and the donor do not share. Returns how many each has.
  std::size_t compare(const Rows& donor);
  /// Replaces a random patch of those by the donor's, and leaves the partition to be settled.
  void make();

 private:
  struct Member {
    ConstSpan position;
    Index center;  ///< The partition's own center, or `from_donor`.
    double gap;    ///< To the patch so far.
  };
  static constexpr Index from_donor = ~Index{0};

  /// Moves a connected patch to the front of members_, with as many own centers as the donor's. Returns its
  /// size.
  std::size_t grow_patch();

  Partition& partition_;
  Generator& generator_;
  std::vector<Member> members_;
};

}  // namespace weber
