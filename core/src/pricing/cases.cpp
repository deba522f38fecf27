#include "pricing/cases.hpp"

#include <map>

#include "base/generator.hpp"
#include "base/parallel.hpp"
#include "pricing/inquiry.hpp"

namespace weber::pricing {
namespace {

/// They are examined side by side. The number is fixed, so that the threads do not change the result.
constexpr std::size_t cases_in_batch = 8;
constexpr double max_bytes = 1.5e9;

std::vector<Stand> stands_of(const Field& field, const plan::Plan& plan) {
  std::vector<Stand> stands(field.stands.begin(),
                            field.stands.begin() + static_cast<std::ptrdiff_t>(field.fixed));
  for (const plan::Center& center : plan.centers) {
    if (center.site != none) stands.push_back(field.stands[field.fixed + center.site]);
  }
  return stands;
}

/// Takes the open case of the lowest bound first.
class CaseTree {
 public:
  CaseTree(const Field& field, const plan::Task& task, const Hunt& hunt, plan::Plan& best,
           bound::Meter& meter)
      : best_(best),
        meter_(meter),
        guess_(guess_prices(field, stands_of(field, best))),
        inquiry_{field, task, hunt, guess_.scales, best, score_of(task, best)},
        generator_(hunt.seed) {
    add({Restrictions(field), {guess_.prices}});
  }

  Catch run() {
    while (!stopped_ && !meter_.is_over() && !open_.empty() && open_.begin()->first < enough() &&
           bytes() < max_bytes) {
      examine_batch();
      if (inquiry_.hunt.on_progress)
        inquiry_.hunt.on_progress(bound(), inquiry_.value_of(inquiry_.best), leaves());
    }
    return {bound(), leaves(),
            inquiry_.hunt.keep_certificate ? in_order(nodes_) : std::vector<Certificate::Case>{}};
  }

 private:
  struct Open {
    std::size_t node;
    Case state;
  };

  [[nodiscard]] double enough() const { return inquiry_.hunt.enough(inquiry_.value_of(inquiry_.best)); }
  [[nodiscard]] double bound() const {
    return std::min(closed_, open_.empty() ? HUGE_VAL : open_.begin()->first);
  }
  [[nodiscard]] std::size_t leaves() const { return (nodes_.size() + 1) / 2; }
  [[nodiscard]] double bytes() const {
    const Field& field = inquiry_.field;
    return static_cast<double>(open_.size() * (400 + 16 * field.size() + 8 * field.stands.size()) +
                               80 * nodes_.size() + 8 * kept_prices_);
  }

  void add(Case state) {
    const double bound = state.bound;
    open_.emplace(bound, Open{nodes_.size(), std::move(state)});
    nodes_.emplace_back();
  }

  void examine_batch() {
    std::vector<Open> batch;
    std::vector<std::uint64_t> seeds;
    while (batch.size() < cases_in_batch && !open_.empty() && open_.begin()->first < enough()) {
      batch.push_back(std::move(open_.extract(open_.begin()).mapped()));
      seeds.push_back(generator_.seed());
    }
    std::vector<Finding> findings(batch.size());
    std::vector<double> spent(batch.size());
    const double allowance = meter_.left() / static_cast<double>(batch.size());
    parallel_for(batch.size(), meter_.threads(), [&](std::size_t index, std::size_t /*thread*/) {
      bound::Meter part = meter_.part(allowance, batch.size() == 1 ? meter_.threads() : 1);
      findings[index] = inquiry_.examine(batch[index].state, batch[index].node == 0, seeds[index], part);
      spent[index] = part.spent();
    });
    for (std::size_t index = 0; index < batch.size(); ++index) {
      meter_.charge(spent[index] + 1);
      take(batch[index], findings[index]);
    }
  }

  void take(Open& examined, Finding& finding) {
    if (finding.score < inquiry_.best) std::tie(best_, inquiry_.best) = std::tie(finding.plan, finding.score);
    stopped_ = stopped_ || finding.stopped;
    kept_prices_ += finding.record.prices.size() * inquiry_.field.size();
    closed_ = std::min(closed_, finding.discarded);
    CaseNode& node = nodes_[examined.node];
    node.record = std::move(finding.record);
    if (!node.record.asks()) {
      closed_ = std::min(closed_, examined.state.bound);
      return;
    }
    node.first_half = nodes_.size();
    const auto stand = static_cast<Index>(node.record.facility.value_or(0));
    for (const bool yes : {false, true}) {
      Case half = examined.state;
      if (const auto count = node.record.count) {
        const std::vector<std::size_t>& stands = node.record.facilities;
        half.restrictions.quotas.push_back({{stands.begin(), stands.end()}, *count + (yes ? 1 : 0), !yes});
        half.course.prices.push_back(0);
      } else if (const auto point = node.record.point) {
        half.restrictions.pairings.push_back({static_cast<Index>(*point), stand, yes});
      } else {
        half.restrictions.uses[stand] = yes ? Use::open : Use::closed;
      }
      add(std::move(half));
    }
  }

  plan::Plan& best_;
  bound::Meter& meter_;
  Guess guess_;
  Inquiry inquiry_;
  Generator generator_;
  std::deque<CaseNode> nodes_;
  std::multimap<double, Open> open_;
  double closed_ = HUGE_VAL;  ///< A bound for all solutions outside the open cases.
  std::size_t kept_prices_ = 0;
  bool stopped_ = false;
};

}  // namespace

std::vector<Certificate::Case> in_order(std::deque<CaseNode>& nodes) {
  std::vector<Certificate::Case> cases;
  for (std::vector<std::size_t> stack{0}; !stack.empty();) {
    CaseNode& node = nodes[stack.back()];
    stack.pop_back();
    if (node.record.asks()) stack.insert(stack.end(), {node.first_half + 1, node.first_half});
    cases.push_back(std::move(node.record));
  }
  return cases;
}

Catch settle_cases(const Field& field, const plan::Task& task, const Hunt& hunt, plan::Plan& best,
                   bound::Meter& meter) {
  return CaseTree(field, task, hunt, best, meter).run();
}

}  // namespace weber::pricing
