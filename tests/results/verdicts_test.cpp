#include "weber/results/verdicts.hpp"

#include "catch.hpp"
#include "sample.hpp"

using namespace weber::results;

namespace {

Claim ratio_claim(double value, Quantity quantity = Quantity::iteration_ratio) {
  return {.experiment = "sample", .method = "bdca-skip", .quantity = quantity, .value = value};
}

Outcome outcome_of(const Claim& claim, const Result& result = sample_result()) {
  return judge(claim, {result}).outcome;
}

}  // namespace

TEST_CASE("The verdict flips with the published value") {
  CHECK(outcome_of(ratio_claim(2.1)) == Outcome::reproduced);
  CHECK(outcome_of(ratio_claim(2.11)) == Outcome::not_reproduced);
  CHECK(outcome_of(ratio_claim(1.9)) == Outcome::not_reproduced);
  Claim rounded = ratio_claim(1.9);
  rounded.rounding = 0.05;
  CHECK(outcome_of(rounded) == Outcome::reproduced);
  CHECK(outcome_of(ratio_claim(10.0005, Quantity::cost)) == Outcome::reproduced);
  CHECK(outcome_of(ratio_claim(10.01, Quantity::cost)) == Outcome::not_reproduced);
}

TEST_CASE("Time ratios are compared in direction only") {
  CHECK(outcome_of(ratio_claim(1.1, Quantity::time_ratio)) == Outcome::reproduced);
  CHECK(outcome_of(ratio_claim(0.9, Quantity::time_ratio)) == Outcome::not_reproduced);
}

TEST_CASE("The two ways to average a ratio are kept apart") {
  Result result = sample_result();
  result.instances[0].configurations[1].runs[0].iterations = 1;
  Claim claim = ratio_claim(2);
  CHECK(judge(claim, {result}).ours.value_or(Estimate{}).value == Approx(2100.0 / 1001));
  claim.statistic = Statistic::mean_of_ratios;
  CHECK(judge(claim, {result}).ours.value_or(Estimate{}).value == Approx(110.0 / 6));
}

TEST_CASE("What cannot be compared says why") {
  Result result = sample_result();
  Claim claim = ratio_claim(2);
  std::vector<Run>& runs = result.instances[0].configurations[1].runs;
  std::string reason;
  SECTION("stand-in") {
    result.instances[0].data.stand_in = true;
    reason = "stand-in";
  }
  SECTION("a user's experiment of the same name") {
    result.builtin = false;
    reason = "not run";
  }
  SECTION("few starts") {
    runs.resize(4);
    reason = "fewer than 5 starts";
  }
  SECTION("a wide interval") {
    runs[0].iterations = 400;
    reason = "undecided";
  }
  SECTION("a failure") {
    runs[0] = {.stop_reason = "failed"};
    reason = "failed";
  }
  SECTION("an unknown set-up") {
    claim.unknown_setup = "no starts";
    claim.value = 1.6;
    reason = "no starts; ours differs by +25%";
  }
  const Finding finding = judge(claim, {result});
  CHECK(finding.outcome == Outcome::not_comparable);
  CHECK_THAT(finding.reason, Says(reason));
  CHECK(finding.verdict() == (reason == "undecided" ? "undecided" : "not comparable"));
}

TEST_CASE("A claim on time comes with the ratio of work, and one on cost with how many starts reach it") {
  const Finding on_time = judge(
      {.experiment = "sample", .method = "bdca-skip", .quantity = Quantity::time_ratio, .side = 1}, {[] {
        Result result = sample_result();
        for (Run& run : result.instances[0].configurations[0].runs) run.merit_evaluations = 0;
        return result;
      }()});
  CHECK(on_time.depends_on_machine());
  CHECK(on_time.work_ratio.value() == Approx(2.0 / 3));
  CHECK(on_time.costs.size() == 1);

  Result result = sample_result();
  result.instances[0].configurations[1].runs[0].cost = 12;
  CHECK_THAT(judge({.experiment = "sample", .method = "bdca-skip", .value = 10}, {result}).reason,
             Says("5 of the 6 starts reach it"));
}

TEST_CASE("The built-in values cover the paper's 15 figures and both tables") {
  const Published published = read_published();
  int figures = 0;
  for (const PaperExample& example : published.examples) {
    for (const PaperFigure& figure : example.figures) {
      if (!figure.number.empty()) CHECK(figure.number == std::to_string(++figures));
    }
  }
  CHECK(figures == 15);
  CHECK(std::count_if(published.claims.begin(), published.claims.end(),
                      [](const Claim& c) { return c.table_cell; }) == 60);
}
