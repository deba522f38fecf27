#include "weber/experiments/runner.hpp"

#include <fstream>

#include "catch.hpp"
#include "scratch_folder.hpp"
#include "weber/experiments/verify.hpp"
#include "weber/results/compare.hpp"
#include "weber/results/statistics.hpp"
#include "weber/results/store.hpp"

using namespace weber;
using namespace weber::experiments;
namespace fs = std::filesystem;

namespace {

struct Bench {
  ScratchFolder folder;
  std::string notes;
  Registry registry;
  std::string methods = "['dca', 'bdca-skip']";
  std::string gauge = "l2";
  std::string more = "starts = 10\n";

  /// Interrupts itself after `stop_after` runs.
  results::Result run(Earlier earlier = Earlier::resume, std::size_t stop_after = SIZE_MAX,
                      std::uint64_t seed = 1) {
    const std::string text = "points = [[0, 0], [1, 0], [5, 5], [6, 7], [9, 1]]\nk = 2\nstart = 'box'\n" +
                             more + "gauge = '" + gauge + "'\nsolver.method = " + methods;
    std::atomic<bool> stop{false};
    return run_experiment(
        make_plan({text, "s.toml"}, {.seed = seed}, registry),
        {.out = folder.path,
         .threads = 1,
         .earlier = earlier,
         .interrupt = &stop,
         .on_note = [&](std::string_view note) { notes += note; },
         .on_progress = [&](const RunProgress& progress) { stop = progress.done >= stop_after; }});
  }
  [[nodiscard]] fs::path file(const char* name) const { return folder.path / name; }
};

bool identical(const results::Result& a, const results::Result& b) {
  const results::Differences found = compare(a, b);
  return found.shared_runs == a.run_count() && found.numbers.empty() && found.setup.empty();
}

/// Returns its start, and claims that it costs nothing.
Solution boast(const Problem& /*problem*/, const Options& options, const Parameters& /*parameters*/) {
  Solution solution;
  solution.centers = options.start.value_or(arma::mat{});
  if (solution.centers(0, 0) > 6) throw std::runtime_error("too far east");
  if (solution.centers(0, 0) < 3) solution.centers(1, 1) = NAN;
  return solution;
}

class DoubleL1 : public GaugeFunction {
 public:
  [[nodiscard]] double value(std::span<const double> x) const override {
    return 2 * (std::abs(x[0]) + std::abs(x[1]));
  }
  void subgradient(std::span<const double> x, std::span<double> out) const override {
    for (const int j : {0, 1}) out[j] = x[j] == 0 ? 0 : std::copysign(2, x[j]);
  }
  void project_onto_polar(std::span<const double> y, std::span<double> out) const override {
    for (const int j : {0, 1}) out[j] = std::clamp(y[j], -2.0, 2.0);
  }
};

}  // namespace

TEST_CASE("A journal that is cut or damaged anywhere resumes to the same numbers") {
  const results::Result unbroken = Bench{}.run();
  // The header takes some 350 to 520 bytes, depending on the build.
  const std::size_t place = GENERATE(0, 7, 100, 250, 700, 900, 1100);
  const bool cut = GENERATE(true, false);
  Bench bench;
  CHECK_THROWS_WITH(bench.run(Earlier::resume, 12), Says("interrupted. 12 of the 20 runs of s are saved"));
  CHECK(!fs::exists(bench.file("s.h5")));
  REQUIRE(fs::file_size(bench.file("s.journal")) > place);
  if (cut) {
    fs::resize_file(bench.file("s.journal"), place);
  } else {
    std::fstream(bench.file("s.journal")).seekp(static_cast<std::streamoff>(place)) << "damage";
  }
  const results::Result resumed = bench.run(Earlier::resume_or_give_up);
  CHECK(identical(unbroken, resumed));
  CHECK(identical(unbroken, results::read_result(bench.file("s.h5"))));
  CHECK((resumed.provenance.at("resumed_runs") != "0") == (place >= 700));
  CHECK(!fs::exists(bench.file("s.journal")));
}

TEST_CASE("Unfinished work of another plan is given up only on request, and kept") {
  Bench bench;
  CHECK_THROWS(bench.run(Earlier::resume, 5));
  CHECK_THROWS_AS(bench.run(Earlier::resume, SIZE_MAX, 2), std::invalid_argument);
  CHECK_THROWS_WITH(bench.run(Earlier::resume, SIZE_MAX, 2), Says("the seed (1 -> 2) changed"));
  CHECK(bench.run(Earlier::restart, SIZE_MAX, 2).provenance.at("resumed_runs") == "0");
  CHECK(fs::exists(bench.file("previous/s-1.journal")));
}

TEST_CASE("A finished result is reused, and outlives the run that replaces it") {
  Bench bench;
  const results::Result first = bench.run();
  CHECK(compare(first, bench.run()).times.empty());
  CHECK_THAT(bench.notes, Says("up to date"));

  CHECK_THROWS(bench.run(Earlier::resume, 5, 2));
  CHECK(compare(first, bench.run()).times.empty());
  CHECK(bench.run(Earlier::resume, SIZE_MAX, 2).provenance.at("resumed_runs") == "5");
  CHECK_THAT(bench.notes, Says("s-1.h5 (the seed (1 -> 2) changed)"));
  CHECK(identical(first, results::read_result(bench.file("previous/s-1.h5"))));
}

