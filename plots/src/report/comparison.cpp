// The tables that a paper on a new method prints: the gaps on each problem, and the ranks over all.
#include <fmt/format.h>

#include <cmath>
#include <map>

#include "report/sections.hpp"
#include "weber/results/ranking.hpp"
#include "weber/results/scores.hpp"

namespace weber::plots {
namespace {

using namespace results;

std::string gap_in_percent(double gap) {
  if (std::isnan(gap)) return "(failed)";
  return std::abs(gap) <= gap_resolution
             ? "0"
             : fmt::format(std::abs(gap) < 1e-4 ? fmt::runtime("{:.4f}") : fmt::runtime("{:.2f}"), 100 * gap);
}

void append_score(std::vector<std::string>& row, const Score& score) {
  row.insert(row.end(), {gap_in_percent(score.best_gap), gap_in_percent(score.mean_gap),
                         number(score.seconds < 1e-3 ? "{:.5f}" : "{:.3f}", score.seconds)});
}

Table gaps_table(const Instances& instances) {
  const std::vector<Contender> all = contenders(instances);
  Table table{{"Problem", "Optimum"}};
  std::map<const Instance*, std::size_t> row_of;
  std::vector<Reference> references;
  for (const Instance* instance : instances) {
    row_of[instance] = references.size();
    const Reference& reference = references.emplace_back(*instance);
    table.rows.push_back(
        {describe(*instance), number(reference.is_proven() ? "{:.7g}" : "({:.7g})", reference.cost())});
  }
  std::vector<std::string> means{"Mean", ""};
  for (const Contender& contender : all) {
    for (const char* what : {"best (%)", "mean (%)", "time (s)"})
      table.header.push_back(fmt::format("{}: {}", contender.label, what));
    Score mean{0, 0, 0};
    const auto count = static_cast<double>(contender.entries.size());
    for (const auto& [instance, configuration] : contender.entries) {
      const Score score = references[row_of.at(instance)].score(*configuration);
      append_score(table.rows[row_of.at(instance)], score);
      mean = {mean.best_gap + score.best_gap / count, mean.mean_gap + score.mean_gap / count,
              mean.seconds + score.seconds / count};
    }
    append_score(means, mean);
    for (std::vector<std::string>& row : table.rows) row.resize(table.header.size());
  }
  if (instances.size() > 1) table.rows.push_back(std::move(means));
  return table;
}

std::string pair_verdict(const PairTest& pair) {
  return pair.wins + pair.losses == 0 ? "all tied"
                                      : p_value_text(pair.p_value) + (pair.p_value < 0.05 ? "*" : "");
}

Table ranks_table(const Ranking& ranking) {
  Table table{{"Method", "Mean rank", "Mean gap (%)", "Best run has no gap", "Against the first: better",
               "Against the first: worse", "Against the first: test"}};
  for (const RankedMethod& method : ranking.methods) {
    std::vector<std::string> row{method.label, fmt::format("{:.2f}", method.mean_rank),
                                 gap_in_percent(method.mean_gap),
                                 fmt::format("{} of {}", method.reached, ranking.problems)};
    if (!table.rows.empty()) {
      const PairTest& pair = ranking.pairs[table.rows.size() - 1];
      row.insert(row.end(), {std::to_string(pair.losses), std::to_string(pair.wins), pair_verdict(pair)});
    }
    row.resize(table.header.size());
    table.rows.push_back(std::move(row));
  }
  return table;
}

Table pairs_table(const Ranking& ranking) {
  Table table{{"Method", "Against", "Better", "Worse", "Test"}};
  for (const PairTest& pair : ranking.pairs) {
    table.rows.push_back({ranking.methods[pair.first].label, ranking.methods[pair.second].label,
                          std::to_string(pair.wins), std::to_string(pair.losses), pair_verdict(pair)});
  }
  return table;
}

}  // namespace

void add_ranks(Page& page, Gallery& gallery, const std::string& name, const Instances& instances) {
  const Ranking ranking = rank_methods(instances);
  if (ranking.problems < 2 || ranking.methods.size() < 2) return;
  page.paragraph(fmt::format(
      "On each of {}, the methods are ranked by their mean gap, and 1 is best. Each pair gets Wilcoxon's "
      "signed-rank test on those gaps, with Holm's correction for {}. * marks p < 0.05.",
      counted(ranking.problems, "problem"), counted(ranking.pairs.size(), "comparison")));
  const Table ranks = ranks_table(ranking);
  gallery.save(name + "-ranks", ranks);
  page.table(ranks);
  const Table pairs = pairs_table(ranking);
  gallery.save(name + "-pairs", pairs);
  page.begin_details("Every pair of methods");
  page.table(pairs);
  page.end_details();
}

void add_gaps(Page& page, Gallery& gallery, const std::string& name, const Instances& instances) {
  const Table table = gaps_table(instances);
  page.paragraph(
      "Each method's best and mean gap to the optimum, and the mean time that a run took to reach its final "
      "cost. An optimum in brackets is not proven: it is the best known cost. A run that breaks a constraint "
      "counts as failed.");
  gallery.save(name + "-gaps", table);
  page.table(table);
}

}  // namespace weber::plots
