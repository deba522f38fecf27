#pragma once

#include <stdexcept>
#include <string>

namespace weber::checker {

/// Why a certificate does not hold.
struct Flaw : std::runtime_error {
  using std::runtime_error::runtime_error;
};

inline void demand(bool rule, const std::string& flaw) {
  if (!rule) throw Flaw(flaw);
}

}  // namespace weber::checker
