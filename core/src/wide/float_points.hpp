#pragma once

#include <memory>
#include <new>
#include <numeric>

#include "base/generator.hpp"
#include "geometry/space.hpp"
#include "kernels/panels.hpp"

namespace weber {

/// Some of the points, with weights that let them stand for all.
struct Sample {
  std::vector<Index> rows;
  std::vector<float> weights;

  [[nodiscard]] std::size_t size() const { return rows.size(); }
  [[nodiscard]] double total_weight() const { return std::accumulate(weights.begin(), weights.end(), 0.0); }

  /// Keeps about `wanted` points, each with a probability in proportion to importance(i) as far as that is
  /// below 1, and raises their weights to make up for the others.
  template <class Importance>
  [[nodiscard]] Sample thinned(double wanted, Generator& generator, const Importance& importance) const {
    double factor = 1e-30;
    for (int round = 0; round < 100; ++round) {  // What a heavy point cannot use goes to the others.
      double expected = 0;
      for (std::size_t i = 0; i < size(); ++i) expected += std::min(factor * importance(i), 1.0);
      if (expected > 0.99 * wanted) break;
      factor *= wanted / expected;
    }
    Sample kept;
    for (std::size_t i = 0; i < size(); ++i) {
      const double probability = std::min(factor * importance(i), 1.0);
      if (!generator.chance(probability)) continue;
      kept.rows.push_back(rows[i]);
      kept.weights.push_back(static_cast<float>(weights[i] / probability));
    }
    return kept;
  }
};

/// The points as rows of single-precision numbers: around their mean, in working units, and padded with
/// zeros.
class FloatPoints {
 public:
  /// Of the problem's points, it holds the `chosen`, and numbers them from 0.
  FloatPoints(const Problem& problem, const Space& space, Sample chosen, std::size_t threads);

  /// With the padding.
  [[nodiscard]] std::size_t dimension() const { return stride_; }
  [[nodiscard]] const float* operator[](Index row) const { return values_.get() + row * stride_; }
  /// Of the row's length.
  [[nodiscard]] float square(Index row) const { return squares_[row]; }

  [[nodiscard]] Index row_in_problem(Index row) const { return sources_[row]; }

  [[nodiscard]] const Sample& all() const { return all_; }
  /// About `size` of them: half by weight, and half by their cost under one center, so that remote ones
  /// count.
  [[nodiscard]] Sample sample(std::size_t size, Generator& generator) const;
  /// That cost, of all points.
  [[nodiscard]] double spread() const { return spread_; }

  /// Centers, one after another, between these coordinates and the user's.
  [[nodiscard]] Floats from_user(const arma::mat& centers) const;
  [[nodiscard]] arma::mat to_user(const Floats& centers) const;

 private:
  struct Free {
    void operator()(float* memory) const { ::operator delete[](memory, std::align_val_t{64}); }
  };

  void convert_rows(const arma::mat& points, std::size_t first, std::size_t end);

  std::size_t stride_;
  double factor_;
  std::vector<double> mean_;
  std::unique_ptr<float, Free> values_;  ///< Not cleared first, so that the threads share the page faults.
  std::vector<float> squares_;
  std::vector<Index> sources_;
  Sample all_;
  double spread_ = 0;
};

}  // namespace weber
