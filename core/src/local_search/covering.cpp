#include "local_search/covering.hpp"

#include "base/parallel.hpp"

namespace weber::location {
namespace {

class RowWeighting {
 public:
  RowWeighting(const Instance& instance, const SetCover& cover, Generator& generator)
      : generator_(generator),
        fixed_(instance.fixed_count()),
        points_of_(cover.points_of),
        facilities_of_(cover.facilities_of),
        points_(instance.size()),
        facilities_(points_of_.size()) {
    for (const Index i : cover.points) uncover(i);
  }

  /// It gives up once its work passes `most_work`, which another thread may lower.
  std::vector<Index> run(Indices open, std::size_t enough, const std::atomic<double>& most_work,
                         Budget& budget) {
    for (const Index j : open) add(j);
    while (!uncovered_.empty()) add(best_of(facilities_of_[uncovered_.back()]));
    std::vector<Index> best;
    for (;; ++step_) {
      for (; uncovered_.empty(); remove(best_of(movable_))) {
        best = indices_below(fixed_);
        best.insert(best.end(), movable_.begin(), movable_.end());
        if (best.size() <= enough || movable_.empty()) return best;
      }
      if (movable_.empty()) return best;
      if (work_ > 2e4 && (budget.charge(std::exchange(work_, 0)).is_over() || budget.spent() > most_work))
        return best;
      swap_for(generator_.pick(uncovered_));
    }
  }

 private:
  struct Point {
    std::int64_t weight = 1;
    Index covers = 0;
    Index sum = 0;    ///< Of the open facilities that cover it, which names the one if there is only one.
    Index place = 0;  ///< In `uncovered_`.
  };
  struct Site {
    std::int64_t score = 0;  ///< The weight that is covered more once it has opened, or closed.
    std::size_t changed_at = 0;
  };

  /// Makes the best swap that covers the point and does not undo the last. If that gains nothing, the points
  /// that are still uncovered get heavier.
  void swap_for(Index point) {
    const Index cheapest = best_of(movable_);
    std::tuple<std::int64_t, std::size_t, Index, Index> best{INT64_MIN, 0, none, none};
    const auto consider = [&](Index opens, Index closes, std::int64_t regained) {
      const std::size_t age = 2 * step_ - facilities_[opens].changed_at - facilities_[closes].changed_at;
      best = std::max(best,
                      {facilities_[opens].score + facilities_[closes].score + regained, age, opens, closes});
    };
    for (const Index j : facilities_of_[point]) {
      if (is_tabu(j) && facilities_of_[point].size() > 1) continue;
      consider(j, cheapest, 0);
      for (const Index i : points_of_[j]) {
        const Point& own = points_[i];
        if (own.covers != 1) continue;
        if (regained_[own.sum] == 0) touched_.push_back(own.sum);
        regained_[own.sum] += own.weight;
      }
      for (const Index other : touched_) {
        const std::int64_t regained = std::exchange(regained_[other], 0);
        if (other >= fixed_ && (!is_tabu(other) || other == cheapest)) consider(j, other, regained);
      }
      touched_.clear();
      work_ += 30 + 2.5 * static_cast<double>(points_of_[j].size());
    }
    const auto [gain, age, opens, closes] = best;
    if (opens == none) return;
    add(opens);
    remove(closes);
    for (const Index i : gain <= 0 ? uncovered_ : Indices{}) {
      ++points_[i].weight;
      add_to_scores(i, 1);
    }
  }

  void add_to_scores(Index point, std::int64_t change) {
    for (const Index j : facilities_of_[point]) facilities_[j].score += change;
    work_ += 10 + static_cast<double>(facilities_of_[point].size());
  }

  void uncover(Index point) {
    points_[point].place = uncovered_.size();
    uncovered_.push_back(point);
    add_to_scores(point, points_[point].weight);
  }

  void add(Index facility) {
    const std::int64_t gain = facilities_[facility].score;
    for (const Index i : points_of_[facility]) {
      Point& point = points_[i];
      if (point.covers == 1) facilities_[point.sum].score += point.weight;
      point.sum ^= facility;
      if (point.covers++ > 0) continue;
      points_[uncovered_[point.place] = uncovered_.back()].place = point.place;
      uncovered_.pop_back();
      add_to_scores(i, -point.weight);
    }
    facilities_[facility] = {-gain, step_};
    if (facility >= fixed_) movable_.push_back(facility);
    work_ += 40 + 4 * static_cast<double>(points_of_[facility].size());
  }

  void remove(Index facility) {
    std::erase(movable_, facility);
    facilities_[facility].score = 0;
    for (const Index i : points_of_[facility]) {
      Point& point = points_[i];
      point.sum ^= facility;
      if (--point.covers == 1) facilities_[point.sum].score -= point.weight;
      if (point.covers == 0) uncover(i);
    }
    facilities_[facility].changed_at = step_;
    work_ += 40 + 4 * static_cast<double>(points_of_[facility].size());
  }

  [[nodiscard]] bool is_tabu(Index facility) const {
    return facilities_[facility].changed_at + 1 >= step_ && step_ > 2;
  }

  /// The highest score, and of those the one that has been left alone for longest.
  Index best_of(Indices candidates) {
    work_ += 2 * static_cast<double>(candidates.size());
    return std::ranges::max(candidates, {}, [&](Index j) {
      return std::tuple{!is_tabu(j), facilities_[j].score, step_ - facilities_[j].changed_at};
    });
  }

  Generator& generator_;
  std::size_t fixed_;
  const SetCover::Lists& points_of_;
  const SetCover::Lists& facilities_of_;
  std::vector<Point> points_;
  std::vector<Site> facilities_;
  std::vector<Index> movable_;  ///< The open facilities that are not fixed.
  std::vector<Index> uncovered_;
  std::vector<std::int64_t> regained_ = std::vector<std::int64_t>(facilities_.size());  ///< For `swap_for`.
  std::vector<Index> touched_;
  std::size_t step_ = 1;
  double work_ = 0;
};

}  // namespace

std::vector<Index> smallest_cover(const Instance& instance, const SetCover& cover, Indices open,
                                  std::size_t enough, Generator& generator, Budget& budget) {
  const std::vector<Index> start = cover.stand_ins(open, instance.least);
  const std::array seeds{generator.seed(), generator.seed()};
  std::array<std::vector<Index>, seeds.size()> covers;
  // A timed phase ends by the clock.
  const double work = budget.is_timed() ? HUGE_VAL : budget.remaining() / seeds.size();
  // The replica that reaches `enough` with the least work wins, and only that much counts for each.
  std::array<double, seeds.size()> spent{};
  std::atomic<double> winning_work = HUGE_VAL;
  parallel_for(seeds.size(), budget.threads(), [&](std::size_t replica, std::size_t /*thread*/) {
    Generator own(seeds[replica]);
    Budget part = budget.uncounted_part(work);
    covers[replica] = RowWeighting(instance, cover, own).run(start, enough, winning_work, part);
    spent[replica] = part.spent();
    for (double least = winning_work; covers[replica].size() <= enough && spent[replica] < least &&
                                      !winning_work.compare_exchange_weak(least, spent[replica]);) {
    }
  });
  for (const double own : spent) budget.charge(std::min<double>(own, winning_work) + 1);
  const auto rank = [&](std::size_t replica) {
    const std::size_t size = covers[replica].size();
    return size <= enough ? std::pair{enough, spent[replica]} : std::pair{size, 0.0};
  };
  return covers[rank(1) < rank(0) ? 1 : 0];
}

}  // namespace weber::location
