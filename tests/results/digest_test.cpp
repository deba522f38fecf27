#include "weber/results/digest.hpp"

#include "catch.hpp"
#include "results/sample.hpp"

using namespace weber::results;

TEST_CASE("A record tells the last bit of a cost, and says where it differs") {
  Result result = sample_result();
  const std::string record = digest_lines(result);
  std::vector<Run>& runs = result.instances[0].configurations[1].runs;
  runs[0].seconds *= 2;
  ++runs[5].iterations;  // Past the first 5 starts.
  CHECK(check_against_record({result}, record).starts == 5);
  CHECK(check_against_record({result}, record).differences.empty());

  SECTION("a cost") {
    runs[4].cost = std::nextafter(runs[4].cost, 0);
  }
  SECTION("a count") {
    ++runs[0].iterations;
  }
  CHECK(check_against_record({result}, record).differences ==
        std::vector<std::string>{"sample (sample): the iterations or costs of bdca-skip"});

  result.seed = 2;
  CHECK(check_against_record({result}, record).starts == 0);
}
