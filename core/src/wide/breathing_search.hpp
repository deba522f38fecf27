#pragma once

#include "base/budget.hpp"
#include "wide/clusters.hpp"

namespace weber {

/// Improves one solution on one draw of the points.
class BreathingSearch {
 public:
  struct Setting {
    const FloatPoints& points;
    const Sample& draw;
    std::size_t k;
    Budget& budget;
    std::size_t threads;
  };

  /// Without centers, it grows them from one. `work` is for all but `converge`.
  BreathingSearch(const Setting& setting, const Floats& centers, double work, std::uint64_t seed);

  /// Hartigan's rule, until a round saves less than this share of the cost, or `work` more is spent.
  void descend(double tolerance, double work);
  /// Keeps each breath that lowers the cost. Returns true if it ended by `patience` failures in a row.
  bool breathe(std::size_t depth, double patience);
  /// The plain alternation with momentum, until it is slow or `work` more is spent.
  void accelerate(double work);
  /// Until each point has its nearest center and each center is at rest, or the time is up.
  void converge();

  [[nodiscard]] const Clusters& clusters() const { return clusters_; }

 private:
  static Clusters first_clusters(const Setting& setting, const Floats& centers);
  void grow();
  /// Returns whether nothing changed.
  bool round(Clusters::Rule rule, double least_gain);
  bool try_breath(std::size_t depth);
  /// Reports the work, and notes whether the time is up.
  double check_in();

  Setting setting_;
  Generator generator_;
  Clusters clusters_;
  double work_;
  double spent_ = 0;
  bool late_ = false;
};

}  // namespace weber
