#include "column_generation/master.hpp"

#include "base/lbfgs.hpp"
#include "base/parallel.hpp"

namespace weber::column_generation {
namespace {

constexpr std::size_t evaluations_in_round = 150;
// In units of smoothing * gain:
constexpr double softness = 3;  ///< The excess at which a column's share rises by 1.
constexpr double window = 10;  ///< Columns that are further below the maximum gain are left out of the round.
constexpr std::size_t max_idle_rounds = 3;

/// The variables are the changes of the points' prices, then of the duals of the other rows: the maximum
/// gains and the multipliers. All are in units of smoothing * gain. The function to minimise is
///
///     - sum_i change_i + sum_r count_r change_r + softness / 2 (sum_j share_j^2 + sum_r slack_r^2) +
///     proximal,
///
/// where share_j = max(0, last share_j + excess_j / softness), and a slack keeps its dual from going
/// negative.
class RestrictedMaster {
 public:
  RestrictedMaster(const Instance& instance, const Scales& scales, const Branch& branch, ColumnPool& pool,
                   Budget& budget)
      : instance_(instance),
        scales_(scales),
        pool_(pool),
        budget_(budget),
        unit_(pool.smoothing * scales.gain),
        table_(instance, scales, pool, std::min(window * pool.smoothing, 1.0), budget),
        points_(instance.points.padded_size()),
        width_(points_, 1),
        per_width_(points_, 1),
        stiffness_(points_ + pool.slacks.size(), pool.smoothing / pool.step_size),
        stretch_(stiffness_.size()),
        change_(stiffness_.size()) {
    for (std::size_t i = 0; i < instance.size(); ++i) {
      width_[i] = std::clamp(scales.points[i] / scales.gain, 1e-12, 1e6);
      per_width_[i] = 1 / width_[i];
      stiffness_[i] *= per_width_[i];
      stretch_[i] = std::sqrt(width_[i]);
    }
    for (std::size_t g = 0; g < instance.groups.size(); ++g) {
      const auto centers = static_cast<double>(instance.groups[g].centers.size());
      add_row(pool.prices.max_gains[g], centers, std::sqrt(30 / (1 + centers)));
    }
    for (std::size_t q = 0; q < branch.size(); ++q)
      add_row(pool.prices.multipliers[q], branch[q].sign() * static_cast<double>(branch[q].count), 1);
    choose_active(branch);
  }

  double run() {
    std::vector<float> x(change_.size());
    std::vector<float> gradient(x.size());
    minimize_lbfgs([&](auto at, auto out) { return evaluate(at, out); }, x, evaluations_in_round, 0.02);
    evaluate(x, gradient);
    const double value = fractional_cost();

    for (std::size_t i = 0; i < instance_.size(); ++i)
      pool_.prices.points[i] = std::max(pool_.prices.points[i] + unit_ * change_[i], 0.0);
    for (std::size_t r = 0; r < rows_.size(); ++r) {
      *rows_[r].level = std::max(*rows_[r].level + unit_ * change_[points_ + r], 0.0);
      pool_.slacks[r] = rows_[r].slack;
    }
    for (const ActiveColumn& active : active_) active.column->share = active.share;
    for (Column& column : pool_.columns) column.idle = column.share > 0 ? 0 : column.idle + 1;
    std::erase_if(pool_.columns, [](const Column& column) { return column.idle > max_idle_rounds; });
    return value;
  }

 private:
  struct Row {
    double* level;
    double count;  ///< With the constraint's sign.
    double slack = 0;
    double used = 0;
  };

  struct ActiveColumn {
    Column* column;
    Margins margins;
    double start;     ///< Its excess over the maximum gain before any change.
    double rounding;  ///< What the rounded hinges add to that. It is taken off again.
    boost::container::small_vector<std::pair<std::uint32_t, float>, 4> rows;  ///< That it is in, with signs.
    double excess = 0;
    double share = 0;
  };

  [[nodiscard]] PriceChanges changes() const { return {change_.data(), width_.data(), per_width_.data()}; }

  void add_row(double& level, double count, double stretch) {
    stretch_[points_ + rows_.size()] = stretch;
    rows_.push_back({&level, count});
  }

  void choose_active(const Branch& branch) {
    for (std::size_t index = 0; index < pool_.columns.size(); ++index) {
      Column& column = pool_.columns[index];
      const double excess = excess_of(column, table_.gain(index), branch, pool_.prices) / unit_;
      if (excess < -window && column.share == 0) continue;
      const Margins margins = table_.margins(index);
      ActiveColumn& active =
          active_.emplace_back(ActiveColumn{&column, margins, excess, gain_change(margins, changes()), {}});
      active.rows.emplace_back(column.group, 1);
      for (std::size_t q = 0; q < branch.size(); ++q) {
        if (branch[q].cell.contains(column.place))
          active.rows.emplace_back(instance_.groups.size() + q, branch[q].sign());
      }
      work_ += 15 + 1.5 * static_cast<double>(margins.tiles.size());
    }
  }

