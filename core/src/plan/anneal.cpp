#include "plan/anneal.hpp"

#include "plan/shaker.hpp"

namespace weber::plan {
namespace {

/// Counts the work on some boards against an allowance.
class Shift {
 public:
  Shift(double work, Budget& budget) : allowed_(work), budget_(budget) {}
  Shift(const Shift&) = delete;
  Shift& operator=(const Shift&) = delete;
  ~Shift() { budget_.check_in(done_ - reported_); }

  [[nodiscard]] double allowed() const { return allowed_; }
  [[nodiscard]] double progress() const { return std::min(done_ / allowed_, 1.0); }

  bool goes_on(Board& board) {
    constexpr double between_reports = 2e5;
    done_ += std::exchange(board.work, 0);
    if (done_ - reported_ > between_reports)
      stopped_ = budget_.check_in(done_ - std::exchange(reported_, done_));
    return done_ < allowed_ && !stopped_;
  }

 private:
  double allowed_;
  Budget& budget_;
  double done_ = 0;
  double reported_ = 0;
  bool stopped_ = false;
};

/// The breakout method: only moves that do no harm are kept, but fines rise on what stays broken.
bool repair(Shaker& shaker, bool recount, std::size_t moves, Shift& shift) {
  Board& board = shaker.board();
  board.keep();
  for (std::size_t move = 1; move <= moves && !board.is_feasible() && shift.goes_on(board); ++move) {
    const double before = board.total();
    shaker.mend(before, recount);
    board.total() <= before || board.is_feasible() ? board.keep() : board.undo();
    if (move % 2 == 0) board.tighten();
  }
  return board.is_feasible();
}

/// Returns whether the plan now keeps the limits. It never gets worse.
bool mend(const Task& task, Plan& plan, Generator& generator, Shift& shift) {
  Shaker shaker(task, plan, generator);
  shaker.descent().patience = shift.allowed() / 2 + 1e6;
  shaker.descent().settle();
  Plan settled = shaker.board().plan();
  if (repair(shaker, task.least < task.most, SIZE_MAX, shift)) {
    plan = shaker.board().plan();
    return true;
  }
  Plan last = shaker.board().plan();
  for (Plan* other : {&settled, &last}) {
    if (score_of(task, *other).breach <= score_of(task, plan).breach) plan = std::move(*other);
  }
  return false;
}

/// A move changes the cost of a cluster by about the square root of its size in points.
double typical_change(const Board& board) {
  double distances = 0;
  for (Index i = 0; i < board.task().size(); ++i) distances += board.cost(i);
  const double cost = board.task().least < board.task().most ? board.total() / 2 : distances;
  return std::max(cost, distances) / std::sqrt(static_cast<double>(board.count() * board.task().size()));
}

/// Unequal loads with little room to spare. Chains alone then seldom find the way from one plan to the next.
bool is_tightly_packed(const Task& task, const Plan& plan) {
  const auto [least, most] = std::ranges::minmax(task.loads);
  if (!task.rules->limits_loads || least == most) return false;
  double load = 0;
  double squares = 0;
  for (const double own : task.loads) std::tie(load, squares) = std::pair{load + own, squares + own * own};
  double capacity = 0;
  for (const Center& center : plan.centers) capacity += center.lot.capacity;
  const auto count = static_cast<double>(plan.centers.size());
  const double room = std::min(capacity - load, load - count * task.rules->min_load) / count + task.leeway;
  return room < 0.4 * squares / load;
}

/// Begins and ends at a plan that keeps the limits.
class Annealing {
 public:
  Annealing(const Task& task, Plan& plan, Heat heat, double work, Generator& generator)
      : task_(task),
        plan_(plan),
        heat_(heat),
        generator_(generator),
        shaker_(task, plan, generator),
        board_(shaker_.board()),
        is_soft_(heat.soft && is_tightly_packed(task, plan)) {
    shaker_.descent().patience = work + 1e6;
    shaker_.descent().settle();
    board_.is_feasible() ? board_.keep() : board_.undo();
    total_ = best_ = board_.total();
    unit_ = typical_change(board_);
    if (is_soft_) {
      shaker_.fines().soften(20 * (total_ + 1e-9 * shaker_.fines().least()) /
                             static_cast<double>(task.size()));
      for (Index s = 0; s < plan.centers.size(); ++s) board_.set_strictness(s, plan.centers[s].strictness);
    }
    record();
  }

