#pragma once

#include "kernels/float_rows.hpp"
#include "wide/float_points.hpp"

namespace weber {

/// In the units of Budget: one product of a point with a panel, and one look at a point's row.
inline double work_of_product(std::size_t n) {
  return 8 + 0.3 * static_cast<double>(n);
}
inline double work_of_row(std::size_t n) {
  return 12 + 0.25 * static_cast<double>(n);
}

/// Finds the points that another center would serve better. As in Yinyang k-means (Ding et al., 2015), each
/// point keeps a lower bound on its distance to each group of centers, and skips the groups that have not
/// come close enough since.
class YinyangFilter {
 public:
  struct Move {
    Index point;  ///< In the draw.
    Index center;
  };

  /// What it needs to know of the clusters.
  struct View {
    const Floats& centers;
    const std::vector<Index>& labels;
    /// Per unit of a point's weight: what each center takes off the distance of a newcomer, and adds to that
    /// of a member.
    const std::vector<float>& discounts;
  };

  /// For up to `capacity` centers.
  YinyangFilter(const FloatPoints& points, const Sample& draw, std::size_t capacity);

  /// In the order of the points. Adds to `work`.
  std::vector<Move> find(const View& view, std::size_t threads, double& work);
  /// The point has another center than the bounds assume.
  void forget(Index point, Index old_center);

 private:
  struct Batch;

  void pack(const View& view, std::size_t threads);
  void ask(const View& view, Index point, Batch& batch);
  void answer(Batch& batch);
  [[nodiscard]] std::size_t group_of(std::size_t center) const {
    return center / (Panels::width * group_panels_);
  }

  const FloatPoints* points_;
  const Sample* draw_;
  const RowKernels* kernels_ = &RowKernels::best();
  std::size_t group_panels_;
  std::size_t groups_;

  Panels panels_;
  Floats packed_;  ///< The centers in the panels.
  Floats discounts_;
  // Bounds are stored with the way that the centers had gone by then, so a move need not touch them.
  std::vector<float> drifts_;
  std::vector<float> group_total_drifts_;
  std::vector<float> group_discounts_;  ///< The largest.
  std::vector<float> group_drifts_;     ///< What to take off a stored bound: infinite with a new center.
  std::vector<float> upper_;
  std::vector<float> lower_;
};

}  // namespace weber
