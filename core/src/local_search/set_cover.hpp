#pragma once

#include "base/budget.hpp"
#include "location/instance.hpp"
#include "weber/certificate.hpp"

namespace weber::location {

/// Which facility reaches which point. Without limits on loads, that alone decides how few will do.
struct SetCover {
  using Lists = std::vector<std::vector<Index>>;

  /// Whether any open facilities that reach all points make a solution.
  [[nodiscard]] static bool decides(const Instance& instance) {
    return instance.has_sites() && !instance.limits_loads && !instance.has_min_coverage();
  }
  /// Nothing if the pairs within reach are too many to list.
  [[nodiscard]] static std::optional<SetCover> of(const Instance& instance, Budget& budget);

  /// Removes the points that a fixed center reaches, and then dominated points and sites in turn (Toregas and
  /// ReVelle, 1973). Some smallest cover is left, and at least the instance's least number of facilities.
  void reduce(const Instance& instance, Budget& budget);
  /// Facilities that are left, and reach all that these do. There are at least `least`.
  [[nodiscard]] std::vector<Index> stand_ins(Indices open, std::size_t least) const;

  std::vector<Index> points;  ///< Those that are left.
  std::vector<Index> facilities;
  Lists points_of;  ///< In order. Empty for those that are gone.
  Lists facilities_of;
  std::vector<Certificate::Count::Dominated> dominated{};
};

}  // namespace weber::location
