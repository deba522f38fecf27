#include "weber/experiments/definition.hpp"

#include "catch.hpp"

using namespace weber;
using namespace weber::experiments;

namespace {

constexpr const char* four_points = "points = [[0, 0], [4, 0], [0, 2], [4, 2]]\n";

results::Result plan_of(const std::string& text, const Overrides& overrides = {}) {
  return make_plan({four_points + text, "study.toml"}, overrides).result;
}

std::vector<std::string> names_of(const results::Instance& instance) {
  std::vector<std::string> names;
  names.reserve(instance.configurations.size());
  for (const auto& configuration : instance.configurations)
    names.push_back(describe(configuration.settings, instance));
  return names;
}

}  // namespace

TEST_CASE("A grid is the product of what each method reads, with no configuration twice") {
  const results::Instance instance = plan_of(R"(k = 2
    run = [{ method = ["dca", "bdca-skip"], delta = [0.6, 0.3], lambda_skip = [0, 9] },
           { method = "dca", delta = 0.6 }, { method = "search", starts = 2 }])")
                                         .instances.at(0);
  CHECK(names_of(instance) == std::vector<std::string>{"dca, delta = 0.3", "dca, delta = 0.6",
                                                       "bdca-skip, smoothed, delta = 0.3, lambda_skip = 0",
                                                       "bdca-skip, smoothed, delta = 0.3, lambda_skip = 9",
                                                       "bdca-skip, smoothed, delta = 0.6, lambda_skip = 0",
                                                       "bdca-skip, smoothed, delta = 0.6, lambda_skip = 9",
                                                       "search"});
  CHECK(instance.configurations[3].baseline == 0);
  CHECK(instance.configurations[4].baseline == 1);
  CHECK(!instance.configurations[0].compared);
  CHECK(instance.configurations[1].compared);
  CHECK(instance.configurations[5].runs.size() == 100);
  CHECK(instance.configurations[6].runs.size() == 2);
  CHECK(instance.sweeps.size() == 1 + 2 + 2);
}

TEST_CASE("A run inherits from [solver], and may override it") {
  const auto all = plan_of("k = 1\nsolver = { delta = 0.2, mu = 3 }\nrun = [{ method = 'dca', mu = 5 }]")
                       .instances[0]
                       .configurations;
  CHECK(all.at(0).settings.parameters.at("delta") == 0.2);
  CHECK(all.at(0).settings.parameters.at("mu") == 5);
}

TEST_CASE("A range holds both of its ends, as they are written") {
  const auto all = plan_of("k = 1\nsolver = { method = 'dca', delta = { from = 0.1, to = 0.7, step = 0.1 } }")
                       .instances[0]
                       .configurations;
  REQUIRE(all.size() == 7);
  CHECK(all[2].settings.parameters.at("delta") == 0.3);
  CHECK(all[6].settings.parameters.at("delta") == 0.7);
}

TEST_CASE("Problems multiply by gauge and k, and inherit from the root") {
  const auto instances =
      plan_of("k = [1, 2]\ngauge = ['l1', { lp = 1.5 }]\nproblem = [{}, { dataset = 'iris', k = 3 }]")
          .instances;
  REQUIRE(instances.size() == 6);
  CHECK(instances[1].label == "study, l1, k = 2");
  CHECK(instances[4].label == "iris, l1");
  CHECK(instances[5].gauge_toml == "{ lp = 1.5 }");
  CHECK(instances[5].data.points.n_rows == 150);
}

TEST_CASE("Starts follow their rules, and more starts extend fewer") {
  const std::string text =
      "k = 3\ncenter = [{ start = { min = [10, 20], max = [11, 22] } }, { fixed = [7, 7] }]";
  const auto starts = plan_of(text).instances[0].starts;
  for (const arma::mat& start : starts) {
    CHECK((start(0, 0) >= 10 && start(0, 0) <= 11 && start(0, 1) >= 20 && start(0, 1) <= 22));
    CHECK(start(1, 0) == 7);
    CHECK((start(2, 0) == 0 || start(2, 0) == 4));
  }
  CHECK(starts[0](0, 0) != starts[1](0, 0));
  CHECK(plan_of(text, {.starts = 3}).instances[0].starts.at(2)(0, 0) == starts[2](0, 0));
  CHECK(plan_of(text, {.seed = 2}).instances[0].starts[2](0, 0) != starts[2](0, 0));
  CHECK(plan_of("start = [[1, 2], [3, 4]]").instances[0].starts[9](1, 0) == 3);
  const double in_box = plan_of("k = 1\nstart = 'box'").instances[0].starts[0](0, 0);
  CHECK((in_box > 0 && in_box < 4));
}

