// Random points that a seed fixes on every platform.
#pragma once

#include <armadillo>
#include <cstddef>
#include <cstdint>

namespace weber::datasets {

/// `count` points in the disc around each row of `middles`, disc after disc.
[[nodiscard]] arma::mat uniform_in_discs(const arma::mat& middles, double radius, std::size_t count,
                                         std::uint64_t seed);
[[nodiscard]] arma::mat uniform_in_box(const arma::vec& min, const arma::vec& max, std::size_t count,
                                       std::uint64_t seed);
/// `count` points around `clusters` middles, which are uniform in [0, 10] on every axis. Each coordinate has
/// nearly normal noise with the standard deviation `spread`.
[[nodiscard]] arma::mat gaussian_blobs(std::size_t count, std::size_t dimension, std::size_t clusters,
                                       double spread, std::uint64_t seed);

}  // namespace weber::datasets
