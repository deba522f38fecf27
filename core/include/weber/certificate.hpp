// A proof that no solution costs less than some number. docs/proofs.md gives the mathematics.
#pragma once

#include <cstddef>
#include <optional>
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

  /// Some of the points, so far from the others that no center gains from both.
  struct Component {
    std::vector<std::size_t> points{};
    /// Each bounds the cost of these points for any number of centers. Its leaves have a price for each of
    /// them, and one ceiling.
    std::vector<Branch> solutions{};
  };

  /// A bound for the problem, or for its shadow on some of the axes, where the centers have no sets.
  struct Part {
    std::vector<std::size_t> axes{};  ///< Empty for the problem itself.
    Branch solutions{};
    std::vector<Component> components{};  ///< If there are any, they take the place of `solutions`.
  };

  /// Some of the solutions of a problem with terms. A question may split them: the cases for "no" come next
  /// in the list, and then those for "yes". Facilities count from 0: the fixed centers, then one that takes
  /// the unserved points if there may be any, then the sites.
  struct Case {
    /// The most that a center which may lie anywhere can gain, after tolls.
    struct Ceiling {
      double gain = 0;
      std::vector<double> min{};  ///< A box that is best halved first. Any box will do.
      std::vector<double> max{};
    };

    /// Each list has a price for each point, then one for any minimum coverage, and then a toll for each
    /// question about a count above this case. With sites, each in turn bounds the case or settles some of
    /// its sites. Without, a last case has one.
    std::vector<std::vector<double>> prices{};
    std::optional<Ceiling> ceiling{};

    /// Is this facility used, or, with a point, does it serve that point?
    std::optional<std::size_t> facility{};
    std::optional<std::size_t> point{};
    /// Are more than this many of `facilities` used? Without sites: do more than this many of the centers
    /// that are not fixed lie in the box min <= x < max?
    std::optional<std::size_t> count{};
    std::vector<std::size_t> facilities{};
    std::vector<double> min{};
    std::vector<double> max{};

    [[nodiscard]] bool asks() const { return facility || count; }
  };

  /// Where the fewest centers are wanted. Under minimax: that k centers are too few to bring each point
  /// nearer than the lower bound.
  struct Count {
    /// A site that is not needed, since another facility reaches all of its points that are left. Or a point
    /// that can be ignored, since each facility left that reaches the other point reaches it too.
    struct Dominated {
      bool is_site = false;
      std::size_t index = 0;
      std::size_t by = 0;
    };

    std::size_t least = 0;  ///< No solution has fewer.
    std::size_t most = 0;   ///< The lower bound holds for the solutions that have at most this many.
    std::vector<Case>
        cases{};  ///< With sites: a bound on their number, as if each cost 1 and distances nothing.
    std::vector<std::size_t> apart{};    ///< Without: points of which no two can share a center.
    std::vector<Dominated> dominated{};  ///< In order. The cases leave these sites closed.
  };

  double lower_bound = 0;
  /// Under an lp norm, the bounds for separate axes combine by that norm. No part proves a bound of 0.
  /// They ignore a problem's terms, but for its rates and for costs that no solution can avoid.
  std::vector<Part> parts{};
  std::vector<Case> cases{};
  std::optional<Count> count{};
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
