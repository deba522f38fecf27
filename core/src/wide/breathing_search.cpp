#include "wide/breathing_search.hpp"

#include "wide/breathing.hpp"

namespace weber {
namespace {

using Rule = Clusters::Rule;

std::size_t deepest_breath(std::size_t k) {
  return 2 + k / 3;
}

}  // namespace

Clusters BreathingSearch::first_clusters(const Setting& setting, const Floats& centers) {
  const std::size_t n = setting.points.dimension();
  return {setting.points, setting.draw, centers.empty() ? Floats(n) : grouped(centers, n),
          setting.k + deepest_breath(setting.k), setting.threads};
}

BreathingSearch::BreathingSearch(const Setting& setting, const Floats& centers, double work,
                                 std::uint64_t seed)
    : setting_(setting), generator_(seed), clusters_(first_clusters(setting, centers)), work_(work) {
  if (centers.empty()) grow();
  check_in();
}

double BreathingSearch::check_in() {
  const double work = clusters_.take_work();
  spent_ += work;
  late_ = setting_.budget.charge(work, clusters_.k() == setting_.k ? clusters_.cost() : HUGE_VAL)
              .is_out_of_time();
  return work;
}

// By doubling, and past k: it is easier to see which centers are spare than where they are missing.
void BreathingSearch::grow() {
  const std::size_t most = setting_.k + deepest_breath(setting_.k);
  while (clusters_.k() < (late_ ? setting_.k : most)) {
    breathe_in(clusters_, late_ ? setting_.k - clusters_.k() : std::min(clusters_.k(), most - clusters_.k()),
               generator_);
    for (int rounds = clusters_.k() == most ? 3 : 1; rounds > 0 && !late_; --rounds) round(Rule::cheapest, 0);
  }
  breathe_out(clusters_, setting_.k);
}

// Moves keep the centers nearly right, so sweeps go on until they have cost as much as a refresh.
bool BreathingSearch::round(Rule rule, double least_gain) {
  const double refresh_work = static_cast<double>(setting_.draw.size()) * work_of_row(clusters_.dimension());
  std::size_t moves = 0;
  for (double work = 0; work < refresh_work;) {
    const std::size_t more = clusters_.sweep(rule);
    moves += more;
    work += check_in();
    if (more == 0 || late_) break;
  }
  const bool at_rest = clusters_.refresh(least_gain);
  check_in();
  return moves == 0 && at_rest;
}

void BreathingSearch::descend(double tolerance, double work) {
  check_in();
  for (const double end = spent_ + work; spent_ < end && !late_;) {
    const double before = clusters_.cost();
    if (round(Rule::cheapest, 1e-8 * before) || before - clusters_.cost() < tolerance * before) return;
  }
}

bool BreathingSearch::try_breath(std::size_t depth) {
  const double mark = clusters_.cost();
  const double least_gain = 1e-7 * mark;
  breathe_in(clusters_, depth, generator_);
  for (int rounds = 0; rounds < 2 && !late_; ++rounds) round(Rule::cheapest, least_gain);
  breathe_out(clusters_, setting_.k);
  while (!late_) {
    const double before = clusters_.cost();
    round(Rule::cheapest, least_gain);
    const double saved = before - clusters_.cost();
    const bool hopeless = clusters_.cost() - 4 * saved > mark;
    if (hopeless || saved < 5e-5 * mark) break;
  }
  return clusters_.cost() < mark * (1 - 1e-6);
}

bool BreathingSearch::breathe(std::size_t depth, double patience) {
  const std::size_t deepest = deepest_breath(setting_.k);
  depth = std::clamp<std::size_t>(depth, 1, deepest);
  // Breaths that still save much may exceed the planned work, since they are finding whole clusters.
  double allowed = work_;
  for (double failures = 0; failures < patience && clusters_.cost() > 0;) {
    if (late_ || spent_ >= allowed) return false;
    Clusters before = clusters_;
    const double began = spent_;
    const bool kept = try_breath(depth);
    check_in();
    if (kept) {
      failures = 0;
      if (clusters_.cost() > (1 - 1e-4) * before.cost()) continue;
      depth = std::min(2 * depth, deepest);
      if (&setting_.draw == &setting_.points.all())
        allowed = std::clamp(spent_ + 1.5 * (spent_ - began), allowed, 3 * work_);
      continue;
    }
    clusters_ = std::move(before);
    ++failures;
    depth =
        depth > 1 ? (depth + 1) / 3 : 1 + generator_.below(std::min<std::size_t>(2 + setting_.k / 20, 16));
    depth = std::min(depth, deepest);
  }
  return true;
}

// With many points for each center, the alternation drifts for hundreds of rounds. Nesterov's momentum
// shortens that several times over. It starts afresh whenever the cost rises.
void BreathingSearch::accelerate(double work) {
  constexpr std::size_t window = 5;
  check_in();
  Floats last = clusters_.centers();
  std::vector<double> costs{clusters_.cost()};
  double descents = 0;
  for (const double end = spent_ + work; !late_;) {
    const Floats now = clusters_.centers();
    if (descents > 0) clusters_.push_on(last, static_cast<float>(descents / (descents + 3)));
    last = now;
    const std::size_t moves = clusters_.sweep(Rule::jump);
    clusters_.refresh(1e-9 * costs[0]);
    check_in();
    descents = clusters_.cost() < costs.back() ? descents + 1 : 0;
    costs.push_back(clusters_.cost());
    const bool slow =
        costs.size() > window && costs[costs.size() - 1 - window] - costs.back() < 5e-6 * costs[0];
    if (moves == 0 || slow || spent_ > end) return;
  }
}

void BreathingSearch::converge() {
  // check_optimality allows 1e-7, and a step can underrate what a center has left to gain.
  constexpr double tolerance = 1e-8;
  clusters_.unsettle();
  clusters_.refresh(0);
  check_in();
  for (int rounds = 0; rounds < 3000 && !late_ && !round(Rule::nearest, tolerance * clusters_.cost());
       ++rounds) {
  }
}

}  // namespace weber
