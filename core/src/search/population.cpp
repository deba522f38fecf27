#include "search/population.hpp"

#include <algorithm>

#include "base/parallel.hpp"
#include "search/annealer.hpp"
#include "weber/random.hpp"

namespace weber {
namespace {

constexpr std::size_t standard_size = 8;
constexpr std::size_t generations = 12;
constexpr double round_growth = 4;
/// Of a round's work: for annealing from scratch. Of a generation's: at most this for crossovers.
constexpr double scratch_share = 0.5;
constexpr double crossover_share = 0.7;
/// The search ends early when this many runs from scratch have tied with the best, in rounds in which most
/// did.
constexpr std::size_t ties_to_converge = 12;
constexpr double same_cost = 1e-8;

class Population {
 public:
  Population(const SearchInstance& instance, Generator& generator, Budget& budget)
      : instance_(instance),
        generator_(generator),
        budget_(budget),
        // The planned work must not depend on the threads, but a time limit may as well use them all.
        members_(budget.is_timed()
                     ? (standard_size + budget.threads() - 1) / budget.threads() * budget.threads()
                     : standard_size) {}

  SearchResult run(const Rows& start) {
    if (start.size() != 0) {
      Annealer annealer(instance_, generator_.seed(), budget_);
      annealer.start_at(start);
      best_ = annealer.finish();
    }
    for (double work = first_round_work();;) {
      // A round takes all that is left if the next would not fit after it.
      const bool is_last = work + round_growth * work > budget_.remaining();
      run_round(is_last ? budget_.remaining() : work, is_last);
      const std::size_t ties = budget_.is_timed() ? 0 : ties_;  // A time limit is there to be used.
      if (best_.cost == 0 || ties >= ties_to_converge) return {best_, true};
      // Time is only estimated as work, so under a time limit even a last round may leave some.
      if ((is_last && !budget_.is_timed()) || budget_.remaining() <= 0) return {best_, false};
      work *= ties > 0 ? 1.5 : round_growth;
    }
  }

 private:
  /// Some tens of moves for each center.
  [[nodiscard]] double first_round_work() const {
    const double pass =
        instance_.space.work_of_pass(instance_.points.size()) + 200 * static_cast<double>(instance_.k());
    return instance_.difficulty() * std::max(1500 * pass, 1.5e6);
  }

  void run_round(double work, bool is_last) {
    const double end = is_last ? HUGE_VAL : budget_.spent() + work;
    const auto size = static_cast<double>(members_.size());
    for_each_member([&](Annealer& annealer, std::size_t /*member*/) {
      annealer.start_at_random();
      annealer.anneal(scratch_share * work / size, tuning::from_hot);
    });
    count_ties();
    if (ties_ > 0) return;
    *std::ranges::max_element(members_, {}, &Candidate::cost) = best_;

    for (std::size_t generation = 0; generation < generations && best_.cost > 0; ++generation) {
      const double left = std::min(end - budget_.spent(), budget_.remaining());
      if (left <= 0) return;
      const double each = left / size / static_cast<double>(generations - generation);
      const std::vector<Candidate> parents = members_;
      for_each_member([&](Annealer& annealer, std::size_t member) {
        annealer.start_at(parents[member].centers);
        annealer.learn_from(
            parents[(member + 1 + generation % (parents.size() - 1)) % parents.size()].centers,
            crossover_share * each);
        annealer.anneal(each - annealer.work(), tuning::from_warm);
      });
    }
  }

  template <class Task>
  void for_each_member(const Task& task) {
    const std::uint64_t seed = generator_.seed();
    parallel_for(members_.size(), budget_.threads(), [&](std::size_t member, std::size_t /*thread*/) {
      if (member > 0 && budget_.is_out_of_time()) return;
      Annealer annealer(instance_, derive_seed(seed, member), budget_);
      task(annealer, member);
      members_[member] = annealer.finish();
    });
    const Candidate& leader = *std::ranges::min_element(members_, {}, &Candidate::cost);
    if (leader.cost < best_.cost * (1 - same_cost)) ties_ = 0;
    if (leader.cost < best_.cost || best_.centers.size() == 0) best_ = leader;
  }

  void count_ties() {
    const std::size_t ties = std::ranges::count_if(
        members_, [&](const Candidate& member) { return member.cost <= best_.cost * (1 + same_cost); });
    ties_ = 2 * ties > members_.size() ? ties_ + ties : 0;
  }

  const SearchInstance& instance_;
  Generator& generator_;
  Budget& budget_;
  std::vector<Candidate> members_;
  Candidate best_;
  std::size_t ties_ = 0;
};

}  // namespace

SearchResult evolve(const SearchInstance& instance, const Rows& start, Generator& generator, Budget& budget) {
  return Population(instance, generator, budget).run(start);
}

}  // namespace weber
