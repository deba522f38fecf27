#include "bound/tree.hpp"

#include <deque>
#include <set>

#include "base/parallel.hpp"
#include "bound/fractions.hpp"
#include "bound/incumbent.hpp"
#include "bound/peaks.hpp"
#include "bound/relaxation.hpp"
#include "weber/random.hpp"

namespace weber::bound {
namespace {

constexpr std::size_t max_attempts = 3;
constexpr double max_bytes = 1.5e9;

struct Node {
  Branch branch;
  Bound bound;
  Market market;
  std::size_t attempts = 0;
  std::optional<Quota> split{};
  std::size_t first_half = 0;  ///< The second follows it. 0 for a leaf.

  [[nodiscard]] double bytes() const {
    return static_cast<double>(sizeof(double) * (bound.prices.points.size() + market.prices.points.size()) +
                               sizeof(Site) * market.sites.size() + sizeof(Quota) * branch.size());
  }
};

class Tree {
 public:
  Tree(const Problem& problem, const arma::mat& centers, const ProofOptions& options, Meter& meter,
       const std::function<void(const ProofProgress&)>& report)
      : problem_(problem),
        options_(options),
        meter_(meter),
        report_(report),
        ground_(problem),
        incumbent_(problem, centers, meter) {}

  Proof run() {
    grow();
    Proof proof{.lower_bound = lowest(),
                .centers = incumbent_.centers(),
                .cost = incumbent_.cost(),
                .branches = (nodes_.size() + 1) / 2};
    if (options_.keep_certificate) {
      proof.certificate = Certificate{proof.lower_bound, {}};
      if (proof.lower_bound > 0) proof.certificate->parts.push_back({{}, certify(nodes_[0])});
    }
    return proof;
  }

 private:
  /// The gap is measured against the cost, and printed against the bound. Both must be within the limit.
  [[nodiscard]] double enough() const { return incumbent_.cost() / (1 + 0.999 * options_.gap); }
  [[nodiscard]] double lowest() const {
    const double bound = leaves_.empty() ? 0 : leaves_.begin()->first;
    // A bound that a known solution clearly undercuts speaks of another problem: of sets that meet only
    // within rounding, or of a gauge that is not convex.
    return bound > incumbent_.cost() * (1 + 1e-4) ? 0 : std::min(bound, incumbent_.cost());
  }

  void grow() {
    if (incumbent_.cost() > 0 && !ground_.groups.empty())
      incumbent_.offer(incumbent_.anneal(std::min(0.03 * meter_.left(), 1e7), options_.seed, meter_), meter_);
    if (incumbent_.cost() == 0) return;
    Node& root = nodes_.emplace_back();
    std::tie(scales_, root.market) = incumbent_.open_market(ground_);
    if (ground_.groups.empty()) {
      root.bound.prices = root.market.prices;
      root.bound.value = value_of(ground_, {}, root.bound.prices);
      leaves_.emplace(root.bound.value, 0);
      return;
    }
    if (ground_.dimension() > max_search_dimension) return;
    for (std::vector<std::size_t> jobs{0}; !jobs.empty(); jobs = next_jobs()) {
      work_on(jobs);
      report_({0, lowest(), incumbent_.cost(), leaves_.size()});
      if (lowest() >= enough() || meter_.is_over()) return;
    }
  }

  /// Splits the lowest leaves. How many does not depend on the threads, and so neither does the result.
  std::vector<std::size_t> next_jobs() {
    const auto open = std::distance(leaves_.begin(), leaves_.lower_bound({enough(), 0}));
    const std::size_t wanted = std::clamp<std::size_t>(open, 2, 512) / 2 + 2;
    std::vector<std::size_t> jobs;
    while (jobs.size() < wanted && bytes_ < max_bytes && !leaves_.empty() &&
           leaves_.begin()->first < enough()) {
      const std::size_t index = leaves_.begin()->second;
      Node& node = nodes_[index];
      if (!node.split && node.attempts >= max_attempts) break;
      leaves_.erase(leaves_.begin());
      bytes_ -= node.bytes();
      if (!node.split) {  // It may have cooled too fast.
        node.market.heat = 0.03;
        jobs.push_back(index);
        continue;
      }
      node.first_half = nodes_.size();
      for (const Quota& quota : {*node.split, Quota{node.split->cell, node.split->count + 1, false}}) {
        jobs.push_back(nodes_.size());
        nodes_.push_back(narrowed(node, quota));
      }
      node.bound = {};
      node.market = {};
    }
    return jobs;
  }

