// What helps a reader find the way: the terms and the index.
#include <fmt/format.h>

#include <set>

#include "report/sections.hpp"

namespace weber::plots {

void add_terms(Page& page, bool of_the_paper) {
  std::vector<std::pair<std::string, std::string>> terms{
      {"Methods.",
       "“dca” is DCA, the difference-of-convex algorithm. “bdca” is aBDCA, which follows each step with a "
       "line search. "
       "“bdca-skip” is aBDCA with skipping, which leaves out the next lambda_skip searches after one that "
       "fails. "
       "“bdca-backoff” doubles that pause after each failure instead. “alt” is Cooper's alternation, “vns” "
       "is "
       "variable neighbourhood search, and “search” is weber's own heuristic for the global optimum."},
      {"Merit function.",
       "What the line search compares. “printed” is the cost itself, as in the paper's pseudocode. "
       "“released” is what the "
       "authors' scripts compute, whose minimum runs over the points and not over the centers. “smoothed” is "
       "the function "
       "that the method minimizes at each stage, as the theory asks."},
      {"Ratios.",
       fmt::format(
           "What {} took over what a method took, from the same starts, so above 1 the method takes less. "
           "A ratio of means divides the two averages. A mean of ratios averages the starts' own ratios, and "
           "so gives less "
           "weight to a few slow runs. Brackets hold 95% intervals, from resampling the starts.",
           of_the_paper ? "DCA" : "the baseline method")},
      {"Work.",
       "Iterations plus evaluations of the merit function. Each counts as one pass over the points. Unlike "
       "time, work is the same on every machine."},
      {"Cost change.",
       fmt::format(
           "The method's mean final cost against {}, so below 0 is better. “Lower” and “higher” count "
           "the starts on which the two differ by more than {:g}%. p comes from Wilcoxon's signed-rank test "
           "on those "
           "differences, and * marks p < 0.05, with no correction for the number of tests.",
           of_the_paper ? "DCA's" : "the baseline's", 100 * results::tie_tolerance)},
      {"Gap.", fmt::format("How far a cost lies above the optimum where a table says so, and else above the "
                           "best feasible cost of all runs. A run within {:g}% "
                           "reaches the best. "
                           "A violation is a center's distance from a set that it must lie in.",
                           100 * results::reach_tolerance)},
      {"The cap (†).",
       "A run that hits max_iterations was cut short, so a marked ratio flatters the method that hit it."}};
  if (of_the_paper) {
    terms.emplace_back(
        "Stand-in.",
        "Data of the same size and kind, in place of a file that we may not ship. No result on a "
        "stand-in is scored.");
  }
  page.heading(2, "Terms");
  page.list(terms);
}

void add_index(Page& page, const Replication& replication) {
  std::vector<std::pair<std::string, std::string>> entries;
  for (const results::PaperExample& example : replication.published.examples) {
    const results::Result* result = results::find_builtin(replication.results, example.experiment);
    if (result == nullptr) continue;
    for (const results::PaperFigure& figure : example.figures) {
      if (!figure.number.empty())
        entries.emplace_back("Figure " + figure.number,
                             result->title + ". " + figure.caption.substr(0, figure.caption.find('.') + 1));
    }
  }
  std::set<std::string> tables;
  for (const results::Finding& finding : replication.findings) {
    const results::Claim& claim = finding.claim;
    if (claim.table_cell && tables.insert(claim.source).second)
      entries.emplace_back(claim.source,
                           fmt::format("DCA over {}, on five data sets.", in_symbols(claim.method)));
  }
  page.heading(2, "Index: the paper's figures and tables");
  page.index(entries);
}

}  // namespace weber::plots
