#include "plan/fines.hpp"

#include <numeric>

namespace weber::plan {

Fines::Fines(const Task& task, const Plan& plan) : task_(&task), strictness_(task.reaches.size(), 1) {
  const auto sum = [](const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
  };
  const Space& space = task.rules->space;
  std::vector<double> distances(std::max(task.points.padded_size(), task.sites.padded_size()));
  double span = 1e-9 * space.extent();
  for (const PointBlock* block : {&task.points, &task.sites}) {
    task.metric().distances(*block, view(plan.centers[0].position), distances.data());
    for (std::size_t i = 0; i < block->size(); ++i) span = std::max(span, distances[i]);
  }
  double opening = task.rules->usual.opening;
  for (const Lot& lot : task.lots) opening = std::max(opening, lot.opening);
  least_ =
      4 * (span * std::max(sum(task.weights), 1e-9) + opening * static_cast<double>(plan.centers.size()));

  load_step_ = load_unit_ = least_;
  per_load_ = slope * static_cast<double>(task.size()) / std::max(sum(task.loads), 1e-200);
  // A free center can close a small gap by a small move. A site either reaches a point or does not.
  if (!task.reaches.empty())
    per_length_ =
        (task.rules->has_sites ? 0.2 : slope) / std::max(std::ranges::max(task.reaches), 1e-9 * span);
}

}  // namespace weber::plan
