#include "wide/clusters.hpp"

#include <numeric>

#include "base/parallel.hpp"

namespace weber {
namespace {

/// A point this near lies at its center. The data's extent is about 1.
constexpr float at_center = 1e-6F;

}  // namespace

/// A part of one cluster, so that threads can share a large one, with its sums.
struct Clusters::Piece {
  Index center;
  std::size_t first;
  std::size_t end;
  Cluster sums{.closest = std::numeric_limits<float>::max()};
  double weight_at_center = 0;
};

Clusters::Clusters(const FloatPoints& points, const Sample& draw, Floats centers, std::size_t capacity,
                   std::size_t threads)
    : points_(&points),
      draw_(&draw),
      threads_(threads),
      centers_(std::move(centers)),
      clusters_(centers_.size() / points.dimension()),
      labels_(draw.size()),
      weiszfeld_weights_(draw.size()),
      filter_(points, draw, capacity) {
  sweep(Rule::jump);
  refresh(0);
}

void Clusters::relabel(Index point, Index center) {
  clusters_[labels_[point]].stale = clusters_[center].stale = true;
  filter_.forget(point, std::exchange(labels_[point], center));
}

std::size_t Clusters::sweep(Rule rule) {
  std::vector<float> discounts(k());
  for (std::size_t l = 0; l < k() && rule == Rule::cheapest; ++l)
    discounts[l] = clusters_[l].stiffness > 0 ? static_cast<float>(0.5 / clusters_[l].stiffness) : 0;
  const std::vector<YinyangFilter::Move> found =
      filter_.find({centers_, labels_, discounts}, threads_, work_);
  std::size_t moves = 0;
  for (const YinyangFilter::Move& move : found) moves += try_move(move, rule) ? 1 : 0;
  if (rule != Rule::jump) work_ += 3 * static_cast<double>(found.size()) * work_of_row(dimension());
  return moves;
}

// The move was found before this sweep's earlier moves, so it is checked against the centers as they are now.
bool Clusters::try_move(const YinyangFilter::Move& move, Rule rule) {
  if (rule == Rule::jump) {
    relabel(move.point, move.center);
    return true;
  }
  const Index own = labels_[move.point];
  Cluster& from = clusters_[own];
  Cluster& to = clusters_[move.center];
  const float* row = (*points_)[draw_->rows[move.point]];
  const double here = kernels_->distance(row, center(own), dimension());
  const double there = std::max(kernels_->distance(row, center(move.center), dimension()), at_center);
  const double old_spring = weiszfeld_weights_[move.point];
  const double new_spring = draw_->weights[move.point] / there;
  // Where one point holds its center nearly alone, the closed form loses its digits.
  const double rest = std::max(from.stiffness - old_spring, 0.2 * from.stiffness);
  const double joined = to.stiffness + new_spring;
  const bool plain = rule == Rule::nearest;
  const double saved = plain ? here : here * std::sqrt(from.stiffness / rest);
  const double paid = plain ? there : there * (1 + to.stiffness / joined) / 2;
  if (!(paid < saved * (1 - 1e-6))) return false;

  kernels_->add_offset(place(own), static_cast<float>(1 - from.stiffness / rest), row, center(own),
                       dimension());
  kernels_->add_offset(place(move.center), static_cast<float>(new_spring / joined), row, center(move.center),
                       dimension());
  from.stiffness = rest;
  to.stiffness = joined;
  weiszfeld_weights_[move.point] = static_cast<float>(new_spring);
  relabel(move.point, move.center);
  return true;
}

void Clusters::measure(Piece& piece, Indices members, float* pull) {
  const float* x = center(piece.center);
  Cluster& sums = piece.sums;
  for (std::size_t i = piece.first; i < piece.end; ++i) {
    const Index point = members[i];
    const float* row = (*points_)[draw_->rows[point]];
    const float* next = (*points_)[draw_->rows[members[std::min(i + 2, piece.end - 1)]]];
    for (std::size_t j = 0; j < std::min<std::size_t>(dimension(), 128); j += 16)
      __builtin_prefetch(next + j);
    const float weight = draw_->weights[point];
    const float distance = kernels_->distance(row, x, dimension());
    weiszfeld_weights_[point] = weight / std::max(distance, at_center);
    sums.weight += weight;
    sums.cost += weight * distance;
    sums.closest = std::min(sums.closest, distance);
    if (distance < at_center) {
      piece.weight_at_center += weight;
    } else {
      sums.stiffness += weiszfeld_weights_[point];
      kernels_->add_offset(pull, weiszfeld_weights_[point], row, x, dimension());
    }
  }
}

// Vardi and Zhang's form of the step: points at the center hold it back with their weight.
bool Clusters::step(Index l, std::span<const Piece> pieces, float* pulls, double least_gain) {
  const std::size_t n = dimension();
  Cluster sums{.closest = std::numeric_limits<float>::max(), .stale = false};
  double held = 0;
  for (const Piece& piece : pieces) {
    sums.weight += piece.sums.weight;
    sums.cost += piece.sums.cost;
    sums.stiffness += piece.sums.stiffness;
    sums.closest = std::min(sums.closest, piece.sums.closest);
    held += piece.weight_at_center;
  }
  for (std::size_t p = 1; p < pieces.size(); ++p) {
    for (std::size_t j = 0; j < n; ++j) pulls[j] += pulls[p * n + j];
  }
  const double force = pieces.empty() ? 0 : std::sqrt(std::inner_product(pulls, pulls + n, pulls, 0.0));
  const double gain = force > held ? (force - held) * (force - held) / (2 * sums.stiffness) : 0;
  // Below that share of its cost, a step is rounding.
  if (gain > std::max(least_gain, 1e-11 * sums.cost)) {
    const auto factor = static_cast<float>((1 - held / force) / sums.stiffness);
    for (std::size_t j = 0; j < n; ++j) place(l)[j] += factor * pulls[j];
    sums.cost -= gain;
    sums.stale = true;
  }
  sums.stiffness += held / at_center;
  clusters_[l] = sums;
  return sums.stale;
}

bool Clusters::refresh(double least_gain) {
  constexpr std::size_t piece_size = 512;
  std::vector<std::size_t> ends(k() + 1);
  for (const Index label : labels_) ends[label + 1] += clusters_[label].stale ? 1 : 0;
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<Piece> pieces;
  std::vector<std::size_t> first_pieces{0};
  for (Index l = 0; l < k(); ++l) {
    for (std::size_t first = ends[l]; first < ends[l + 1]; first += piece_size)
      pieces.push_back({l, first, std::min(first + piece_size, ends[l + 1])});
    first_pieces.push_back(pieces.size());
  }
  std::vector<Index> members(ends.back());
  for (Index point = 0; point < labels_.size(); ++point) {
    if (clusters_[labels_[point]].stale) members[ends[labels_[point]]++] = point;
  }

  Floats pulls(pieces.size() * dimension());
  parallel_for(pieces.size(), threads_, [&](std::size_t p, std::size_t /*thread*/) {
    Piece piece = pieces[p];  // Local copies, so that threads share no cache line.
    Floats pull(dimension());
    measure(piece, members, pull.data());
    pieces[p] = piece;
    std::copy(pull.begin(), pull.end(), &pulls[p * dimension()]);
  });
  bool moved = false;
  cost_ = 0;
  for (Index l = 0; l < k(); ++l) {
    const std::span<const Piece> own =
        std::span{pieces}.subspan(first_pieces[l], first_pieces[l + 1] - first_pieces[l]);
    if (clusters_[l].stale) moved |= step(l, own, pulls.data() + first_pieces[l] * dimension(), least_gain);
    cost_ += clusters_[l].cost;
  }
  work_ += static_cast<double>(members.size() + 8 * pieces.size()) * 1.3 * work_of_row(dimension()) +
           3 * static_cast<double>(labels_.size());
  return !moved;
}

void Clusters::unsettle() {
  for (Cluster& cluster : clusters_) cluster.stale = true;
}

void Clusters::push_on(const Floats& before, float share) {
  for (std::size_t l = 0; l < k(); ++l) {
    if (std::equal(center(l), center(l) + dimension(), &before[l * dimension()])) continue;
    kernels_->add_offset(place(l), -share, &before[l * dimension()], center(l), dimension());
    clusters_[l].stale = true;
  }
}

void Clusters::add_center(Index point, float share) {
  const std::size_t l = k();
  clusters_.emplace_back();
  centers_.resize(k() * dimension());
  std::copy_n(center(labels_[point]), dimension(), place(l));
  kernels_->add_offset(place(l), share, (*points_)[draw_->rows[point]], center(l), dimension());
}

void Clusters::merge(const std::vector<Merger>& mergers) {
  std::vector<Index> targets(k());
  std::iota(targets.begin(), targets.end(), 0);
  for (const auto& [kept, dropped, share] : mergers) {
    kernels_->add_offset(place(kept), share, center(dropped), center(kept), dimension());
    clusters_[kept].stale = true;
    targets[dropped] = kept;
  }
  const std::size_t left = k() - mergers.size();
  std::vector<Index> places(k());
  std::iota(places.begin(), places.end(), 0);
  for (Index hole = 0, last = left; hole < left; ++hole) {
    if (targets[hole] == hole) continue;
    while (targets[last] != last) ++last;
    std::copy_n(center(last), dimension(), place(hole));
    clusters_[hole] = clusters_[last];
    places[last++] = hole;
  }
  for (Index point = 0; point < labels_.size(); ++point) {
    const Index label = places[targets[labels_[point]]];
    if (label != labels_[point] || targets[label] != label)
      filter_.forget(point, std::exchange(labels_[point], label));
  }
  clusters_.resize(left);
  centers_.resize(left * dimension());
}

}  // namespace weber
