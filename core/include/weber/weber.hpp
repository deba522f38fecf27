// The whole of weber::core.
#pragma once

#include "weber/baselines.hpp"
#include "weber/build_info.hpp"
#include "weber/evaluate.hpp"
#include "weber/network.hpp"
#include "weber/optimality.hpp"
#include "weber/proof.hpp"
#include "weber/random.hpp"
#include "weber/solve.hpp"
