#include "weber/datasets/generators.hpp"

#include <boost/random/mersenne_twister.hpp>
#include <boost/random/uniform_01.hpp>
#include <cmath>

#include "base/refuse.hpp"

namespace weber::datasets {
namespace {

void check_generated_size(std::size_t groups, std::size_t count, std::size_t dimension) {
  constexpr double most = 5e8;
  if (count == 0) refuse("the count of points must be at least 1");
  if (1.0 * groups * count * dimension > most) refuse("the limit is {:.0f} generated coordinates", most);
}

}  // namespace

arma::mat uniform_in_discs(const arma::mat& middles, double radius, std::size_t count, std::uint64_t seed) {
  if (middles.empty() || middles.n_cols != 2 || !middles.is_finite()) {
    refuse("the middle of each disc must be two finite numbers");
  }
  if (!(radius > 0) || std::isinf(radius)) refuse("the radius must be positive and finite, not {}", radius);
  check_generated_size(middles.n_rows, count, 2);

  boost::random::mt19937_64 engine{seed};
  boost::random::uniform_01<double> uniform;
  arma::mat points(middles.n_rows * count, 2);
  // Rejection needs no sine or cosine, whose last bit differs between platforms.
  for (std::size_t i = 0; i < points.n_rows;) {
    const double x = 2 * uniform(engine) - 1;
    const double y = 2 * uniform(engine) - 1;
    if (x * x + y * y > 1) continue;
    points(i, 0) = middles(i / count, 0) + radius * x;
    points(i, 1) = middles(i / count, 1) + radius * y;
    ++i;
  }
  return points;
}

arma::mat uniform_in_box(const arma::vec& min, const arma::vec& max, std::size_t count, std::uint64_t seed) {
  if (min.empty() || min.n_elem != max.n_elem || !min.is_finite() || !max.is_finite() ||
      arma::any(min > max)) {
    refuse("a box needs finite corners of one dimension, with min <= max");
  }
  check_generated_size(1, count, min.n_elem);

  boost::random::mt19937_64 engine{seed};
  boost::random::uniform_01<double> uniform;
  arma::mat points(count, min.n_elem);
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = 0; j < min.n_elem; ++j) points(i, j) = min(j) + (max(j) - min(j)) * uniform(engine);
  }
  return points;
}

arma::mat gaussian_blobs(std::size_t count, std::size_t dimension, std::size_t clusters, double spread,
                         std::uint64_t seed) {
  if (!(spread >= 0) || std::isinf(spread)) refuse("the spread must be finite and 0 or more, not {}", spread);
  if (clusters == 0 || clusters > count)
    refuse("there must be from 1 to {} clusters, not {}", count, clusters);
  check_generated_size(1, count, dimension);

  const arma::mat middles =
      uniform_in_box(arma::zeros(dimension), arma::vec(dimension, arma::fill::value(10)), clusters, ~seed);
  boost::random::mt19937_64 engine{seed};
  boost::random::uniform_01<double> uniform;
  arma::mat points(count, dimension);
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = 0; j < dimension; ++j) {
      // Twelve uniform numbers have a variance of 1, and need no logarithm, whose last bit differs between
      // platforms.
      double noise = -6;
      for (int term = 0; term < 12; ++term) noise += uniform(engine);
      points(i, j) = middles(i % clusters, j) + spread * noise;
    }
  }
  return points;
}

}  // namespace weber::datasets
