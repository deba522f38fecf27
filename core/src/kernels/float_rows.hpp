// Kernels on points that are rows of single-precision numbers. A row's length is a multiple of 8.
#pragma once

#include <cstdint>
#include <span>

#include "kernels/panels.hpp"

namespace weber {

/// One point's search for a better center. A center's price is its distance, less a discount.
struct NearestQuery {
  const float* row;
  float square;  ///< Of the row's length.
  float weight;
  std::uint32_t own;
  std::uint32_t best;  ///< Stays `own` unless some center undercuts `price`.
  float price;
  float nearest;  ///< Lowered to the distance of the nearest center but `own`.
};

/// Several threads may call it at once.
class RowKernels {
 public:
  /// On the best vector target of this processor.
  static const RowKernels& best();

  virtual ~RowKernels() = default;

  [[nodiscard]] virtual float distance(const float* a, const float* b, std::size_t n) const = 0;
  /// sum += factor (a - x). `sum` may be x.
  virtual void add_offset(float* sum, float factor, const float* a, const float* x, std::size_t n) const = 0;
  /// Offers each point the centers of panel p. Center l takes discounts[l] times the point's weight off its
  /// distance, but at most half.
  virtual void offer(const Panels& panels, std::size_t p, const float* discounts,
                     std::span<NearestQuery* const> queries) const = 0;
};

}  // namespace weber
