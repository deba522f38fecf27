#include "search/districts.hpp"

#include "base/districts.hpp"
#include "base/parallel.hpp"
#include "weber/random.hpp"

namespace weber {
namespace {

constexpr std::size_t sweeps = 20;

/// Writes the district's new centers into `centers`.
void anneal_district(const Partition& whole, Indices district, std::uint64_t seed, double work,
                     Cooling cooling, Budget& budget, Rows& centers) {
  PointBlock points(centers.dimension());
  std::vector<Region> regions;
  Rows own(district.size(), centers.dimension());
  for (std::size_t l = 0; l < district.size(); ++l) {
    const PointBlock& cluster = whole.points(district[l]);
    for (std::size_t i = 0; i < cluster.size(); ++i) points.push(cluster, i);
    regions.push_back(whole.instance().regions[district[l]]);
    assign(own[l], centers[district[l]]);
  }
  if (points.empty()) return;
  Annealer annealer({whole.instance().space, points, regions}, seed, budget, Annealer::Scope::district);
  annealer.start_at(own);
  annealer.anneal(work - annealer.work(), cooling);
  own = annealer.finish_here();
  for (std::size_t l = 0; l < district.size(); ++l) assign(centers[district[l]], own[l]);
}

}  // namespace

Rows anneal_districts(const SearchInstance& instance, const Rows& start, Cooling cooling,
                      Generator& generator, Budget& budget) {
  Partition whole(instance, budget.threads());
  Rows centers = start;
  Candidate best;
  double reported = 0;
  const auto out_of_time = [&](double /*cost*/, double /*saved*/) {
    return budget.charge(whole.work() - std::exchange(reported, whole.work()), best.cost).is_out_of_time();
  };
  for (std::size_t sweep = 0;; ++sweep) {
    whole.reset(centers);
    whole.settle(1e-5, out_of_time);
    if (whole.cost() < best.cost) best = {whole.centers(), whole.cost()};
    if (sweep == sweeps || best.cost == 0 || budget.remaining() <= 0) return best.centers;

    centers = whole.centers();
    const auto separation = [&](Index a, Index b) { return distance(centers[a], centers[b]); };
    const auto districts = random_districts(
        instance.k(), separation, std::clamp<std::size_t>(instance.k() * 3 / 8, 12, 90), true, generator);
    const double work_per_center =
        budget.remaining() / (static_cast<double>(sweeps - sweep) + 0.2) / static_cast<double>(instance.k());
    const auto fraction = [](std::size_t done) { return static_cast<double>(done) / sweeps; };
    const Cooling slice{cooling.at(fraction(sweep)),
                        sweep + 1 < sweeps ? cooling.at(fraction(sweep + 1)) : cooling.last / 100};
    const std::uint64_t seed = generator.seed();
    parallel_for(districts.size(), budget.threads(), [&](std::size_t d, std::size_t /*thread*/) {
      const double work = work_per_center * static_cast<double>(districts[d].size());
      if (!budget.is_out_of_time())
        anneal_district(whole, districts[d], derive_seed(seed, d), work, slice, budget, centers);
    });
  }
}

}  // namespace weber
