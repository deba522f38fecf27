#pragma once

namespace weber {

/// The gauges that have vector kernels.
enum class Norm { l2, l1, linf };

}  // namespace weber
