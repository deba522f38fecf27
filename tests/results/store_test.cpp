#include "weber/results/store.hpp"

#include <random>

#include "catch.hpp"
#include "sample.hpp"
#include "weber/results/compare.hpp"
#include "weber/results/table.hpp"

using namespace weber::results;

/// HDF5 1.10 leaks an object header whose checksum fails.
extern "C" const char* __lsan_default_suppressions() {  // NOLINT(bugprone-reserved-identifier)
  return "leak:libhdf5";
}

namespace {

Result result_with_everything() {
  Result result = sample_result();
  result.title = "Zürich <東京>";
  result.seed = UINT64_MAX;
  result.figures = {"solution", "sweeps"};
  result.fingerprint = {{"data", "abc"}};
  result.provenance = {{"cpu", "any"}, {"empty", ""}};
  Instance& instance = result.instances[0];
  instance.data.stand_in = true;
  instance.data.columns = {"east", ""};
  instance.data.outlines = {{{0, 0}, {1, 1}}, {{2, 2}, {3, 4}, {5, 6}}};
  instance.sets[0] = {weber::Ball{{1, 2}, 3}, weber::Box{{0, -HUGE_VAL}, {4, 5}}, weber::Halfspace{{1, 2}, 9},
                      weber::Polygon{{{0, 0}, {4, 0}, {0, 4}}}};
  instance.fixed[1] = arma::vec{7, 8};
  instance.sweeps = {{"delta", {0, 1}}};
  instance.configurations[1].trace = {{0, 0.5, 2}, {0, 2}, {1, 3}, {12, 10}};
  instance.configurations[1].runs[2] = {.stop_reason = "failed", .error = "no luck"};
  return result;
}

bool same_content(const Result& a, const Result& b) {
  const Differences found = compare(a, b);
  return found.setup.empty() && found.numbers.empty() && found.provenance.empty() && found.times.empty() &&
         to_csv(summary_table(a)) == to_csv(summary_table(b));
}

}  // namespace

TEST_CASE("A result comes back from its file as it went in") {
  const Result before = result_with_everything();
  const Result after = decode_result(encode_result(before), "x.h5");
  CHECK(same_content(before, after));
  CHECK(after.title == before.title);
  CHECK(after.builtin);
  CHECK(after.figures == before.figures);
  CHECK(after.fingerprint == before.fingerprint);
  const Instance& instance = after.instances.at(0);
  CHECK(instance.data.columns == std::vector<std::string>{"east", ""});
  CHECK(instance.data.outlines.at(1)(1, 1) == 4);
  CHECK(instance.best_labels == std::vector<std::uint64_t>{0, 0, 1});
  CHECK(instance.sweeps.at(0).parameter == "delta");
  CHECK(instance.configurations[0].trace.lambda.empty());
  CHECK(instance.configurations[1].trace.lambda == std::vector<double>{0, 0.5, 2});
  CHECK(instance.configurations[1].trace.cost == std::vector<double>{12, 10});
  CHECK(instance.configurations[1].runs[2].error == "no luck");
  CHECK(instance.configurations[1].runs[2].centers.is_empty());
}

TEST_CASE("Points that fill several chunks come back too") {
  Result result = sample_result();
  Instance& instance = result.instances[0];
  instance.data.points = arma::reshape(arma::regspace(1, 300'000), 150'000, 2);
  instance.data.weights.ones(150'000);
  instance.best_labels.clear();
  CHECK(same_content(result, decode_result(encode_result(result), "x.h5")));
}

TEST_CASE("A cut or foreign file is refused by name") {
  const std::string bytes = encode_result(sample_result());
  for (const std::string& bad :
       {std::string(), std::string("x,y\n1,2\n"), bytes.substr(0, bytes.size() / 2)}) {
    CHECK_THROWS_AS(decode_result(bad, "x.h5"), std::invalid_argument);
    CHECK_THROWS_WITH(decode_result(bad, "x.h5"), Says("x.h5 is damaged or is no result file"));
  }
}

TEST_CASE("A flipped bit is either noticed or harmless") {
  const Result original = result_with_everything();
  const std::string bytes = encode_result(original);
  std::mt19937 engine(1);
  int noticed = 0;
  for (int trial = 0; trial < 300; ++trial) {
    std::string damaged = bytes;
    const std::size_t place = engine() % bytes.size();
    damaged[place] = static_cast<char>(damaged[place] ^ (1 << engine() % 8));
    INFO("byte " << place);
    try {
      const bool harmless = same_content(original, decode_result(damaged, "x.h5"));
      CHECK(harmless);
    } catch (const std::invalid_argument&) {
      ++noticed;
    }
  }
  CHECK(noticed > 100);
}

// format-1.h5 is format-1.toml as release 0.1.0 stored it. Never make it again.
TEST_CASE("The first format stays readable") {
  const Result result = read_result(WEBER_SOURCE_DIR "/tests/results/format-1.h5");
  CHECK(result.name == "format-1");
  CHECK_FALSE(result.instances[0].bound.has_value());
  CHECK(result.run_count() == 8);
  const Instance& instance = result.instances.at(0);
  CHECK(instance.data.points(3, 1) == 3);
  CHECK(std::get<weber::Ball>(instance.sets.at(1).at(0)).radius() == 1);
  CHECK(instance.sweeps.at(0).parameter == "lambda_skip");
  // One center serves two points 1 apart. The rim of its ball keeps the other 4 away from the two at (12, 3).
  for (const Configuration& configuration : instance.configurations) {
    CHECK(configuration.runs.at(0).cost == Approx(1 + 2 * 4).epsilon(1e-4));
  }
}
