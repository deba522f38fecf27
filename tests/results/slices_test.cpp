#include "weber/results/slices.hpp"

#include "catch.hpp"
#include "results/sample.hpp"

using namespace weber::results;

TEST_CASE("Swept methods stand side by side at each value, beside the compared ones") {
  Instance instance = sample_result().instances[0];
  CHECK(slices_of(instance).size() == 1);
  CHECK(slices_of(instance)[0].label.empty());

  instance.configurations = {sample_configuration({"search"}, {0})};
  instance.sweeps = {{"delta", {}}, {"delta", {}}};
  for (std::uint64_t step = 1; step <= 13; ++step) {
    for (const std::size_t line : {0, 1}) {
      instance.sweeps[line].configurations.push_back(instance.configurations.size());
      Configuration& own = instance.configurations.emplace_back(
          sample_configuration({line == 0 ? "dca" : "bdca", "", {{"delta", step}}}, {step}));
      own.compared = false;
      own.baseline = 2 * step - 1;
    }
  }
  const std::vector<Slice> slices = slices_of(instance);
  REQUIRE(slices.size() == max_slices);
  CHECK(slices[1].label == "delta = 3");
  CHECK(slices[1].configurations == std::vector<std::size_t>{0, 5, 6});
  CHECK(slices.back().label == "delta = 13");
  CHECK(featured_configurations(instance).size() == 27);

  const Instance part = restrict_to(instance, {"delta = 3", {6}});
  const Configuration& baseline = part.configurations.at(part.configurations[0].baseline.value());
  CHECK(baseline.settings == instance.configurations[5].settings);
  CHECK(!baseline.compared);
}
