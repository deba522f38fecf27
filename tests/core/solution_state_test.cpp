// Undo, and the ejection chains that work on the same state.
#include "catch.hpp"
#include "local_search/ejection_chains.hpp"
#include "matrix_instance.hpp"

using namespace weber;

namespace {

location::Solution random_assignment(const location::Instance& instance, std::size_t k,
                                     Generator& generator) {
  location::Solution solution{instance.centers_at(indices_below(k))};
  for (std::size_t i = 0; i < instance.size(); ++i) solution.labels.push_back(generator.below(k));
  return solution;
}

/// All that a caller can see of a state.
std::vector<double> snapshot(const location::SolutionState& state) {
  std::vector<double> seen(state.is_open().begin(), state.is_open().end());
  seen.push_back(state.total());
  for (Index i = 0; i < state.instance().size(); ++i)
    seen.insert(seen.end(), {static_cast<double>(state.slot_of(i)), state.cost(i), state.second_cost(i)});
  location::for_each_slot(state.open_slots(), [&](Index s) {
    const auto& slot = state.slot(s);
    seen.insert(seen.end(), {static_cast<double>(slot.center.facility), slot.load, slot.penalty});
    seen.insert(seen.end(), slot.members.begin(), slot.members.end());
    for (Index i = 0; i < state.instance().size(); ++i) seen.push_back(state.cost(i, s));
  });
  return seen;
}

/// Moves a point, or moves, opens or closes a center.
void change_at_random(location::SolutionState& state, Generator& generator) {
  std::vector<Index> open;
  location::for_each_slot(state.open_slots(), [&](Index s) { open.push_back(s); });
  generator.shuffle(open);
  const Index site = generator.below(state.is_open().size());
  const std::size_t kind = generator.below(4);
  if (kind == 0) state.move(generator.below(state.instance().size()), open[0]);
  if (kind == 1 && !state.is_open()[site]) state.place(open[0], state.instance().center_at(site));
  if (kind == 2 && !state.is_open()[site])
    state.place(std::countr_one(state.open_slots()), state.instance().center_at(site));
  if (kind != 3 || open.size() == 1) return;
  state.close(open[0]);
  while (!state.slot(open[0]).members.empty()) state.move(state.slot(open[0]).members[0], open[1]);
}

}  // namespace

TEST_CASE("Undo restores the last commit, and a commit keeps the true cost") {
  Generator generator(1);
  arma::mat distances;
  location::Instance instance = random_matrix_instance(generator, 20, 10, distances);
  for (location::Facility& facility : instance.facilities)
    facility = {45, 0, static_cast<double>(generator.below(50))};
  instance.limits_loads = true;
  const location::Solution start = random_assignment(instance, 4, generator);
  location::Penalties penalties(instance, start);
  location::SolutionState state(instance, start, penalties);
  std::size_t feasible = 0;
  for (int round = 0; round < 2000; ++round) {
    const std::vector<double> before = snapshot(state);
    for (std::size_t changes = 1 + generator.below(6); changes > 0; --changes)
      change_at_random(state, generator);
    if (generator.flip() || (!state.is_feasible() && generator.chance(0.8))) {
      state.undo();
      REQUIRE(snapshot(state) == before);
      continue;
    }
    state.commit();
    const location::Score score = score_of(instance, state.solution());
    REQUIRE(state.is_feasible() == score.is_feasible());
    if (score.is_feasible()) CHECK(state.total() == score.cost);
    feasible += score.is_feasible() ? 1 : 0;
  }
  CHECK(feasible > 20);
}

TEST_CASE("An ejection chain makes the cycle that no single move or swap can") {
  // Each center holds one point. Each point is cheaper at the next center, and far dearer at the third.
  const arma::mat distances{{5, 1, 90}, {90, 5, 1}, {1, 90, 5}};
  const location::Instance instance{.distances = matrix_distances(distances),
                                    .weights = {1, 1, 1},
                                    .loads = {1, 1, 1},
                                    .facilities = {{1}, {1}, {1}},
                                    .limits_loads = true};
  const location::Solution start{instance.centers_at(indices_below(3)), {0, 1, 2}};
  location::Penalties penalties(instance, start);
  location::SolutionState state(instance, start, penalties);
  location::EjectionChains chains(state);
  chains.held = 2;
  CHECK_FALSE(chains.improve(0));
  chains.held = location::none;
  CHECK(chains.improve(0));
  CHECK(state.solution().labels == std::vector<Index>{1, 2, 0});
  CHECK_FALSE(chains.improve(0));
}

TEST_CASE("Each ejection chain lowers the total, and none is left where a single move gains") {
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    CAPTURE(seed);
    Generator generator(seed);
    arma::mat distances;
    location::Instance instance = random_matrix_instance(generator, 25, 5, distances);
    for (location::Facility& facility : instance.facilities)
      facility.capacity = std::ceil(sum_of(instance.loads) / 4.5);
    instance.limits_loads = true;
    const location::Solution start = random_assignment(instance, 5, generator);
    location::Penalties penalties(instance, start);
    location::SolutionState state(instance, start, penalties);
    location::EjectionChains chains(state);
    for (Index i = 0, failures = 0; failures < instance.size(); i = (i + 1) % instance.size()) {
      const double before = state.total();
      failures = chains.improve(i) ? 0 : failures + 1;
      REQUIRE((failures == 0 ? state.total() < before : state.total() == before));
    }
    const location::Score reached = score_of(instance, state.solution());
    REQUIRE(reached.is_feasible());
    for (std::size_t move = 0; move < 5 * instance.size(); ++move) {
      location::Solution other = state.solution();
      other.labels[move / 5] = move % 5;
      REQUIRE_FALSE(score_of(instance, other) < reached);
    }
  }
}
