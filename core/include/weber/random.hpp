#pragma once

#include <armadillo>
#include <cstddef>
#include <cstdint>

namespace weber {

/// A seed for one part of a larger job, so that no part depends on the order in which the parts run.
[[nodiscard]] std::uint64_t derive_seed(std::uint64_t seed, std::uint64_t part);

/// k random rows of `points`: distinct in value, as far as there are that many.
[[nodiscard]] arma::mat random_points(const arma::mat& points, std::size_t k, std::uint64_t seed);

}  // namespace weber