  /// Its market is just warm enough for the prices to move by the gap.
  [[nodiscard]] Node narrowed(const Node& node, const Quota& quota) const {
    Node half{node.branch, node.bound, node.market};
    half.branch.push_back(quota);
    Market& market = half.market;
    market.prices.tolls.push_back(0);
    market.slacks.push_back(0);
    market.heat =
        std::max(market.heat, std::min(0.3 * (incumbent_.cost() - node.bound.value) / scales_.gain, 0.01));
    market.stride = std::min(300 * market.heat, Market::longest_stride);
    return half;
  }

  void work_on(const std::vector<std::size_t>& jobs) {
    std::vector<Candidate> found(jobs.size());
    std::vector<double> work(jobs.size());
    const double allowance = meter_.left() / static_cast<double>(jobs.size());
    parallel_for(jobs.size(), meter_.threads(), [&](std::size_t job, std::size_t /*thread*/) {
      Meter part = meter_.part(allowance, jobs.size() == 1 ? meter_.threads() : 1);
      found[job] = solve(nodes_[jobs[job]], derive_seed(options_.seed, jobs_done_ + job), part);
      work[job] = part.spent();
    });
    jobs_done_ += jobs.size();
    for (std::size_t job = 0; job < jobs.size(); ++job) {
      // A job that ran out of its share ends the work, since it leaves the lowest leaf as it was.
      meter_.charge(work[job] < allowance ? work[job] : meter_.left() + 1);
      fruitless_ = incumbent_.offer(found[job], meter_) ? 0 : fruitless_ + 1;
      leaves_.emplace(nodes_[jobs[job]].bound.value, jobs[job]);
      bytes_ += nodes_[jobs[job]].bytes();
    }
  }

  /// Bounds the node and chooses its split. Returns the solution that its shares lead to.
  Candidate solve(Node& node, std::uint64_t seed, Meter& meter) const {
    Goal goal{incumbent_.cost(), enough()};
    if (node.branch.empty()) goal.on_bound = [&](double bound) { report_({0, bound, incumbent_.cost(), 1}); };
    const Relaxed outcome = relax(ground_, scales_, node.branch, goal, node.market, node.bound, meter);
    node.attempts = outcome == Relaxed::too_hard ? max_attempts : node.attempts + 1;
    if (outcome == Relaxed::settled) {
      node.market = {};
      if (!options_.keep_certificate) node.bound.prices = {};
    }
    if (outcome != Relaxed::fractional) return {};
    Generator generator(seed);
    const double work =
        std::min(0.4 * meter.spent() / std::sqrt(static_cast<double>(1 + fruitless_)), meter.left());
    Candidate found = incumbent_.learn_from(ground_, node.market.sites, work, generator.seed(), meter);
    node.split = choose_split(node.market.sites, generator);
    meter.charge(1e3 * static_cast<double>(node.market.sites.size()));
    return found;
  }

  [[nodiscard]] Certificate::Branch certify(const Node& node) const {
    Certificate::Branch branch;
    if (node.first_half != 0) {
      const Quota& split = nodes_[node.first_half].branch.back();
      branch.halves.push_back(certify(nodes_[node.first_half]));
      branch.halves.push_back(certify(nodes_[node.first_half + 1]));
      branch.min.assign(split.cell.low.begin(), split.cell.low.end());
      branch.max.assign(split.cell.high.begin(), split.cell.high.end());
      branch.count = split.count;
      return branch;
    }
    const Prices& prices = node.bound.prices;
    branch.prices.resize(problem_.size());
    for (std::size_t i = 0; i < prices.points.size(); ++i) branch.prices[ground_.rows[i]] = prices.points[i];
    branch.tolls = prices.tolls;
    branch.tolls.resize(node.branch.size());
    branch.ceilings.resize(problem_.k());
    for (std::size_t g = 0; g < prices.ceilings.size(); ++g) {
      for (const Index center : ground_.groups[g].centers) branch.ceilings[center] = prices.ceilings[g];
    }
    return branch;
  }

  const Problem& problem_;
  const ProofOptions& options_;
  Meter& meter_;
  const std::function<void(const ProofProgress&)>& report_;
  Ground ground_;
  Incumbent incumbent_;
  Scales scales_;
  std::deque<Node> nodes_;
  std::set<std::pair<double, std::size_t>> leaves_;  ///< Each one's bound and index.
  std::size_t jobs_done_ = 0;
  std::size_t fruitless_ = 0;  ///< Jobs since the last better solution.
  double bytes_ = 0;
};

}  // namespace

Proof branch_and_bound(const Problem& problem, const arma::mat& centers, const ProofOptions& options,
                       Meter& meter, const std::function<void(const ProofProgress&)>& report) {
  return Tree(problem, centers, options, meter, report).run();
}

}  // namespace weber::bound
