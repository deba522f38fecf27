#include "tables/table_distances.hpp"

#include <mutex>

#include "base/parallel.hpp"
#include "tables/separation.hpp"

namespace weber::location {
namespace {

/// The table, with what is worked out from it once it is needed.
class SharedTable {
 public:
  explicit SharedTable(const DistanceTable& own) : table(own), absent(2 * reach_of(own)) {}

  /// For a sparse table.
  [[nodiscard]] const DistanceTable& by_rows() const {
    std::call_once(has_rows_, [&] { by_rows_ = std::make_unique<DistanceTable>(table.transposed()); });
    return *by_rows_;
  }
  [[nodiscard]] const ColumnSeparation& separation() const {
    std::call_once(has_separation_, [&] {
      separation_ = std::make_unique<ColumnSeparation>(table, table.is_dense() ? nullptr : &by_rows());
    });
    return *separation_;
  }

  const DistanceTable table;
  const double absent;

 private:
  mutable std::once_flag has_rows_;
  mutable std::once_flag has_separation_;
  mutable std::unique_ptr<DistanceTable> by_rows_;
  mutable std::unique_ptr<ColumnSeparation> separation_;
};

/// Some of a table's rows, or of its columns.
struct Selection {
  std::vector<Index> members;
  std::vector<Index> places;  ///< Of each in `members`. Only a sparse table needs them.
};

/// A view of some rows and columns, which copies no distance.
class TableDistances final : public Distances {
 public:
  explicit TableDistances(const DistanceTable& table)
      : shared_(std::make_shared<SharedTable>(table)),
        rows_(select(indices_below(table.rows()), table.rows())),
        columns_(select(indices_below(table.columns()), table.columns())) {}

  [[nodiscard]] double between(Index point, Index facility) const {
    const Index row = rows_->members[point];
    const Index column = columns_->members[facility];
    return std::min(table().is_dense() ? table().at(row, column) : shared_->by_rows().at(column, row),
                    shared_->absent);
  }

  void from_points(const Center& center, AlignedVector& out) const override {
    const DistanceTable::Column column = table().column(columns_->members[center.facility]);
    if (!table().is_dense()) return scatter(column, *rows_, out);
    out.resize(rows_->members.size());
    for (std::size_t i = 0; i < out.size(); ++i)
      out[i] = std::min(column.distances[rows_->members[i]], shared_->absent);
  }

  void to_facilities(Index point, AlignedVector& out) const override {
    if (!table().is_dense()) return scatter(shared_->by_rows().column(rows_->members[point]), *columns_, out);
    out.resize(columns_->members.size());
    for (Index j = 0; j < out.size(); ++j) out[j] = between(point, j);
  }

  [[nodiscard]] std::optional<Pairs> stored_pairs(Index facility) const override {
    if (!has_all_rows_) return std::nullopt;
    const auto [points, distances] = table().column(columns_->members[facility]);
    return Pairs{points, distances};
  }

  [[nodiscard]] std::unique_ptr<Cluster> make_cluster() const override {
    return std::make_unique<TableCluster>(*this);
  }

  [[nodiscard]] std::vector<Index> nearest(Centers centers, std::size_t /*threads*/) const override {
    std::vector<Index> labels(rows_->members.size());
    std::vector<double> least(labels.size(), HUGE_VAL);
    AlignedVector buffer;
    const std::vector<Index> all = indices_below(labels.size());
    for (Index l = 0; l < centers.size(); ++l) {
      const auto [points, distances] = pairs_of(centers[l].facility, all, buffer);
      for (std::size_t e = 0; e < points.size(); ++e) {
        if (distances[e] < least[points[e]])
          std::tie(least[points[e]], labels[points[e]]) = std::pair{distances[e], l};
      }
    }
    return labels;
  }

  [[nodiscard]] double separation(Index a, Index b) const override {
    return shared_->separation()(columns_->members[a], columns_->members[b]);
  }

  void separations(Index facility, AlignedVector& out) const override {
    out.resize(columns_->members.size());
    for (Index j = 0; j < out.size(); ++j) out[j] = separation(facility, j);
  }

  [[nodiscard]] std::vector<Index> nearest_to_facilities(Centers centers,
                                                         std::size_t threads) const override {
    std::vector<Index> nearest(columns_->members.size());
    parallel_batches(nearest.size(), 64, threads, [&](std::size_t j, std::size_t /*thread*/) {
      double least = HUGE_VAL;
      for (Index l = 0; l < centers.size(); ++l) {
        if (const double apart = separation(j, centers[l].facility); apart < least)
          std::tie(least, nearest[j]) = std::pair{apart, l};
      }
    });
    return nearest;
  }

  [[nodiscard]] std::shared_ptr<const Distances> subset(Indices points, Indices facilities) const override {
    auto part = with_columns(facilities);
    part->rows_ = select(picked(rows_->members, points), table().rows());
    part->has_all_rows_ = false;
    return part;
  }

  [[nodiscard]] std::shared_ptr<const Distances> with_facilities(Centers centers) const override {
    std::vector<Index> facilities(centers.size());
    std::ranges::transform(centers, facilities.begin(), &Center::facility);
    return with_columns(facilities);
  }

  [[nodiscard]] double work(std::size_t points, std::size_t centers) const override {
    return 30 + (table().is_dense() ? 0.3 : 1) * static_cast<double>(points * centers);
  }

  [[nodiscard]] std::size_t neighbour_count() const override { return 128; }

 private:
  class TableCluster final : public Cluster {
   public:
    explicit TableCluster(const TableDistances& source) : source_(source) {}

    double select(Indices points) override {
      points_.assign(points.begin(), points.end());
      distances_.resize(points.size());
      return 30 + (source_.table().is_dense() ? 1 : 50) * static_cast<double>(points.size());
    }

    ConstSpan distances_to(const Center& center) override {
      for (std::size_t e = 0; e < points_.size(); ++e)
        distances_[e] = source_.between(points_[e], center.facility);
      return distances_;
    }

   private:
    const TableDistances& source_;
    std::vector<Index> points_;
    std::vector<double> distances_;
  };

  [[nodiscard]] const DistanceTable& table() const { return shared_->table; }

  [[nodiscard]] std::shared_ptr<const Selection> select(std::vector<Index> chosen, std::size_t all) const {
    std::vector<Index> places(table().is_dense() ? 0 : all, none);
    for (Index place = 0; !places.empty() && place < chosen.size(); ++place) places[chosen[place]] = place;
    return std::make_shared<Selection>(Selection{std::move(chosen), std::move(places)});
  }

  [[nodiscard]] std::shared_ptr<TableDistances> with_columns(Indices facilities) const {
    auto other = std::make_shared<TableDistances>(*this);
    other->columns_ = select(picked(columns_->members, facilities), table().columns());
    return other;
  }

  void scatter(const DistanceTable::Column& pairs, const Selection& selection, AlignedVector& out) const {
    out.assign(selection.members.size(), shared_->absent);
    for (std::size_t e = 0; e < pairs.rows.size(); ++e) {
      if (const Index place = selection.places[pairs.rows[e]]; place != none) out[place] = pairs.distances[e];
    }
  }

  std::shared_ptr<const SharedTable> shared_;
  std::shared_ptr<const Selection> rows_;
  std::shared_ptr<const Selection> columns_;
  bool has_all_rows_ = true;  ///< In their order.
};

}  // namespace

double reach_of(const DistanceTable& table) {
  return table.largest() > 0 ? table.largest() : 1;
}

std::shared_ptr<const Distances> table_distances(const DistanceTable& table) {
  return std::make_shared<TableDistances>(table);
}

}  // namespace weber::location
