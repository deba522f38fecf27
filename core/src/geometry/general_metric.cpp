// Metric for any gauge, symmetric or not, one pair of point and center at a time.
#include <algorithm>
#include <limits>
#include <stdexcept>

#include "geometry/metric.hpp"
#include "weber/gauge.hpp"

namespace weber {
namespace {

/// A thread's own memory for the arguments of the gauge.
Span scratch_vector(std::size_t which, std::size_t n) {
  thread_local std::vector<double> memory[2];
  memory[which].resize(n);
  return memory[which];
}

class GeneralMetric final : public Metric {
 public:
  explicit GeneralMetric(const GaugeFunction& gauge) : gauge_(gauge) {}

  void distances(const PointBlock& points, ConstSpan center, double* out) const override {
    const Span offset = scratch_vector(0, center.size());
    for (std::size_t i = 0; i < points.size(); ++i) out[i] = measure(center, points, i, offset);
  }

  void nearest(const PointBlock& points, const Rows& centers, Indices candidates, Index* labels,
               double* out) const override {
    const Span offset = scratch_vector(0, centers.dimension());
    for (std::size_t i = 0; i < points.size(); ++i) {
      labels[i] = candidates[0];
      out[i] = std::numeric_limits<double>::infinity();
      hold_contest(points, i, centers, candidates, offset, labels[i], out[i]);
    }
  }

  double find_transfers(const PointBlock& points, const Rows& centers, Index own, Indices rivals,
                        std::vector<Transfer>& out) const override {
    const Span offset = scratch_vector(0, centers.dimension());
    double reach = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
      Index winner = own;
      double least = measure(centers[own], points, i, offset);
      const double way_back = reversed(offset);
      hold_contest(points, i, centers, rivals, offset, winner, least);
      if (winner == own) {
        reach = std::max(reach, least + way_back);
      } else {
        out.push_back({static_cast<Index>(i), winner});
      }
    }
    return reach;
  }

  [[nodiscard]] double round_trip(ConstSpan a, ConstSpan b) const override {
    const Span offset = scratch_vector(0, a.size());
    for (std::size_t j = 0; j < a.size(); ++j) offset[j] = a[j] - b[j];
    const double way_out = gauge_.value(offset);
    return way_out + reversed(offset);
  }

  void find_contacts(const PointBlock& centers, ConstSpan position, Index own,
                     std::vector<Contact>& out) const override {
    const Span offset = scratch_vector(0, position.size());
    for (Index other = 0; other < centers.size(); ++other) {
      if (other == own) continue;
      const bool may_lose = measure(position, centers, other, offset) < centers.weight(other);
      const bool may_take = reversed(offset) < centers.weight(own);
      if (may_take || may_lose) out.push_back({other, may_take, may_lose});
    }
  }

  double cost(const PointBlock& points, ConstSpan x, Span subgradient) const override {
    const Span offset = scratch_vector(0, x.size());
    const Span slope = scratch_vector(1, x.size());
    std::ranges::fill(subgradient, 0.0);
    double total = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
      for (std::size_t j = 0; j < x.size(); ++j) offset[j] = x[j] - points.coordinate(i, j);
      gauge_.subgradient(offset, slope);
      total += points.weight(i) * dot(slope, offset);  // A gauge is homogeneous, so this is its value.
      add_scaled(subgradient, points.weight(i), slope);
    }
    return total;
  }

  Pull pull(const PointBlock& /*points*/, ConstSpan /*x*/, Span /*gradient*/) const override {
    throw std::logic_error("Weiszfeld's step needs the l2 gauge");
  }

  [[nodiscard]] double effort() const override { return 20; }

 private:
  double measure(ConstSpan center, const PointBlock& points, std::size_t i, Span offset) const {
    for (std::size_t j = 0; j < center.size(); ++j) offset[j] = center[j] - points.coordinate(i, j);
    return gauge_.value(offset);
  }

  [[nodiscard]] double reversed(Span offset) const {
    scale(offset, -1);
    return gauge_.value(offset);
  }

  void hold_contest(const PointBlock& points, std::size_t i, const Rows& centers, Indices candidates,
                    Span offset, Index& winner, double& least) const {
    for (const Index candidate : candidates) {
      if (const double value = measure(centers[candidate], points, i, offset); value < least) {
        least = value;
        winner = candidate;
      }
    }
  }

  const GaugeFunction& gauge_;
};

}  // namespace

std::unique_ptr<Metric> make_metric(const GaugeFunction& gauge) {
  return std::make_unique<GeneralMetric>(gauge);
}

}  // namespace weber
