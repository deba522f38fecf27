// Metric for any gauge, symmetric or not.
#include <algorithm>
#include <stdexcept>

#include "kernels/block_gauge.hpp"
#include "kernels/metric.hpp"
#include "weber/gauge.hpp"

namespace weber {
namespace {

class GeneralMetric final : public Metric {
 public:
  explicit GeneralMetric(const GaugeFunction& gauge) : gauge_(gauge), block_(make_block_gauge(gauge)) {}

  void distances(const PointBlock& points, ConstSpan center, double* out) const override {
    block_->values(points, center, 1, out);
  }

  void nearest(const PointBlock& points, const Rows& centers, Indices candidates, Index* labels,
               double* out) const override {
    distances(points, centers[candidates[0]], out);
    std::fill_n(labels, points.size(), candidates[0]);
    for (const Index candidate : candidates.subspan(1)) {
      const double* offered = measured(Use::rival, points, centers[candidate], 1);
      for (std::size_t i = 0; i < points.size(); ++i) {
        labels[i] = offered[i] < out[i] ? candidate : labels[i];
        out[i] = std::min(out[i], offered[i]);
      }
    }
  }

  double find_transfers(const PointBlock& points, const Rows& centers, Index own, Indices rivals,
                        std::vector<Transfer>& out) const override {
    thread_local std::vector<Index> winners;
    thread_local std::vector<Index> candidates;
    winners.resize(points.padded_size());
    candidates.assign(1, own);
    candidates.insert(candidates.end(), rivals.begin(), rivals.end());
    double* way_out = memory(Use::way_out, points.padded_size());
    nearest(points, centers, candidates, winners.data(), way_out);
    const double* way_back = measured(Use::way_back, points, centers[own], -1);
    double reach = 0;
    for (Index i = 0; i < points.size(); ++i) {
      if (winners[i] == own) {
        reach = std::max(reach, way_out[i] + way_back[i]);
      } else {
        out.push_back({i, winners[i]});
      }
    }
    return reach;
  }

  [[nodiscard]] double round_trip(ConstSpan a, ConstSpan b) const override {
    const Span offset{memory(Use::way_out, a.size()), a.size()};
    for (std::size_t j = 0; j < a.size(); ++j) offset[j] = a[j] - b[j];
    const double way_out = gauge_.value(offset);
    scale(offset, -1);
    return way_out + gauge_.value(offset);
  }

  void find_contacts(const PointBlock& centers, ConstSpan position, Index own,
                     std::vector<Contact>& out) const override {
    const double* way_out = measured(Use::way_out, centers, position, 1);
    const double* way_back = measured(Use::way_back, centers, position, -1);
    for (Index other = 0; other < centers.size(); ++other) {
      const Contact contact{other, way_back[other] < centers.weight(own),
                            way_out[other] < centers.weight(other)};
      if (other != own && (contact.may_take || contact.may_lose)) out.push_back(contact);
    }
  }

  double cost(const PointBlock& points, ConstSpan x, Span subgradient) const override {
    return block_->cost(points, x, subgradient);
  }

  Pull pull(const PointBlock& /*points*/, ConstSpan /*x*/, Span /*gradient*/) const override {
    throw std::logic_error("Weiszfeld's step needs the l2 gauge");
  }

  [[nodiscard]] double effort() const override { return block_->effort(); }

 private:
  enum class Use { way_out, way_back, rival };

  /// The calling thread's array for one use.
  static double* memory(Use use, std::size_t size) {
    thread_local std::vector<double> arrays[3];
    std::vector<double>& array = arrays[static_cast<int>(use)];
    if (array.size() < size) array.resize(size);
    return array.data();
  }

  const double* measured(Use use, const PointBlock& points, ConstSpan x, double direction) const {
    double* values = memory(use, points.padded_size());
    block_->values(points, x, direction, values);
    return values;
  }

  const GaugeFunction& gauge_;
  std::unique_ptr<BlockGauge> block_;
};

}  // namespace

std::unique_ptr<Metric> make_metric(const GaugeFunction& gauge) {
  return std::make_unique<GeneralMetric>(gauge);
}

}  // namespace weber
