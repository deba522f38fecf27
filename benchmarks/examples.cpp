#include "examples.hpp"

#include "weber/experiments/definition.hpp"

namespace weber::bench {

std::vector<Example> examples_of(const std::string& experiment) {
  const experiments::Plan plan =
      experiments::make_plan(experiments::builtin_definition(experiment), {.starts = 1});
  std::vector<Example> examples;
  for (const results::Instance& instance : plan.result.instances) {
    const Gauge gauge = instance.gauge == "l1"     ? Gauge::l1()
                        : instance.gauge == "linf" ? Gauge::linf()
                                                   : Gauge::l2();
    Example example{instance.data.name + (instance.data.stand_in ? " (stand-in)" : ""),
                    {instance.data.points, instance.k(), gauge},
                    {.method = Method::dca, .start = instance.starts.front()}};
    for (std::size_t l = 0; l < instance.k(); ++l) {
      for (const ConvexSet& set : instance.sets[l]) example.problem.constrain(l, set);
    }
    for (const results::Configuration& configuration : instance.configurations) {
      if (!configuration.compared || configuration.settings.method != "bdca") continue;
      for (const auto& [name, value] : configuration.settings.parameters)
        set_parameter(example.options.dca, name, value);
    }
    examples.push_back(std::move(example));
  }
  return examples;
}

}  // namespace weber::bench
