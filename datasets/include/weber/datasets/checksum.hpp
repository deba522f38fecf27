#pragma once

#include <armadillo>
#include <string>
#include <string_view>

namespace weber::datasets {

/// 64 hexadecimal digits.
[[nodiscard]] std::string sha256(std::string_view bytes);
/// The SHA-256 of the entries as doubles, row by row. In NumPy: hashlib.sha256(points.tobytes()).
[[nodiscard]] std::string checksum(const arma::mat& points);

}  // namespace weber::datasets
