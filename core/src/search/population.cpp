#include "search/population.hpp"

#include <algorithm>

#include "base/parallel.hpp"
#include "search/chain.hpp"
#include "weber/random.hpp"

namespace weber {
namespace {

constexpr std::size_t standard_size = 8;
constexpr std::size_t generations = 12;
constexpr double round_growth = 4;
/// Of a round's work: for annealing from scratch. Of a generation's: at most this for grafts.
constexpr double scratch_share = 0.5;
constexpr double graft_share = 0.7;
/// The search ends early when this many chains from scratch have tied with the best, in rounds in which most
/// did.
constexpr std::size_t ties_to_converge = 12;
constexpr double same_cost = 1e-8;

class Population {
 public:
  Population(const Instance& instance, Generator& generator, Budget& budget)
      : instance_(instance),
        generator_(generator),
        budget_(budget),
        // The planned work must not depend on the threads, but a time limit may as well use them all.
        members_(budget.is_timed()
                     ? (standard_size + budget.threads() - 1) / budget.threads() * budget.threads()
                     : standard_size) {}

  SearchResult run(const Rows& start) {
    if (start.size() != 0) {
      Chain chain(instance_, generator_.seed(), budget_);
      chain.start_at(start);
      best_ = chain.finish();
    }
    for (double work = first_round_work();;) {
      const Budget::Round round = budget_.begin_round(work, round_growth * work);
      run_round(round);
      const std::size_t ties = budget_.may_end_early() ? ties_ : 0;
      if (best_.cost == 0 || ties >= ties_to_converge) return {best_, true};
      if (!budget_.allows_round_after(round)) return {best_, false};
      work *= ties > 0 ? 1.5 : round_growth;
    }
  }

 private:
  /// Some tens of moves for each center.
  [[nodiscard]] double first_round_work() const {
    const double pass =
        work_of_pass(instance_.space, instance_.points.size()) + 200 * static_cast<double>(instance_.k());
    return instance_.difficulty() * std::max(1500 * pass, 1.5e6);
  }

  void run_round(const Budget::Round& round) {
    const auto size = static_cast<double>(members_.size());
    for_each_member([&](Chain& chain, std::size_t /*member*/) {
      chain.start_at_random();
      chain.anneal(scratch_share * round.work / size, from_hot);
    });
    count_ties();
    if (ties_ > 0) return;
    *std::ranges::max_element(members_, {}, &Candidate::cost) = best_;

    for (std::size_t generation = 0; generation < generations && best_.cost > 0; ++generation) {
      const double left = budget_.remaining(round);
      if (left <= 0) return;
      const double each = left / size / static_cast<double>(generations - generation);
      const std::vector<Candidate> parents = members_;
      for_each_member([&](Chain& chain, std::size_t member) {
        chain.start_at(parents[member].centers);
        chain.learn_from(parents[(member + 1 + generation % (parents.size() - 1)) % parents.size()].centers,
                         graft_share * each);
        chain.anneal(each - chain.work(), from_warm);
      });
    }
  }

  template <class Task>
  void for_each_member(const Task& task) {
    const std::uint64_t seed = generator_.seed();
    parallel_for(members_.size(), budget_.threads(), [&](std::size_t member, std::size_t /*thread*/) {
      if (member > 0 && budget_.check_in(0)) return;
      Chain chain(instance_, derive_seed(seed, member), budget_);
      task(chain, member);
      members_[member] = chain.finish();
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

  const Instance& instance_;
  Generator& generator_;
  Budget& budget_;
  std::vector<Candidate> members_;
  Candidate best_;
  std::size_t ties_ = 0;
};

}  // namespace

SearchResult evolve(const Instance& instance, const Rows& start, Generator& generator, Budget& budget) {
  return Population(instance, generator, budget).run(start);
}

}  // namespace weber
