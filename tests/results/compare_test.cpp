#include "weber/results/compare.hpp"

#include "catch.hpp"
#include "sample.hpp"

using namespace weber::results;
using Lines = std::vector<std::string>;

TEST_CASE("A result differs in nothing from itself") {
  const Differences found = compare(sample_result(), sample_result());
  CHECK(found.shared_runs == 12);
  CHECK(found.setup.size() + found.numbers.size() + found.provenance.size() + found.times.size() == 0);
}

TEST_CASE("Each kind of difference is named") {
  Result other = sample_result();
  Instance& instance = other.instances[0];
  other.provenance["commit"] = "abc";
  other.definition = "k = 2\nseed = 5\n";
  instance.data.weights[0] = 9;
  instance.configurations[0].runs[4].centers(1, 1) += 1e-15;
  instance.configurations[1].settings.parameters["lambda_skip"] = 60;
  instance.configurations.push_back(sample_configuration({"search"}, {0}));

  const Differences found = compare(sample_result(), other);
  CHECK(found.provenance == Lines{"commit: (none) -> abc"});
  CHECK(found.numbers == Lines{"sample: dca: 1 of 6 runs differ; start 4: the centers differ"});
  CHECK(found.setup ==
        Lines{"definition, only in B: seed = 5", "sample: the weights differ",
              "sample: bdca-skip, released, lambda_skip = 30 -> bdca-skip, released, lambda_skip = 60",
              "sample: search: only in B"});
}
