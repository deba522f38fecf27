#pragma once

#include <vector>

#include "base/norm.hpp"
#include "base/vectors.hpp"

namespace weber::bench {

/// The baseline for the kernels: the sums of a DCA iteration and of the smoothed merit as plain loops over
/// all pairs of point and center, for unit weights.
class ScalarLoop {
 public:
  ScalarLoop(Norm norm, Rows points, std::size_t k);

  void gradient(const Rows& centers, double mu, Rows& out);
  double smoothed_cost(const Rows& centers, double mu);

 private:
  template <Norm norm, std::size_t N>
  void gradient_of(const Rows& centers, double mu, Rows& out);
  template <Norm norm, std::size_t N>
  double smoothed_cost_of(const Rows& centers, double mu);
  template <Norm norm, std::size_t N>
  std::size_t measure(const Rows& centers, std::size_t i);
  template <class Call>
  auto specialised(const Call& call);

  Norm norm_;
  Rows points_;
  std::vector<double> distances_;
};

}  // namespace weber::bench
