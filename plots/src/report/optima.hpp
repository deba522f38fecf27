// The parts of the report that rest on the lower bounds.
#pragma once

#include "report/gallery.hpp"
#include "report/page.hpp"
#include "weber/results/published.hpp"

namespace weber::plots {

/// Which of the paper's figures of a "global solution" are proven, and the methods' gaps on its problems.
void add_proofs(Page& page, Gallery& gallery, const std::vector<results::Result>& results,
                const results::Published& published);
/// Each method's gap to the bound of each problem. Nothing for problems without a bound.
void add_optimum_gaps(Page& page, Gallery& gallery, const std::string& name,
                      const results::Instances& instances);

}  // namespace weber::plots
