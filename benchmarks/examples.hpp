#pragma once

#include <string>
#include <vector>

#include "weber/options.hpp"
#include "weber/problem.hpp"

namespace weber::bench {

/// One problem of a shipped experiment, with its first start and its DCA parameters.
struct Example {
  std::string name;
  Problem problem;
  Options options;
};

/// The problems of "four-circles", "us-cities", "eil76" or "uci".
std::vector<Example> examples_of(const std::string& experiment);

}  // namespace weber::bench