  void update_shares() {
    parallel_batches(
        active_.size(), 256, budget_.threads_for(work_), [&](std::size_t index, std::size_t /*thread*/) {
          ActiveColumn& active = active_[index];
          active.excess = active.start + gain_change(active.margins, changes()) - active.rounding;
          for (const auto& [r, sign] : active.rows) active.excess -= sign * change_[points_ + r];
          active.share = std::max(active.column->share + active.excess / softness, 0.0);
        });
  }

  /// A change of variables: a group's maximum gain moves the prices of its points with it. That conditions
  /// the problem far better.
  template <class Take>
  void for_each_coupling(const Take& take) const {
    for (std::size_t i = 0; i < instance_.size(); ++i) {
      if (const auto& [group, coupling] = scales_.couplings[i]; group < instance_.groups.size())
        take(i, points_ + group, coupling);
    }
  }

  std::optional<double> evaluate(std::span<const float> x, std::span<float> gradient) {
    for (std::size_t i = 0; i < x.size(); ++i) change_[i] = stretch_[i] * x[i];
    for_each_coupling([&](std::size_t i, std::size_t max_gain, float coupling) {
      change_[i] += coupling * change_[max_gain];
    });
    update_shares();

    std::fill_n(gradient.begin(), points_, -1);
    double value = gain_change(table_.fixed_margins(), changes());
    add_service(table_.fixed_margins(), changes(), 1, gradient.data());
    for (Row& row : rows_) row.used = 0;
    double work = work_ + 5 * static_cast<double>(points_);
    for (const ActiveColumn& active : active_) {
      if (active.share == 0) continue;
      value += softness / 2 * active.share * active.share;
      add_service(active.margins, changes(), active.share, gradient.data());
      for (const auto& [r, sign] : active.rows) rows_[r].used += sign * active.share;
      work += 10 + static_cast<double>(active.margins.tiles.size());
    }
    for (std::size_t r = 0; r < rows_.size(); ++r) {
      Row& row = rows_[r];
      row.slack = std::max(pool_.slacks[r] - (*row.level / unit_ + change_[points_ + r]) / softness, 0.0);
      value += row.count * change_[points_ + r] + softness / 2 * row.slack * row.slack;
      gradient[points_ + r] = row.count - row.used - row.slack;
    }
#pragma omp simd reduction(+ : value)
    for (std::size_t i = 0; i < x.size(); ++i) {
      value += change_[i] * (stiffness_[i] * change_[i] / 2 - (i < points_ ? 1.0F : 0.0F));
      gradient[i] += stiffness_[i] * change_[i];
    }

    std::vector<double> pulls(instance_.groups.size());
    for_each_coupling([&](std::size_t i, std::size_t max_gain, float coupling) {
      pulls[max_gain - points_] += coupling * gradient[i];
    });
    for (std::size_t g = 0; g < pulls.size(); ++g) gradient[points_ + g] += pulls[g];
    for (std::size_t i = 0; i < x.size(); ++i) gradient[i] *= stretch_[i];
    return budget_.charge(work).is_over() ? std::nullopt : std::optional{value};
  }

  /// A rounded hinge serves its point only in part. This is the gain, exact or rounded, that those parts
  /// leave out.
  [[nodiscard]] double unserved_gain(const Margins& margins, bool rounded) const {
    double sum = 0;
    margins.for_each([&](std::size_t i, float margin) {
      const float size = std::abs(margin + change_[i]);
      const float depth = std::max(width_[i] / 2 - size, 0.0F);
      sum += depth * per_width_[i] * (size + (rounded ? depth / 2 : 0));
    });
    return sum;
  }

  /// The Lagrangian: the shares' cost, plus their violations of the rows at the new prices.
  [[nodiscard]] double fractional_cost() const {
    double value = unit_ * unserved_gain(table_.fixed_margins(), false);
    for (std::size_t i = 0; i < instance_.size(); ++i)
      value += std::min(pool_.prices.points[i] + unit_ * change_[i], instance_.fixed_costs[i]);
    for (std::size_t r = 0; r < rows_.size(); ++r)
      value -= (rows_[r].count - rows_[r].slack) * (*rows_[r].level + unit_ * change_[points_ + r]);
    for (const ActiveColumn& active : active_) {
      if (active.share > 0)
        value -=
            unit_ * active.share * (active.excess + active.rounding - unserved_gain(active.margins, true));
    }
    return value;
  }

  const Instance& instance_;
  const Scales& scales_;
  ColumnPool& pool_;
  Budget& budget_;
  double unit_;
  MarginTable table_;
  std::size_t points_;  ///< With the padding.
  std::vector<float> width_;
  std::vector<float> per_width_;
  std::vector<float> stiffness_;  ///< Of the proximal term.
  std::vector<float> stretch_;    ///< From L-BFGS's variables to the changes.
  std::vector<float> change_;
  std::vector<Row> rows_;
  std::vector<ActiveColumn> active_;
  double work_ = 0;  ///< Of one pass over the active columns.
};

}  // namespace

double solve_master(const Instance& instance, const Scales& scales, const Branch& branch, ColumnPool& pool,
                    Budget& budget) {
  return RestrictedMaster(instance, scales, branch, pool, budget).run();
}

}  // namespace weber::column_generation
