// The keys that an experiment file shares with a problem file, under their released names.
#pragma once

#include "weber/experiments/toml_value.hpp"
#include "weber/planning/problem_file.hpp"

namespace weber::experiments {

using planning::problem_keys;
using planning::read_centers;
using planning::read_gauge;
using planning::read_k;
using planning::read_path;
using planning::read_set;
using planning::read_solver;
using planning::read_start;
using planning::read_table_options;
using planning::table_keys;

}  // namespace weber::experiments