  void run(Shift& shift) {
    const bool cools = heat_.last < heat_.first;
    for (std::size_t move = 1; shift.goes_on(board_); ++move) {
      const bool is_kept = try_move(heat_.first * std::pow(heat_.last / heat_.first, shift.progress()));
      const bool feasible = !is_soft_ || board_.is_feasible();
      if (is_soft_ && move % 4 == 0) board_.reweigh(1.4, feasible ? 0.97 : 1);
      const double before = std::exchange(total_, is_kept || !feasible ? board_.total() : total_);
      if (feasible && total_ != before && (cools ? total_ < best_ : is_soft_)) record();
    }
    if (!cools && board_.is_feasible()) record();
    // Prices that led astray must be higher the next time.
    for (Center& center : plan_.centers) center.strictness *= board_.is_feasible() ? 1 : 2;
  }

 private:
  bool try_move(double heat) {
    shaker_.descent().tolerance = std::clamp(heat / 100, 1e-7, 1e-3);
    const double aim = total_ - unit_ * heat * std::log(1 - generator_.uniform());
    if (is_soft_ && !board_.is_feasible() && generator_.chance(0.5)) {
      shaker_.mend(aim, false);
    } else {
      shaker_.shake(aim, task_.least < task_.most && !task_.rules->wants_fewest);
    }
    // The plans that reach all points may lie far apart, and only a detour leads from one to the next.
    const bool detour = !task_.reaches.empty() && generator_.chance(0.2);
    for (int step = 0; detour && step < 6 && !board_.reaches_all(); ++step) shaker_.mend(HUGE_VAL, false);
    const bool is_kept = board_.total() <= aim && (is_soft_ ? board_.reaches_all() : board_.is_feasible());
    is_kept ? board_.keep() : board_.undo();
    return is_kept;
  }

  void record() {
    best_ = total_;
    plan_ = board_.plan();
    auto center = plan_.centers.begin();
    for_each_slot(board_.open_slots(), [&](Index s) { (center++)->strictness = board_.strictness(s); });
    board_.work += 300 + 2 * static_cast<double>(task_.size());
  }

  const Task& task_;
  Plan& plan_;
  Heat heat_;
  Generator& generator_;
  Shaker shaker_;
  Board& board_;
  bool is_soft_;
  double unit_;  ///< Of the heat.
  double total_;
  double best_;
};

}  // namespace

void anneal(const Task& task, Plan& plan, Heat heat, double work, Generator& generator, Budget& budget) {
  Shift shift(work, budget);
  if (task.has_limits() && score_of(task, plan).breach > 0 && !mend(task, plan, generator, shift)) return;
  Annealing(task, plan, heat, work, generator).run(shift);
}

void thin_out(const Task& task, Plan& plan, double work, Generator& generator, Budget& budget) {
  Shift shift(work, budget);
  if (score_of(task, plan).breach > 0 && !mend(task, plan, generator, shift)) return;
  // The first tries are short, since most centers that can go at all go easily.
  for (std::size_t moves = 20;; moves += moves / 2) {
    Shaker shaker(task, plan, generator);
    shaker.descent().tolerance = 1e-3;
    while (shaker.close_one()) {
      shaker.descent().settle();
      if (!repair(shaker, false, moves, shift)) break;
      plan = shaker.board().plan();
      if (!shift.goes_on(shaker.board())) return;
    }
    if (!shift.goes_on(shaker.board()) || shaker.board().is_feasible()) return;
  }
}

}  // namespace weber::plan
