#include <fmt/format.h>
#include <omp.h>

#include <atomic>

#include "checker/flaw.hpp"
#include "checker/packing.hpp"
#include "checker/terms.hpp"

namespace weber::checker {
namespace {

constexpr std::size_t max_sites_to_pack = 200;

enum class Answer : std::uint8_t { unknown, yes, no };

/// What the solutions of one case have in common.
struct Answers {
  struct OnPoint {
    std::size_t facility;
    std::size_t point;
    bool serves;
  };

  std::vector<std::pair<const Certificate::Case*, bool>> counts;
  std::vector<Answer> used;
  std::vector<OnPoint> points;
  bool is_bounded = false;  ///< None of them costs less than the claim.

  void answer(const Certificate::Case& question, bool yes) {
    if (question.count) return counts.push_back({&question, yes});
    const std::size_t facility = question.facility.value_or(0);
    if (question.point) points.push_back({facility, *question.point, yes});
    if (question.point && !yes) return;
    is_bounded = is_bounded || used[facility] == (yes ? Answer::no : Answer::yes);
    used[facility] = yes ? Answer::yes : Answer::no;
  }
};

class CaseCheck {
 public:
  CaseCheck(const Problem& problem, const Facilities& facilities, std::size_t most, double claim,
            std::size_t threads)
      : problem_(problem),
        facilities_(facilities),
        least_(facilities.fewest_centers()),
        most_(most + facilities.dummies()),
        claim_(claim),
        threads_(threads != 0 ? static_cast<int>(threads) : omp_get_max_threads()) {}

  /// Either bounds the case, or settles each site whose other answer would reach the claim.
  void apply(const Vector& prices, Answers& answers) const {
    Vector gains = gains_of(prices, answers);
    answers.is_bounded = gains.empty();
    if (answers.is_bounded) return;
    std::vector<std::size_t> order;
    double bound = 0;
    double size = 0;
    std::size_t count = 0;
    const auto use = [&](std::size_t f) {
      bound -= gains[f];
      size += std::abs(gains[f]) + 2 * facilities_.opening(f);
      ++count;
    };
    for (std::size_t i = 0; i < problem_.size(); ++i)
      std::tie(bound, size) = std::pair{bound + prices[i], size + std::abs(prices[i])};
    if (problem_.terms().min_coverage) {
      bound -= prices[problem_.size()] * most_uncovered_;
      size += prices[problem_.size()];
    }
    for (std::size_t q = 0; q < answers.counts.size(); ++q) {
      const auto& [question, more] = answers.counts[q];
      const double toll = (more ? -1 : 1) * prices[prices.size() - answers.counts.size() + q];
      const auto quota = static_cast<double>(question->count.value_or(0) + (more ? 1 : 0));
      for (const std::size_t f : question->facilities) gains[f] -= toll;
      bound -= toll * quota;
      size += std::abs(toll) * (2 + quota);
    }
    for (std::size_t f = 0; f < gains.size(); ++f) {
      if (answers.used[f] == Answer::yes) use(f);
      if (answers.used[f] == Answer::unknown) order.push_back(f);
    }
    const double bound_of_used = bound - allowance * size;
    std::ranges::stable_sort(order, std::greater{}, [&](std::size_t f) { return gains[f]; });
    std::size_t chosen = 0;
    while (chosen < order.size() && count < most_ && (count < least_ || gains[order[chosen]] > 0))
      use(order[chosen++]);
    answers.is_bounded =
        count < least_ || count > most_ || bound == HUGE_VAL || bound - allowance * size >= claim_;
    if (answers.is_bounded) return;
    const std::vector<Answer> used_before = answers.used;

    // A site that comes in may push out the last that was chosen, and one that leaves may let in the next.
    const double last = chosen > 0 ? gains[order[chosen - 1]] : HUGE_VAL;
    const double next = chosen < order.size() ? gains[order[chosen]] : -HUGE_VAL;
    const double pushed_out = count == most_ ? last : std::min(last, 0.0);
    const double let_in = count == least_ ? next : std::max(next, 0.0);
    for (std::size_t rank = 0; rank < order.size(); ++rank) {
      const std::size_t f = order[rank];
      const double other = rank < chosen ? let_in : pushed_out;
      const double loss = rank < chosen ? gains[f] - other : other - gains[f];
      const double rounding =
          allowance * (size + std::abs(gains[f]) + std::abs(other) + facilities_.opening(f));
      if (loss == HUGE_VAL || bound + loss - rounding >= claim_)
        answers.used[f] = rank < chosen ? Answer::yes : Answer::no;
    }
    if (facilities_.differ_in_capacity() && order.size() <= max_sites_to_pack)
      apply_capacities(gains, order, used_before, bound_of_used, answers);
  }

 private:
  /// The same by another rule: the facilities that are used must hold all the load.
  void apply_capacities(const Vector& gains, const std::vector<std::size_t>& unknown,
                        const std::vector<Answer>& used, double bound_of_used, Answers& answers) const {
    const double total = arma::accu(problem_.loads());
    double lack = total * (1 - 5e-11);
    for (std::size_t f = 0; f < used.size(); ++f)
      lack -= used[f] == Answer::yes ? facilities_.capacity(f) : 0;
    if (lack <= 0) return;
    // All sites are used but for those that are packed into the spare capacity.
    const auto reaches_claim = [&](std::optional<std::size_t> site, Answer answer) {
      double bound = bound_of_used;
      double spare = -lack;
      std::vector<Item> closings;
      for (const std::size_t f : unknown) {
        if (f == site ? answer == Answer::no : gains[f] == -HUGE_VAL) continue;
        if (gains[f] == -HUGE_VAL) return true;
        const double capacity = std::min(facilities_.capacity(f), total);
        bound -= gains[f] + allowance * (std::abs(gains[f]) + 2 * facilities_.opening(f));
        spare += capacity;
        if (f != site) closings.push_back({-gains[f], capacity});
      }
      return bound - best_packing(std::move(closings), 0, spare) >= claim_;
    };
    answers.is_bounded = reaches_claim({}, Answer::unknown);
    for (const std::size_t f : unknown) {
      for (const Answer answer : {Answer::yes, Answer::no}) {
        const Answer other = answer == Answer::yes ? Answer::no : Answer::yes;
        if (answers.is_bounded || answers.used[f] == other || !reaches_claim(f, answer)) continue;
        answers.is_bounded = std::exchange(answers.used[f], other) == answer;
      }
    }
  }

