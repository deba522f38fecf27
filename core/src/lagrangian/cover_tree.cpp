#include "lagrangian/cover_tree.hpp"

#include "local_search/set_cover.hpp"
#include "local_search/swap_search.hpp"

namespace weber::location {
namespace {

Instance counting_sites(Instance instance) {
  std::ranges::fill(instance.weights, 0.0);
  std::ranges::fill(instance.unserved_costs, 0.0);
  for (Facility& facility : instance.facilities)
    std::tie(facility.opening_cost, facility.unit_cost) = std::pair{facility.is_fixed ? 0 : 1, 0};
  instance.counts_sites = true;
  return instance;
}

/// Nothing if rounding decides whether some pair is within reach, since the checker may then see it
/// otherwise.
std::optional<SetCover> reduced_cover(Instance relaxed, const Instance& instance, Budget& budget) {
  if (!SetCover::decides(instance)) return std::nullopt;
  scale(relaxed.max_distances, 1 + 2 * rounding_allowance);
  std::optional<SetCover> cover = SetCover::of(relaxed, budget);
  const std::optional<SetCover> strict = cover ? SetCover::of(instance, budget) : std::nullopt;
  if (!cover || !strict || cover->points_of != strict->points_of) return std::nullopt;
  cover->reduce(relaxed, budget);
  return cover->points.empty() ? std::nullopt : cover;
}

/// From the numbers in the reduced problem to those in the whole. A point that is gone has no price.
void renumber(Certificate::Case& record, const SetCover& cover) {
  for (std::vector<double>& prices : record.prices) {
    std::vector<double> all(cover.facilities_of.size());
    for (std::size_t i = 0; i < cover.points.size(); ++i) all[cover.points[i]] = prices[i];
    all.insert(all.end(), prices.begin() + std::ssize(cover.points), prices.end());
    prices = std::move(all);
  }
  for (std::size_t& j : record.facilities) j = cover.facilities[j];
  if (record.facility) record.facility = cover.facilities[*record.facility];
  if (record.point) record.point = cover.points[*record.point];
}

}  // namespace

TreeResult bound_number_of_sites(const Instance& relaxed, const Instance& instance,
                                 const TreeOptions& options, Solution& best, Budget& budget) {
  std::optional<SetCover> cover = reduced_cover(relaxed, instance, budget);
  if (!cover) return bound_with_sites(counting_sites(relaxed), instance, options, best, budget);

  const auto reduced = [&](const Instance& whole) {
    Instance part = whole.subset(cover->points, cover->facilities);
    part.most = std::min(part.most, part.facilities.size());
    return part;
  };
  const Instance part = reduced(instance);
  std::vector<Index> open = cover->stand_ins(best.facilities(), instance.least);
  for (Index& j : open) j = std::ranges::lower_bound(cover->facilities, j) - cover->facilities.begin();
  Solution found = solution_at(part, open, budget);
  TreeResult result = bound_with_sites(counting_sites(reduced(relaxed)), part, options, found, budget);

  found = solution_at(instance, picked(cover->facilities, found.facilities()), budget);
  if (score_of(instance, found) < score_of(instance, best)) best = std::move(found);
  for (Certificate::Case& record : result.certificate) renumber(record, *cover);
  result.dominated = std::move(cover->dominated);
  return result;
}

std::optional<TreeResult> prove_infeasible(const Instance& relaxed, const Instance& instance,
                                           bool keep_certificate, std::uint64_t seed, Solution& best,
                                           Budget& budget) {
  const auto most = static_cast<double>(instance.most - instance.fixed_count());
  const TreeOptions options{
      .objective = [&](const Score& score) { return score.is_feasible() ? 0 : most + 1; },
      .cutoff = [&](double objective) { return objective > 0 ? most + 0.01 : -HUGE_VAL; },
      .keep_certificate = keep_certificate,
      .seed = seed};
  TreeResult result = bound_number_of_sites(relaxed, instance, options, best, budget);
  return result.bound >= most + 0.01 ? std::optional{std::move(result)} : std::nullopt;
}

}  // namespace weber::location
