// A proof that no solution costs less than some number. docs/proofs.md gives the mathematics.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "weber/problem.hpp"

namespace weber {

struct Certificate {
  /// Some of the solutions. They are either split in two, or bounded by prices.
  struct Branch {
    /// Of a split. The first half has at most `count` centers that are not fixed in the box min <= x < max,
    /// and the second has more. On the globe, x is a unit vector.
    std::vector<Branch> halves{};
    std::vector<double> min{};
    std::vector<double> max{};
    std::size_t count = 0;

    std::vector<double> prices{};    ///< One for each point.
    std::vector<double> tolls{};     ///< One for each split above this branch, from the top.
    std::vector<double> ceilings{};  ///< One for each center: the most that it can gain. 0 if it is fixed.
    std::vector<double> hint{};      ///< Optional: a place whose tangents confirm the ceilings at once.
  };

  /// A bound for the problem, or for its shadow on some of the axes, where the centers have no sets.
  struct Part {
    std::vector<std::size_t> axes{};  ///< Empty for the problem itself.
    Branch solutions{};
  };

  double lower_bound = 0;
  /// Under an lp norm, the bounds for separate axes combine by that norm. No part proves a bound of 0.
  std::vector<Part> parts{};
};

struct CertificateCheck {
  bool holds = false;
  std::string flaw{};      ///< Why not.
  double proven = 0;       ///< What the prices prove, if it holds: at least the bound that is claimed.
  std::size_t leaves = 0;  ///< The branches that have prices.
};

/// Shares no code with the prover but the gauge. 0 threads are all cores.
[[nodiscard]] CertificateCheck check_certificate(const Problem& problem, const Certificate& certificate,
                                                 std::size_t threads = 0);

}  // namespace weber
