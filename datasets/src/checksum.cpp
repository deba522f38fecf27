#include "weber/datasets/checksum.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <openssl/sha.h>

#include <array>

namespace weber::datasets {

std::string sha256(std::string_view bytes) {
  std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
  SHA256(reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size(), digest.data());
  return fmt::format("{:02x}", fmt::join(digest, ""));
}

std::string checksum(const arma::mat& points) {
  const arma::mat by_rows = points.t();
  return sha256({reinterpret_cast<const char*>(by_rows.memptr()), by_rows.n_elem * sizeof(double)});
}

}  // namespace weber::datasets
