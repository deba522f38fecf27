#pragma once

#include <utility>

#include "wide/yinyang.hpp"

namespace weber {

/// Centers with their points, in single precision. A copy is a state to come back to.
///
/// Weiszfeld's quadratic, with the weight w / d for each point, bounds w |x - a| from above and touches it at
/// today's distance d. Its minimum is a weighted mean, so when a point comes or goes, the center's new
/// position and the change in cost have closed forms.
class Clusters {
 public:
  enum class Rule {
    jump,      ///< Points go to their nearest center. The centers stay until `refresh`.
    nearest,   ///< The same, but the centers follow each move.
    cheapest,  ///< Hartigan's rule, which also counts what a move does to the two centers.
  };

  struct Cluster {
    double weight = 0;
    double cost = 0;
    double stiffness = 0;
    float closest = 0;  ///< The distance of its nearest point.
    bool stale = true;
  };

  /// Gives each point to its nearest center. There may come to be `capacity` centers.
  Clusters(const FloatPoints& points, const Sample& draw, Floats centers, std::size_t capacity,
           std::size_t threads);

  /// Returns how many points changed their center.
  std::size_t sweep(Rule rule);
  /// Measures the stale clusters, and takes a Weiszfeld step in each where that saves more than `least_gain`.
  /// Returns whether none moved.
  bool refresh(double least_gain);

  /// Has the next `refresh` look at every cluster again, as it must for a finer tolerance.
  void unsettle();

  /// Each center goes on by this share of its way from `before`.
  void push_on(const Floats& before, float share);
  /// A new center, this share of the way from a point's center to the point.
  void add_center(Index point, float share);
  struct Merger {
    Index kept;
    Index dropped;
    float share;  ///< Of the way from the one to the other, at which the joint center begins.
  };
  /// No center may be in two. The last centers take the places of the dropped ones.
  void merge(const std::vector<Merger>& mergers);

  [[nodiscard]] std::size_t k() const { return clusters_.size(); }
  [[nodiscard]] std::size_t dimension() const { return points_->dimension(); }
  [[nodiscard]] const Sample& draw() const { return *draw_; }
  [[nodiscard]] const Floats& centers() const { return centers_; }
  [[nodiscard]] const float* center(std::size_t l) const { return &centers_[l * dimension()]; }
  [[nodiscard]] const std::vector<Index>& labels() const { return labels_; }
  // These are as of the last refresh.
  [[nodiscard]] const Cluster& operator[](std::size_t l) const { return clusters_[l]; }
  [[nodiscard]] float distance(Index point) const {
    return draw_->weights[point] / weiszfeld_weights_[point];
  }
  [[nodiscard]] double cost() const { return cost_; }

  [[nodiscard]] std::size_t threads() const { return threads_; }
  /// The work since the last call.
  double take_work() { return std::exchange(work_, 0); }
  void add_work(double work) { work_ += work; }

 private:
  struct Piece;

  float* place(std::size_t l) { return &centers_[l * dimension()]; }
  bool try_move(const YinyangFilter::Move& move, Rule rule);
  void relabel(Index point, Index center);
  void measure(Piece& piece, Indices members, float* pull);
  bool step(Index l, std::span<const Piece> pieces, float* pulls, double least_gain);

  const FloatPoints* points_;
  const Sample* draw_;
  const RowKernels* kernels_ = &RowKernels::best();
  std::size_t threads_;
  Floats centers_;
  std::vector<Cluster> clusters_;
  std::vector<Index> labels_;
  std::vector<float> weiszfeld_weights_;
  YinyangFilter filter_;
  double cost_ = 0;
  double work_ = 0;
};

}  // namespace weber
