#include <algorithm>
#include <limits>
#include <utility>

#include "kernels/data_term.hpp"
#include "weber/gauge.hpp"

namespace weber {
namespace {

class GeneralDataTerm final : public DataTerm {
 public:
  GeneralDataTerm(const GaugeFunction& gauge, PointBlock points, std::size_t k)
      : gauge_(gauge),
        points_(std::move(points)),
        offset_(points_.dimension()),
        scaled_(offset_),
        dual_(offset_),
        distances_(k),
        serves_(k) {}

  void gradient(const Rows& centers, double mu, Rows& out) override {
    std::ranges::fill(out.flat(), 0.0);
    std::fill(serves_.begin(), serves_.end(), false);
    for (std::size_t i = 0; i < points_.size(); ++i) {
      const std::size_t nearest = measure(centers, i);
      serves_[nearest] = true;
      for (std::size_t l = 0; l < centers.size(); ++l) {
        project(offset(centers[l], i), mu);
        add_scaled(out[l], points_.weight(i), dual_);
        if (l == nearest) continue;
        gauge_.subgradient(offset_, dual_);
        add_scaled(out[l], -points_.weight(i), dual_);
      }
    }
  }

  [[nodiscard]] bool is_stray(std::size_t center) const override { return !serves_[center]; }

  double cost(const Rows& centers) override {
    double total = 0;
    for (std::size_t i = 0; i < points_.size(); ++i)
      total += points_.weight(i) * distances_[measure(centers, i)];
    return total;
  }

  double smoothed_cost(const Rows& centers, double mu) override {
    double total = 0;
    for (std::size_t i = 0; i < points_.size(); ++i) {
      double term = distances_[measure(centers, i)];
      for (std::size_t l = 0; l < centers.size(); ++l)
        term += smoothed(offset(centers[l], i), mu) - distances_[l];
      total += points_.weight(i) * term;
    }
    return total;
  }

  double released_cost(const Rows& centers, double mu) override {
    double total = 0;
    for (std::size_t l = 0; l < centers.size(); ++l) {
      double least = std::numeric_limits<double>::infinity();
      for (std::size_t i = 0; i < points_.size(); ++i)
        least = std::min(least, smoothed(offset(centers[l], i), mu));
      total += least;
    }
    return total;
  }

 private:
  ConstSpan offset(ConstSpan center, std::size_t i) {
    for (std::size_t j = 0; j < offset_.size(); ++j) offset_[j] = center[j] - points_.coordinate(i, j);
    return offset_;
  }

  /// Fills distances_ for point i, and returns its nearest center.
  std::size_t measure(const Rows& centers, std::size_t i) {
    for (std::size_t l = 0; l < centers.size(); ++l) distances_[l] = gauge_.value(offset(centers[l], i));
    return std::ranges::min_element(distances_) - distances_.begin();
  }

  void project(ConstSpan v, double mu) {
    for (std::size_t j = 0; j < v.size(); ++j) scaled_[j] = v[j] / mu;
    gauge_.project_onto_polar(scaled_, dual_);
  }

  double smoothed(ConstSpan v, double mu) {
    project(v, mu);
    return dot(v, dual_) - mu / 2 * dot(dual_, dual_);
  }

  const GaugeFunction& gauge_;
  PointBlock points_;
  std::vector<double> offset_;
  std::vector<double> scaled_;
  std::vector<double> dual_;
  std::vector<double> distances_;
  std::vector<bool> serves_;
};

}  // namespace

std::unique_ptr<DataTerm> make_data_term(const GaugeFunction& gauge, PointBlock points, std::size_t k) {
  if (const auto* shaped = dynamic_cast<const HasShape*>(&gauge))
    return make_data_term(shaped->shape(), std::move(points), k);
  return std::make_unique<GeneralDataTerm>(gauge, std::move(points), k);
}

}  // namespace weber
