// The parts of the report, each of which writes its own figures and tables.
#pragma once

#include <functional>
#include <vector>

#include "report/gallery.hpp"
#include "report/page.hpp"
#include "weber/results/verdicts.hpp"

namespace weber::plots {

/// The results of the paper's examples, and what it says of them.
struct Replication {
  const std::vector<results::Result>& results;  ///< May hold others too.
  const results::Published& published;
  std::vector<const results::Result*> examples{};
  std::vector<results::Finding> findings{};

  [[nodiscard]] results::Instances problems() const;
  /// Those on the paper's own data, without the triangle and the square, on which it makes no claim of speed.
  [[nodiscard]] results::Instances timed_problems() const;
};

/// What the replication found, in a few computed sentences and one figure.
void add_findings(Page& page, Gallery& gallery, const Replication& replication);
void add_terms(Page& page, bool of_the_paper);
/// By the paper's figure and table numbers.
void add_index(Page& page, const Replication& replication);
void add_claims(Page& page, Gallery& gallery, const std::vector<results::Finding>& findings);
/// An example of the paper, under the paper's numbering.
void add_example(Page& page, Gallery& gallery, const results::Result& result,
                 const results::PaperExample& example, const Claims& all_claims);
/// Tables 1 and 2, from the claims on their cells.
void add_paper_tables(Page& page, Gallery& gallery, const results::Result& result, const Claims& claims);
/// The paper's conclusions under each merit function.
void add_study(Page& page, Gallery& gallery, const Replication& replication);
/// The mean ranks with their tests, if there are several methods and problems.
void add_ranks(Page& page, Gallery& gallery, const std::string& name, const results::Instances& instances);
/// A row for each problem, with each method's gaps and time.
void add_gaps(Page& page, Gallery& gallery, const std::string& name, const results::Instances& instances);
/// A user's own experiment, or a study with its own summary.
void add_experiment(Page& page, Gallery& gallery, const results::Result& result,
                    const std::function<void()>& add_summary = {});

}  // namespace weber::plots
