#include "wide/float_points.hpp"

#include "base/parallel.hpp"
#include "geometry/labelling.hpp"
#include "kernels/float_rows.hpp"

namespace weber {

FloatPoints::FloatPoints(const Problem& problem, const Space& space, Sample chosen, std::size_t threads)
    : stride_((problem.dimension() + 7) / 8 * 8),
      factor_(1 / space.unit()),
      mean_(problem.dimension()),
      values_(new (std::align_val_t{64}) float[chosen.size() * stride_]),
      squares_(chosen.size()),
      sources_(std::move(chosen.rows)),
      all_{indices_below(sources_.size()), std::move(chosen.weights)} {
  // A rough mean is enough to keep the products small.
  const std::size_t m = all_.size();
  const std::size_t count = std::min<std::size_t>(m, 200);
  for (std::size_t j = 0; j < mean_.size(); ++j) {
    for (std::size_t s = 0; s < count; ++s) mean_[j] += problem.points().at(sources_[s * m / count], j);
    mean_[j] /= static_cast<double>(count);
  }
  constexpr std::size_t batch = 1024;
  parallel_for((m + batch - 1) / batch, threads, [&](std::size_t b, std::size_t /*thread*/) {
    convert_rows(problem.points(), b * batch, std::min(m, (b + 1) * batch));
  });
  for (std::size_t i = 0; i < m; ++i) spread_ += all_.weights[i] * std::sqrt(squares_[i]);
}

void FloatPoints::convert_rows(const arma::mat& points, std::size_t first, std::size_t end) {
  // A few columns are read in long runs into a buffer, from which each row gets a whole cache line.
  constexpr std::size_t columns = 16;
  const std::size_t count = end - first;
  std::vector<float> buffer(count * columns);
  for (std::size_t left = 0; left < stride_; left += columns) {
    const std::size_t width = std::min(columns, stride_ - left);
    for (std::size_t j = left; j < left + width; ++j) {
      float* out = &buffer[j - left];
      const double* column = points.colptr(std::min<std::size_t>(j, points.n_cols - 1));
      const double mean = j < mean_.size() ? mean_[j] : 0;
      const double factor = j < mean_.size() ? factor_ : 0;
      for (std::size_t i = 0; i < count; ++i)
        out[i * columns] = static_cast<float>((column[sources_[first + i]] - mean) * factor);
    }
    for (std::size_t i = 0; i < count; ++i) {
      float* out = values_.get() + (first + i) * stride_ + left;
      for (std::size_t j = 0; j < width; j += 8) std::copy_n(&buffer[i * columns + j], 8, out + j);
    }
  }
  const Floats origin(stride_);
  for (std::size_t i = first; i < end; ++i) {
    const float length = RowKernels::best().distance((*this)[i], origin.data(), stride_);
    squares_[i] = length * length;
  }
}

Sample FloatPoints::sample(std::size_t size, Generator& generator) const {
  const double mean_distance = spread_ / all_.total_weight();
  return all_.thinned(static_cast<double>(size), generator, [&](std::size_t i) {
    return all_.weights[i] * (1 + std::sqrt(squares_[i]) / mean_distance);
  });
}

Floats FloatPoints::from_user(const arma::mat& centers) const {
  Floats rows(centers.n_rows * stride_);
  for (std::size_t l = 0; l < centers.n_rows; ++l) {
    for (std::size_t j = 0; j < centers.n_cols; ++j)
      rows[l * stride_ + j] =
          static_cast<float>(std::clamp((centers.at(l, j) - mean_[j]) * factor_, -1e6, 1e6));
  }
  return rows;
}

arma::mat FloatPoints::to_user(const Floats& centers) const {
  arma::mat user(centers.size() / stride_, mean_.size());
  for (std::size_t l = 0; l < user.n_rows; ++l) {
    for (std::size_t j = 0; j < user.n_cols; ++j)
      user.at(l, j) = mean_[j] + centers[l * stride_ + j] / factor_;
  }
  return user;
}

}  // namespace weber
