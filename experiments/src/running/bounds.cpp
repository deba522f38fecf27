#include "running/bounds.hpp"

#include "defining/methods.hpp"
#include "weber/proof.hpp"
#include "weber/results/statistics.hpp"

namespace weber::experiments {

void add_bounds(Plan& plan, std::size_t threads, const std::atomic<bool>* interrupt) {
  for (results::Instance& instance : plan.result.instances) {
    const results::Run* best = results::best_run(instance);
    if (best == nullptr || instance.bound || plan.bound_effort == 0) continue;
    const Proof proof = lower_bound(
        to_problem(instance, plan.registry), best->centers,
        {.seed = plan.result.seed, .threads = threads, .effort = plan.bound_effort, .interrupt = interrupt});
    if (proof.end == ProofEnd::interrupted) throw std::runtime_error("interrupted");
    instance.bound = {proof.lower_bound, proof.cost};
  }
}

}  // namespace weber::experiments
