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

  std::vector<Index> run(Indices open, std::size_t enough, Budget& budget) {
    for (const Index j : open) add(j);
    while (!uncovered_.empty()) add(best_to_add(uncovered_.back()));
    std::vector<Index> best;
    for (Index last_added = none;; ++step_) {
      for (; uncovered_.empty(); remove(best_to_remove(none))) {
        best = indices_below(fixed_);
        best.insert(best.end(), movable_.begin(), movable_.end());
        if (best.size() <= enough || movable_.empty()) return best;
      }
      if (movable_.empty() || (work_ > 2e4 && budget.charge(std::exchange(work_, 0)).is_over())) return best;
      remove(best_to_remove(last_added));
      add(last_added = best_to_add(generator_.pick(uncovered_)));
      for (const Index i : uncovered_) {
        ++points_[i].weight;
        add_to_scores(i, 1);
      }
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
    bool may_open = true;  ///< Not before one of its points has changed: configuration checking.
  };

  void add_to_scores(Index point, std::int64_t change) {
    for (const Index j : facilities_of_[point]) facilities_[j].score += change;
    work_ += 10 + static_cast<double>(facilities_of_[point].size());
  }

  void uncover(Index point) {
    points_[point].place = uncovered_.size();
    uncovered_.push_back(point);
    add_to_scores(point, points_[point].weight);
    for (const Index j : facilities_of_[point]) facilities_[j].may_open = true;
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
    facilities_[facility] = {-gain, step_, true};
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
    facilities_[facility].may_open = false;
    work_ += 40 + 4 * static_cast<double>(points_of_[facility].size());
  }

  /// The highest score, and of those the one that has been left alone for longest.
  template <class IsAllowed>
  Index best_of(Indices candidates, const IsAllowed& is_allowed) {
    work_ += 2 * static_cast<double>(candidates.size());
    Index best = candidates[0];
    for (const Index j : candidates) {
      const Site& own = facilities_[j];
      const Site& other = facilities_[best];
      if ((own.score > other.score || (own.score == other.score && own.changed_at < other.changed_at) ||
           !is_allowed(best)) &&
          is_allowed(j))
        best = j;
    }
    return best;
  }
  Index best_to_add(Index point) {
    return best_of(facilities_of_[point], [&](Index j) { return facilities_[j].may_open; });
  }
  Index best_to_remove(Index tabu) {
    return best_of(movable_, [&](Index j) { return j != tabu; });
  }

  Generator& generator_;
  std::size_t fixed_;
  const SetCover::Lists& points_of_;
  const SetCover::Lists& facilities_of_;
  std::vector<Point> points_;
  std::vector<Site> facilities_;
  std::vector<Index> movable_;  ///< The open facilities that are not fixed.
  std::vector<Index> uncovered_;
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
  parallel_for(seeds.size(), budget.threads(), [&](std::size_t replica, std::size_t /*thread*/) {
    Generator own(seeds[replica]);
    Budget part = budget.part(work, 1);
    covers[replica] = RowWeighting(instance, cover, own).run(start, enough, part);
  });
  return std::ranges::min(covers, {}, &std::vector<Index>::size);
}

}  // namespace weber::location
