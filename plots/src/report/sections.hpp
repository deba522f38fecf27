// The parts of the report, each of which writes its own figures and tables.
#pragma once

#include <vector>

#include "report/gallery.hpp"
#include "report/page.hpp"
#include "weber/results/verdicts.hpp"

namespace weber::plots {

void add_claims(Page& page, Gallery& gallery, const std::vector<results::Finding>& findings);
/// An example of the paper, under the paper's numbering.
void add_example(Page& page, Gallery& gallery, const results::Result& result,
                 const results::PaperExample& example, const std::vector<results::Claim>& claims);
/// The paper's conclusions under each merit function.
void add_study(Page& page, Gallery& gallery, const results::Instances& instances);
/// A user's own experiment.
void add_experiment(Page& page, Gallery& gallery, const results::Result& result);

}  // namespace weber::plots
