// A location instance whose distances are a plain matrix, with no coordinates behind it.
#pragma once

#include "location/instance.hpp"
#include "samples.hpp"

/// One row for each point, and one column for each facility.
class MatrixDistances final : public weber::location::Distances {
  using Center = weber::location::Center;
  using Centers = weber::location::Centers;
  using Index = weber::Index;

 public:
  explicit MatrixDistances(const arma::mat& all) : rows_(all), all_rows_(all) {}

  void from_points(const Center& center, weber::AlignedVector& out) const override {
    out.assign(rows_.begin_col(center.facility), rows_.end_col(center.facility));
  }
  void to_facilities(Index point, weber::AlignedVector& out) const override {
    out.assign(rows_.begin_row(point), rows_.end_row(point));
  }
  [[nodiscard]] std::unique_ptr<weber::location::Cluster> make_cluster() const override {
    return std::make_unique<Rows>(rows_);
  }
  [[nodiscard]] std::vector<Index> nearest(Centers centers, std::size_t /*threads*/) const override {
    return best_of(rows_.n_rows, centers, [&](Index i, Index j) { return rows_(i, j); });
  }
  [[nodiscard]] double separation(Index a, Index b) const override {
    double largest = 0;
    for (std::size_t i = 0; i < all_rows_.n_rows; ++i)
      largest = std::max(largest, std::abs(all_rows_.at(i, a) - all_rows_.at(i, b)));
    return largest;
  }
  void separations(Index facility, weber::AlignedVector& out) const override {
    out.clear();
    for (Index j = 0; j < rows_.n_cols; ++j) out.push_back(separation(facility, j));
  }
  [[nodiscard]] std::vector<Index> nearest_to_facilities(Centers centers,
                                                         std::size_t /*threads*/) const override {
    return best_of(rows_.n_cols, centers, [&](Index a, Index b) { return separation(a, b); });
  }
  [[nodiscard]] std::shared_ptr<const Distances> subset(weber::Indices points,
                                                        weber::Indices facilities) const override {
    auto part = std::make_shared<MatrixDistances>(all_rows_.cols(as_uvec(facilities)));
    part->rows_ = rows_.submat(as_uvec(points), as_uvec(facilities));
    return part;
  }
  [[nodiscard]] std::shared_ptr<const Distances> with_facilities(Centers centers) const override {
    std::vector<Index> facilities(centers.size());
    std::ranges::transform(centers, facilities.begin(), &Center::facility);
    return subset(weber::indices_below(rows_.n_rows), facilities);
  }
  [[nodiscard]] double work(std::size_t points, std::size_t centers) const override {
    return 30 + static_cast<double>(points * centers) / 4;
  }
  [[nodiscard]] std::size_t neighbour_count() const override { return 24; }

 private:
  class Rows final : public weber::location::Cluster {
   public:
    explicit Rows(const arma::mat& all) : all_(all) {}

    double select(weber::Indices points) override {
      points_ = points;
      return 30;
    }
    weber::ConstSpan distances_to(const Center& center) override {
      distances_.clear();
      for (const Index i : points_) distances_.push_back(all_(i, center.facility));
      return distances_;
    }

   private:
    const arma::mat& all_;
    weber::Indices points_;
    std::vector<double> distances_;
  };

  static arma::uvec as_uvec(weber::Indices indices) {
    return std::vector<arma::uword>(indices.begin(), indices.end());
  }

  template <class Measure>
  static std::vector<Index> best_of(std::size_t count, Centers centers, const Measure& measure) {
    std::vector<Index> best;
    for (Index i = 0; i < count; ++i)
      best.push_back(
          std::ranges::min_element(centers, {}, [&](const Center& c) { return measure(i, c.facility); }) -
          centers.begin());
    return best;
  }

  arma::mat rows_;
  arma::mat all_rows_;
};

/// Distances from 1 to 100 that keep no triangle inequality, and whole loads and weights from 1 to 9. All
/// facilities are sites without terms.
inline weber::location::Instance random_matrix_instance(weber::Generator& generator, std::size_t points,
                                                        std::size_t sites, arma::mat& distances) {
  distances = arma::round(uniform(generator, points, sites, 1, 100));
  weber::location::Instance instance{std::make_shared<MatrixDistances>(distances)};
  for (std::size_t i = 0; i < points; ++i) {
    instance.weights.push_back(static_cast<double>(1 + generator.below(9)));
    instance.loads.push_back(static_cast<double>(1 + generator.below(9)));
  }
  instance.facilities.resize(sites);
  instance.most = sites;
  return instance;
}
