#pragma once

#include <string>
#include <vector>

#include "drawing/chart.hpp"

namespace weber::plots {

/// Commands, which call the data blocks $data0, $data1, and so on. Each block is a list of unbroken lines.
struct Script {
  std::string commands;
  std::vector<std::vector<std::vector<Point>>> blocks;
};

[[nodiscard]] Script to_script(const Chart& chart, Format format);

}  // namespace weber::plots
