#include "local_search/transportation.hpp"

#include <queue>

#include "weber/problem.hpp"

namespace weber::location {
namespace {

/// The nodes are the centers and a sink, to which each center passes a load within its limits.
class MinCostFlow {
 public:
  MinCostFlow(const Instance& instance, const Solution& solution, const std::vector<Choices>& choices,
              std::vector<double>& prices)
      : instance_(instance),
        choices_(choices),
        prices_(prices),
        sink_(solution.centers.size()),
        shares_(instance.size()),
        nodes_(sink_ + 1),
        negligible_(1e-11 * std::ranges::max(instance.loads)) {
    prices_.resize(sink_ + 1);
    for (Index i = 0; i < instance.size(); ++i) assign_cheapest(i);
    for (Index l = 0; l < sink_; ++l) {
      Node& node = nodes_[l];
      for (Arc& arc : node.arcs) std::make_heap(arc.transfers.begin(), arc.transfers.end());
      node.most = solution.centers[l].terms.capacity / (1 + limit_tolerance / 2) + instance.load_tolerance;
      node.least =
          std::clamp(solution.centers[l].terms.min_load / (1 - limit_tolerance / 2) - instance.load_tolerance,
                     0.0, node.most);
      node.passed = prices_[l] > 0   ? node.most
                    : prices_[l] < 0 ? node.least
                                     : std::clamp(node.excess, node.least, node.most);
      nodes_[sink_].excess += node.passed - node.excess;
      node.excess -= node.passed;
    }
  }

  std::vector<Index> solve(Budget& budget) {
    // Among paths of equal length, one tiny load could go to and fro for ever.
    std::size_t paths_left = 100 * instance_.size();
    for (Index source = 0; source <= sink_; ++source) {
      while (paths_left > 0 && nodes_[source].excess > negligible_ && augment(source)) {
        --paths_left;
        if (work_ < 1e6) continue;
        budget.charge(std::exchange(work_, 0));
        if (budget.is_interrupted()) paths_left = 0;
      }
    }
    budget.charge(work_ + 100 * static_cast<double>(instance_.size()));
    for (double& price : prices_) price -= prices_[sink_];  // The sink's is the last.
    for (Index l = 0; l < sink_; ++l) {
      // Rounding must not leave a price where there is room.
      if (can_pass_more(l)) prices_[l] = std::min(prices_[l], 0.0);
      if (can_pass_less(l)) prices_[l] = std::max(prices_[l], 0.0);
    }
    std::vector<Index> labels(instance_.size());
    for (Index i = 0; i < instance_.size(); ++i)
      labels[i] = choices_[i].centers[std::ranges::max_element(shares_[i]) - shares_[i].begin()];
    return labels;
  }

 private:
  /// A point's load could go from one of its choices to another.
  struct Transfer {
    double rate;
    Index point;
    std::uint8_t from;
    std::uint8_t to;

    bool operator<(const Transfer& other) const {
      return std::tie(rate, point) > std::tie(other.rate, other.point);
    }
  };
  struct Arc {
    Index to;
    std::vector<Transfer> transfers;  ///< A heap. Those with nothing left to move are dropped from its top.
  };
  struct Node {
    std::vector<Arc> arcs;
    double excess = 0;
    double least = 0;
    double most = 0;
    double passed = 0;
    // Of the search for a path:
    double distance = HUGE_VAL;
    Index before = none;
    Transfer by{};
    bool settled = false;
  };

  [[nodiscard]] bool can_pass_more(Index l) const { return nodes_[l].passed < nodes_[l].most - negligible_; }
  [[nodiscard]] bool can_pass_less(Index l) const { return nodes_[l].passed > nodes_[l].least + negligible_; }

  void assign_cheapest(Index i) {
    const Choices& own = choices_[i];
    std::size_t best = 0;
    for (std::size_t c = 1; c < own.count; ++c) {
      if (own.rates[c] + prices_[own.centers[c]] < own.rates[best] + prices_[own.centers[best]]) best = c;
    }
    shares_[i][best] = instance_.loads[i];
    nodes_[own.centers[best]].excess += instance_.loads[i];
    if (instance_.loads[i] > 0) list_transfers(i, best, false);
  }