  /// Empty if no facility may serve some point, or if too much weight is beyond the cover of them all.
  [[nodiscard]] Vector gains_of(const Vector& prices, const Answers& answers) const {
    Vector gains(facilities_.size());
    std::vector<std::atomic<bool>> servable(problem_.size());
    std::vector<std::atomic<bool>> coverable(problem_.terms().min_coverage ? problem_.size() : 0);
#pragma omp parallel for schedule(dynamic, 8) num_threads(threads_) if (gains.size() * prices.size() > 20'000)
    for (std::size_t f = 0; f < gains.size(); ++f) {
      if (answers.used[f] == Answer::no) continue;
      Vector margins = facilities_.margins(f, prices);
      std::vector<std::size_t> served;
      for (const auto& [facility, point, serves] : answers.points) {
        if (facility == f && serves && std::ranges::find(served, point) == served.end())
          served.push_back(point);
        if ((facility == f) != serves) margins[point] = -HUGE_VAL;
      }
      for (std::size_t i = 0; i < margins.size(); ++i) {
        if (margins[i] > -HUGE_VAL && !servable[i]) servable[i] = true;
      }
      const Vector uncovered = coverable.empty() ? Vector{} : facilities_.uncovered_shares(f);
      for (std::size_t i = 0; i < uncovered.size(); ++i) {
        if (margins[i] > -HUGE_VAL && uncovered[i] == 0) coverable[i] = true;
        margins[i] -= prices[problem_.size()] * uncovered[i];
      }
      gains[f] = facilities_.gain(f, std::move(margins), facilities_.min_load(f), served);
    }
    demand(std::ranges::all_of(gains, [](double gain) { return gain < HUGE_VAL; }), "a gain is not a number");
    double lost = 0;
    for (std::size_t i = 0; i < coverable.size(); ++i) lost += coverable[i] ? 0 : problem_.weights()[i];
    if (lost > most_uncovered_ * arma::accu(problem_.weights())) return {};
    return std::ranges::all_of(servable, [](const auto& flag) { return flag.load(); }) ? gains : Vector{};
  }

  const Problem& problem_;
  const Facilities& facilities_;
  std::size_t least_;
  std::size_t most_;
  double claim_;
  double most_uncovered_ = 1 - problem_.terms().min_coverage.value_or(0) + load_allowance;  ///< As a share.
  int threads_;
};

}  // namespace

void check_prices(const Problem& problem, const Vector& prices, std::size_t tolls, double lowest) {
  demand(prices.size() == problem.size() + (problem.terms().min_coverage ? 1 : 0) + tolls,
         "there must be one price for each point and for any minimum coverage, and one toll for each count "
         "above");
  for (std::size_t i = 0; i < prices.size(); ++i)
    demand(prices[i] >= (i < problem.size() ? lowest : 0) && prices[i] <= 1e250,
           "a price or a toll is out of range");
}

std::size_t confirm_cases(const Problem& problem, const Facilities& facilities,
                          const std::vector<Certificate::Case>& cases, std::size_t most, double claim,
                          std::size_t threads, const std::vector<std::size_t>& closed) {
  demand(!problem.has_free_centers() || most == problem.fixed_count(),
         "only a problem without free centers has such cases");
  // Among whole numbers, anything above the one below the claim proves it.
  const double enough = facilities.has_whole_costs() ? std::min(claim, std::ceil(claim) - 1 + 1e-5) : claim;
  const CaseCheck check(problem, facilities, most, enough, threads);
  std::vector<Answers> open{{{}, std::vector<Answer>(facilities.size()), {}, claim <= 0}};
  std::fill_n(open[0].used.begin(), facilities.fixed(), Answer::yes);
  for (const std::size_t f : closed) open[0].used[f] = Answer::no;
  std::size_t leaves = 0;
  for (const Certificate::Case& one : cases) {
    const std::size_t number = &one - cases.data() + 1;
    demand(!open.empty(), fmt::format("case {} answers no question", number));
    Answers answers = std::move(open.back());
    open.pop_back();
    for (const Vector& prices : one.prices) {
      check_prices(problem, prices, answers.counts.size(), -1e250);
      if (!answers.is_bounded) check.apply(prices, answers);
    }
    if (!one.asks()) {
      demand(answers.is_bounded,
             fmt::format("the prices of case {} prove less than the {} that is claimed", number, claim));
      ++leaves;
      continue;
    }
    const auto exists = [&](std::size_t f) { return f < facilities.size(); };
    demand(exists(one.facility.value_or(0)) && one.point.value_or(0) < problem.size() &&
               std::ranges::all_of(one.facilities, exists) && one.count.value_or(0) <= problem.k(),
           fmt::format("case {} asks about a facility or a point that there is not", number));
    for (const bool yes : {true, false}) open.emplace_back(answers).answer(one, yes);
  }
  demand(open.empty(), "a question lacks the case for one of its answers");
  return leaves;
}

}  // namespace weber::checker