TEST_CASE("A changed plan keeps each finished run that is still valid, and no other") {
  Bench bench;
  const bool finished = GENERATE(true, false);
  if (finished) bench.run();
  if (!finished) CHECK_THROWS(bench.run(Earlier::resume, 12));  // Both methods from 6 starts.
  std::size_t kept = finished ? 20 : 12;
  SECTION("more starts") {
    bench.more = "starts = 14\n";
  }
  SECTION("fewer starts") {
    bench.more = "starts = 4\n";
    kept = 8;
  }
  SECTION("a title, a baseline and a new method") {
    bench.more += "title = 'New'\nbaseline = 'bdca'\n";
    bench.methods = "['bdca', 'bdca-skip', 'dca']";
  }
  SECTION("a parameter of one method") {
    bench.more += "solver.lambda_skip = 7\n";
    kept /= 2;
  }
  SECTION("a constraint") {
    bench.more += "center = [{ within = [{ ball = { center = [0, 0], radius = 90 } }] }]\n";
    kept = 0;
  }
  SECTION("the gauge") {
    bench.gauge = "l1";
    kept = 0;
  }
  const results::Result resumed = bench.run(Earlier::resume_or_give_up);
  CHECK(resumed.provenance.at("resumed_runs") == std::to_string(kept));
  const results::Result afresh = bench.run(Earlier::restart);
  CHECK(afresh.provenance.at("resumed_runs") == "0");
  CHECK(identical(afresh, resumed));
  CHECK(afresh.instances[0].configurations[1].trace.lambda ==
        resumed.instances[0].configurations[1].trace.lambda);
}

TEST_CASE("An interrupted restart does not bring back what it gave up") {
  Bench bench;
  bench.run();
  bench.more = "starts = 12\n";
  CHECK_THROWS(bench.run(Earlier::restart, 3));
  CHECK(bench.run().provenance.at("resumed_runs") == "3");
}

TEST_CASE("The file chooses the baseline") {
  Bench bench;
  bench.methods = "['dca', 'bdca', 'bdca-skip']\nsolver.merit = ['printed', 'released']";
  const auto baselines = [&](const std::string& choice) {
    bench.more = "starts = 1\nbaseline = " + choice + "\n";
    const results::Result result = bench.run();
    std::string found;
    for (const auto& own : result.instances[0].configurations) found += std::to_string(own.baseline.value());
    return found;
  };
  CHECK(baselines("'bdca'") == "11212");
  CHECK(baselines("{ method = 'bdca', merit = 'released' }") == "22222");
  CHECK_THROWS_WITH(baselines("'search'"), Says("s.toml:5") && Says("must be a method that is run"));
  CHECK_THROWS_WITH(baselines("{ method = 'bdca', merit = 'smoothed' }"), Says("not run with this merit"));
}

TEST_CASE("The harness scores a registered method itself, and records its failures") {
  Bench bench;
  bench.registry.add_method("boast", boast);
  bench.methods = "['dca', 'boast']";
  const results::Result result = bench.run();
  const results::Instance& instance = result.instances[0];
  for (std::size_t start = 0; start < 10; ++start) {
    const results::Run& run = instance.configurations[1].runs[start];
    const double x = instance.starts[start](0, 0);
    CHECK(run.failed() == (x < 3 || x > 6));
    CHECK((run.error == "too far east") == (x > 6));
    if (!run.failed()) CHECK(run.cost > instance.configurations[0].runs[start].cost);
  }
  CHECK_THAT(bench.notes, Says("of 20 runs failed"));
  CHECK(verify(result, {}, bench.registry).reruns == 20);
  CHECK(verify(result).reruns == 10);
  CHECK_THAT(verify(result).skipped.at(0), Says("boast"));
  CHECK_THROWS_WITH(bench.registry.add_method("dca", boast), Says("taken"));
}

TEST_CASE("A registered gauge is used, and verified only where it is known") {
  Bench plain;
  plain.gauge = "l1";
  Bench doubled;
  doubled.registry.add_gauge("double", Gauge{std::make_shared<DoubleL1>()});
  doubled.gauge = "double";
  const results::Result single = plain.run();
  const results::Result twice = doubled.run();
  CHECK(best_run(twice.instances[0])->cost == Approx(2 * best_run(single.instances[0])->cost));
  CHECK(verify(twice, {}, doubled.registry).costs == 20);
  CHECK(verify(twice).costs == 0);
}

TEST_CASE("verify finds each kind of alteration") {
  results::Result result = Bench{}.run();
  REQUIRE(verify(result).differences.empty());
  results::Instance& instance = result.instances[0];
  results::Run& run = instance.configurations[1].runs[3];
  std::string cause;
  SECTION("cost, in its last bit") {
    run.cost = std::nextafter(run.cost, 0);
    cause = "bdca-skip, smoothed, start 3: the stored cost";
  }
  SECTION("iterations") {
    ++run.iterations;
    cause = "start 3: stored -> repeated: iterations";
  }
  SECTION("points") {
    instance.data.points(0, 0) = 1e-30;
    cause = "checksum";
  }
  SECTION("the iterations of a steady run, from another build") {
    result.fingerprint["solver"] = "another";
    instance.configurations[0].runs[3].iterations *= 2;
    cause = "dca, start 3: stored -> repeated: iterations";
  }
  SECTION("cost, from another build") {
    result.fingerprint["solver"] = "another";
    run.cost = std::nextafter(run.cost, 0);
    CHECK(verify(result).differences.empty());
    run.cost *= 1 + 1e-8;
    cause = "the stored cost";
  }
  CHECK_THAT(verify(result).differences.at(0), Says(cause));
}
