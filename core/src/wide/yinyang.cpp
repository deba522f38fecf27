#include "wide/yinyang.hpp"

#include "base/parallel.hpp"

namespace weber {
namespace {

constexpr float beyond_all = std::numeric_limits<float>::infinity();
constexpr std::size_t queries_in_batch = 192;

std::size_t divided_up(std::size_t count, std::size_t size) {
  return (count + size - 1) / size;
}

}  // namespace

/// One thread's. It has cache lines of its own.
struct alignas(128) YinyangFilter::Batch {
  std::vector<NearestQuery> queries;
  std::vector<Index> points;
  std::vector<std::vector<NearestQuery*>> by_group;
  std::vector<Move> found;
  std::size_t rows = 0;
  std::size_t products = 0;
};

// The bounds take at most a quarter of the memory of the rows.
YinyangFilter::YinyangFilter(const FloatPoints& points, const Sample& draw, std::size_t capacity)
    : points_(&points),
      draw_(&draw),
      group_panels_(divided_up(divided_up(capacity, Panels::width), points.dimension() / 4)),
      groups_(group_of(capacity - 1) + 1),
      group_total_drifts_(groups_),
      upper_(draw.size(), beyond_all),
      lower_(draw.size() * groups_) {}

void YinyangFilter::forget(Index point, Index old_center) {
  upper_[point] = beyond_all;
  lower_[point * groups_ + group_of(old_center)] = 0;
}

void YinyangFilter::pack(const View& view, std::size_t threads) {
  const std::size_t n = points_->dimension();
  const std::size_t k = view.discounts.size();
  const std::size_t known = packed_.size() / n;
  if (k != known) panels_.reset(k, n);
  std::vector<float> moves(k, beyond_all);
  parallel_for(panels_.size(), threads, [&](std::size_t p, std::size_t /*thread*/) {
    for (std::size_t l = p * Panels::width; l < std::min(k, (p + 1) * Panels::width); ++l) {
      const float* center = &view.centers[l * n];
      if (l < known) moves[l] = kernels_->distance(center, &packed_[l * n], n);
      if (moves[l] > 0 || k != known) panels_.set(l, [&](std::size_t j) { return center[j]; });
    }
  });
  packed_ = view.centers;
  discounts_.assign(panels_.size() * Panels::width, 0);
  drifts_.resize(k);
  group_drifts_.assign(group_of(k - 1) + 1, 0);
  group_discounts_ = group_drifts_;
  for (std::size_t l = 0; l < k; ++l) {
    const std::size_t g = group_of(l);
    discounts_[l] = view.discounts[l];
    if (l < known) drifts_[l] += moves[l];
    group_drifts_[g] = std::max(group_drifts_[g], moves[l]);
    group_discounts_[g] = std::max(group_discounts_[g], discounts_[l]);
  }
  for (std::size_t g = 0; g < group_drifts_.size(); ++g) {
    if (group_drifts_[g] != beyond_all) group_drifts_[g] = group_total_drifts_[g] += group_drifts_[g];
  }
}

void YinyangFilter::ask(const View& view, Index point, Batch& batch) {
  const float* lower = &lower_[point * groups_];
  const Index own = view.labels[point];
  const float weight = draw_->weights[point];
  const auto least_price = [&](std::size_t g) {
    return lower[g] - group_drifts_[g] - weight * group_discounts_[g];
  };
  float least = beyond_all;
#pragma omp simd reduction(min : least)
  for (std::size_t g = 0; g < group_drifts_.size(); ++g)
    least = least_price(g) < least ? least_price(g) : least;
  const float surcharge = weight * discounts_[own];
  if (upper_[point] + drifts_[own] + surcharge <= least) return;

  const Index row = draw_->rows[point];
  const std::size_t n = points_->dimension();
  const float distance = kernels_->distance((*points_)[row], &packed_[own * n], n);
  upper_[point] = distance - drifts_[own];
  ++batch.rows;
  const float price = distance + std::min(surcharge, distance);
  if (price <= least) return;
  NearestQuery& query = batch.queries.emplace_back(
      NearestQuery{(*points_)[row], points_->square(row), weight, own, own, price, 0});
  batch.points.push_back(point);
  for (std::size_t g = 0; g < group_drifts_.size(); ++g) {
    if (least_price(g) < price) batch.by_group[g].push_back(&query);
  }
}

void YinyangFilter::answer(Batch& batch) {
  for (std::size_t g = 0; g < batch.by_group.size(); ++g) {
    std::vector<NearestQuery*>& asking = batch.by_group[g];
    for (NearestQuery* query : asking) query->nearest = std::numeric_limits<float>::max();
    for (std::size_t p = g * group_panels_; p < std::min((g + 1) * group_panels_, panels_.size()); ++p) {
      kernels_->offer(panels_, p, discounts_.data(), asking);
      batch.products += asking.size();
    }
    for (const NearestQuery* query : asking)
      lower_[batch.points[query - batch.queries.data()] * groups_ + g] =
          query->nearest + group_total_drifts_[g];
    asking.clear();
  }
  for (std::size_t i = 0; i < batch.queries.size(); ++i) {
    if (batch.queries[i].best != batch.queries[i].own)
      batch.found.push_back({batch.points[i], batch.queries[i].best});
  }
  batch.queries.clear();
  batch.points.clear();
}

std::vector<YinyangFilter::Move> YinyangFilter::find(const View& view, std::size_t threads, double& work) {
  constexpr std::size_t task_size = 4 * queries_in_batch;
  pack(view, threads);
  std::vector<Batch> batches(threads);
  for (Batch& batch : batches) {
    batch.queries.reserve(queries_in_batch);  // by_group points into it.
    batch.by_group.resize(group_drifts_.size());
  }
  parallel_for(divided_up(draw_->size(), task_size), threads, [&](std::size_t task, std::size_t thread) {
    Batch& batch = batches[thread];
    for (std::size_t point = task * task_size; point < std::min(draw_->size(), (task + 1) * task_size);
         ++point) {
      ask(view, point, batch);
      if (batch.queries.size() == queries_in_batch) answer(batch);
    }
    answer(batch);
  });
  std::vector<Move> found;
  std::size_t rows = 2 * view.discounts.size();
  std::size_t products = 0;
  for (const Batch& batch : batches) {
    found.insert(found.end(), batch.found.begin(), batch.found.end());
    rows += batch.rows;
    products += batch.products;
  }
  std::sort(found.begin(), found.end(), [](const Move& a, const Move& b) { return a.point < b.point; });
  const std::size_t n = points_->dimension();
  work += static_cast<double>(products) * work_of_product(n) + static_cast<double>(rows) * work_of_row(n) +
          static_cast<double>(draw_->size()) * (4 + 0.3 * static_cast<double>(group_drifts_.size()));
  return found;
}

}  // namespace weber
