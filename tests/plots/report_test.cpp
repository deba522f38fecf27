#include "weber/plots/report.hpp"

#include "catch.hpp"
#include "results/sample.hpp"
#include "scratch_folder.hpp"
#include "weber/datasets/files.hpp"

using namespace weber;

TEST_CASE("The paper's tables put its values beside ours, cell by cell") {
  results::Result result = sample_result();
  result.name = "uci";
  results::Instance& instance = result.instances[0];
  instance.data.name = "pima";
  instance.gauge = "l1";
  instance.configurations.push_back(sample_configuration({"bdca", "smoothed"}, {25, 50, 75, 100, 125, 150}));
  for (results::Run& run : instance.configurations[2].runs) run.seconds *= 8;

  const ScratchFolder folder;
  const plots::Report report = plots::write_report({result}, folder.path);
  CHECK_THAT(datasets::read_file(folder.path / "table-1.csv"),
             Says("\npima,3,2,2,l1,1.36,,,4.00,0.65,,,0.50,,,0.00%\n"));
  CHECK_THAT(
      datasets::read_file(folder.path / "table-2.tex"),
      Says(
          "PIMA & 3 & 2 & 2 &  &  & 2.00 & 2.00 &  &  \\\\\n(published) &  &  &  &  &  & (1.35) & (1.13) &"));
  CHECK_THAT(datasets::read_file(folder.path / "claims.csv"),
             Says("Table 2,\"pima, l1: time ratio\",1.13,2,2,2,false,reproduced"));
  CHECK_THAT(datasets::read_file(report.page), Says("covers 1 of the paper&#39;s 6 examples"));
}

TEST_CASE("Results of one name, and results with nothing but failures, get a report") {
  results::Result good = sample_result();
  good.figures = {"solution", "ratios", "steps", "convergence", "sweeps"};
  results::Result failed = good;
  for (results::Configuration& configuration : failed.instances[0].configurations) {
    configuration.runs.assign(6, {.stop_reason = "failed", .error = "no luck"});
  }
  const ScratchFolder folder;
  const plots::Report report = plots::write_report({good, good, failed}, folder.path);
  CHECK(report.findings.empty());
  CHECK(std::filesystem::exists(folder.path / "sample-solution.pdf"));
  CHECK(std::filesystem::exists(folder.path / "sample-solution-2.pdf"));
  CHECK_THAT(datasets::read_file(folder.path / "report.md"), Says("no luck"));
  CHECK_THAT(datasets::read_file(folder.path / "report.md"), !Says("nan "));
}

TEST_CASE("The opening follows the results") {
  results::Result result = sample_result();
  result.name = "eil76";
  results::Instance& instance = result.instances[0];
  instance.data.points = arma::repmat(instance.data.points, 2, 1);
  std::vector<results::Configuration>& all = instance.configurations;
  all[0] = sample_configuration({"dca"}, {141, 141, 141, 141, 141, 141});
  all[1] = sample_configuration({"bdca-skip", "released"}, {100, 100, 100, 100, 100, 100});
  for (const char* method : {"bdca", "bdca-skip"})
    all.push_back(sample_configuration({method, "smoothed"}, {9, 9, 9, 9, 9, 9}));
  const auto opening = [&] {
    const ScratchFolder folder;
    plots::write_report({result}, folder.path);
    return datasets::read_file(folder.path / "report.md");
  };
  CHECK_THAT(opening(), Says("Only the scripts' merit function gives") && Says("skipping is not needed") &&
                            Says("no measurable quality") && Says("100% of their runs"));

  all[3].runs = all[1].runs;
  all[2].runs = sample_configuration({}, {900, 900, 900, 900, 900, 900}).runs;
  for (results::Run& run : all[2].runs) run.cost = 11;
  CHECK_THAT(opening(), !Says("Only the scripts'") && !Says("skipping is not needed") &&
                            Says("from 6 of 6 starts, and by 10.00% on average") &&
                            Says("75% of their runs") && Says("too few cases: 1 of 1 problem"));
}