  void list_transfers(Index i, std::uint8_t from, bool in_heaps) {
    const Choices& own = choices_[i];
    std::vector<Arc>& arcs = nodes_[own.centers[from]].arcs;
    for (std::size_t to = 0; to < own.count; ++to) {
      if (to == from) continue;
      auto arc = std::ranges::find(arcs, own.centers[to], &Arc::to);
      if (arc == arcs.end()) arc = arcs.insert(arc, {own.centers[to], {}});
      arc->transfers.push_back({own.rates[to] - own.rates[from], i, from, static_cast<std::uint8_t>(to)});
      if (in_heaps) std::push_heap(arc->transfers.begin(), arc->transfers.end());
    }
  }

  void relax(Index from, Index to, const Transfer& by) {
    Node& node = nodes_[to];
    const double distance = nodes_[from].distance + std::max(by.rate + prices_[to] - prices_[from], 0.0);
    if (node.settled || distance >= node.distance) return;
    if (node.distance == HUGE_VAL) seen_.push_back(to);
    std::tie(node.distance, node.before, node.by) = std::tuple{distance, from, by};
    waiting_.emplace(distance, to);
    work_ += 30;
  }

  void scan(Index from) {
    if (from == sink_) {
      for (Index l = 0; l < sink_; ++l) {
        if (can_pass_less(l)) relax(from, l, {});
      }
      return;
    }
    if (can_pass_more(from)) relax(from, sink_, {});
    for (auto& [to, transfers] : nodes_[from].arcs) {
      while (!transfers.empty() && shares_[transfers[0].point][transfers[0].from] <= negligible_) {
        std::pop_heap(transfers.begin(), transfers.end());
        transfers.pop_back();
      }
      if (!transfers.empty()) relax(from, to, transfers[0]);
      work_ += 8;
    }
  }

  /// Dijkstra's search for the nearest node that lacks load.
  Index find_deficit(Index source) {
    for (const Index v : seen_) std::tie(nodes_[v].distance, nodes_[v].settled) = std::pair{HUGE_VAL, false};
    seen_.assign(1, source);
    nodes_[source].distance = 0;
    waiting_ = {};
    for (waiting_.emplace(0, source); !waiting_.empty();) {
      const Index v = waiting_.top().second;
      waiting_.pop();
      if (std::exchange(nodes_[v].settled, true)) continue;
      if (nodes_[v].excess < -negligible_) return v;
      scan(v);
    }
    return none;
  }

  /// How much can still go into a node on the path.
  [[nodiscard]] double room_into(Index v) const {
    const Node& node = nodes_[v];
    return v == sink_             ? nodes_[node.before].most - nodes_[node.before].passed
           : node.before == sink_ ? node.passed - node.least
                                  : shares_[node.by.point][node.by.from];
  }

  void send_into(Index v, double amount) {
    Node& node = nodes_[v];
    if (v == sink_) {
      nodes_[node.before].passed += amount;
    } else if (node.before == sink_) {
      node.passed -= amount;
    } else {
      auto& shares = shares_[node.by.point];
      if (shares[node.by.to] <= negligible_) list_transfers(node.by.point, node.by.to, true);
      shares[node.by.from] -= amount;
      shares[node.by.to] += amount;
      work_ += 200;
    }
  }

  bool augment(Index source) {
    const Index target = find_deficit(source);
    if (target == none) return false;
    for (const Index v : seen_) prices_[v] += std::max(nodes_[target].distance - nodes_[v].distance, 0.0);
    double amount = std::min(nodes_[source].excess, -nodes_[target].excess);
    for (Index v = target; v != source; v = nodes_[v].before) amount = std::min(amount, room_into(v));
    for (Index v = target; v != source; v = nodes_[v].before) send_into(v, amount);
    nodes_[source].excess -= amount;
    nodes_[target].excess += amount;
    return true;
  }

  const Instance& instance_;
  const std::vector<Choices>& choices_;
  std::vector<double>& prices_;
  Index sink_;
  std::vector<std::array<double, Choices::most>> shares_;  ///< Of each point's load, at each of its choices.
  std::vector<Node> nodes_;
  double negligible_;
  std::vector<Index> seen_;
  std::priority_queue<std::pair<double, Index>, std::vector<std::pair<double, Index>>, std::greater<>>
      waiting_;
  double work_ = 0;
};

}  // namespace

std::vector<Index> transport(const Instance& instance, const Solution& solution,
                             const std::vector<Choices>& choices, std::vector<double>& prices,
                             Budget& budget) {
  return MinCostFlow(instance, solution, choices, prices).solve(budget);
}

}  // namespace weber::location