TEST_CASE("The fingerprint ignores comments and layout, and nothing else") {
  const results::Facts plain = plan_of("k = 2\ngauge = 'l1'").fingerprint;
  CHECK(plan_of("gauge=\"l1\" # note\n\nk=2").fingerprint == plain);
  CHECK(plan_of("k = 2\ngauge = 'l2'").fingerprint != plain);
  CHECK(plan_of("k = 2\ngauge = 'l1'", {.seed = 2}).fingerprint != plain);
}

TEST_CASE("A bad experiment file is refused with its line and cause") {
  const auto [text, cause] = GENERATE(table<std::string, std::string>({
      {"k = 2\nstrats = 5", "study.toml:3: strats: unknown key; did you mean \"starts\"?"},
      {"k = 2\n[[run]]\nmethod = 'dca'\ndetla = 0.5",
       "study.toml:5: run[1].detla: unknown key; did you mean \"delta\"?"},
      {"problem = [{ kk = 2 }]", "unknown key"},
      {"k = 2\n[run]\nmethod = 'dca'", "two brackets"},
      {"k = 2\nsolver.method = 'bdac'", "unknown method"},
      {"k = 2\nsolver = { method = 'dca', delta = [0.5, 2] }", "solver.delta"},
      {"k = 2\nsolver = { method = 'dca', delta = [] }", "the list is empty"},
      {"k = 2\nsolver = { method = 'dca', lambda_skip = 5 }", "no effect"},
      {"k = 2\nrun = [{ method = 'dca', merit = 'printed' }]", "no effect"},
      {"k = 2\nsolver = { method = 'dca', mu = { from = 2, to = 1, step = 1 } }", "from <= to"},
      {"k = 2\nsolver = { method = 'dca', mu = { from = 1, to = 1e18, step = 1 } }", "limit"},
      {"k = 2\n[solver]\nmethod = 'dca'\nmu = { from = 1, to = 999, step = 1 }\ntau = { from = 1, to = 999, "
       "step = 1 }",
       "limit"},
      {"k = 2\nstarts = 2000000\nsolver.method = ['dca', 'bdca']", "4000000 runs; the limit"},
      {"k = 2\nstarts = 0", "starts"},
      {"k = 2\nsolver.effort = [1, 0]", "effort = 0"},
      {"k = 2\nsolver = { effort = 2, time_limit = 1 }", "either effort or time_limit"},
      {"k = 2\nstart = 'ponts'", "did you mean \"points\"?"},
      {"k = 2\nstart = { min = [0], max = [1] }", "2 dimensions"},
      {"k = 2\ndataset = 'iris'", "exactly one of"},
      {"k = 2\nweights = 'demand'", "only when `points` names a file"},
      {"k = 2\nname = '../up'", "cannot name the output"},
      {"k = 2\nfigures = ['solutions']", "did you mean \"solution\"?"},
      {"", "how many centers"},
  }));
  INFO(text);
  CHECK_THROWS_AS(plan_of(text), std::invalid_argument);
  CHECK_THROWS_WITH(plan_of(text), Says(cause));
}

TEST_CASE("Only an unchanged built-in definition counts as the paper's") {
  for (const std::string_view name : builtin_names()) {
    Definition definition = builtin_definition(name);
    const results::Result result = make_plan(definition, {.starts = 1}).result;
    CHECK(result.builtin);
    CHECK(result.name == name);
    definition.text.insert(0, "seed = 2\n");
    CHECK(!make_plan(definition, {.starts = 1}).result.builtin);
  }
}
