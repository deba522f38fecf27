#include "local_search/bin_packing.hpp"

#include "catch.hpp"
#include "samples.hpp"

using namespace weber;

namespace {

bool keeps_limits(const std::vector<double>& loads, const location::Bins& bins,
                  const std::vector<std::size_t>& bin_of, std::size_t count) {
  std::vector<double> held(count);
  for (std::size_t i = 0; i < loads.size(); ++i) held.at(bin_of[i]) += loads[i];
  for (std::size_t bin = 0; bin < count; ++bin) {
    if (held[bin] < bins.min_load || held[bin] > bins.capacities.at(bin)) return false;
  }
  return count >= bins.least;
}

/// Counts through all assignments.
bool has_packing(const std::vector<double>& loads, const location::Bins& bins) {
  for (std::size_t count = bins.least; count <= bins.capacities.size(); ++count) {
    std::vector<std::size_t> bin_of(loads.size());
    for (std::size_t digit = 0; digit < loads.size();) {
      if (keeps_limits(loads, bins, bin_of, count)) return true;
      for (digit = 0; digit < loads.size() && ++bin_of[digit] == count; ++digit) bin_of[digit] = 0;
    }
  }
  return false;
}

}  // namespace

TEST_CASE("Bin completion finds a packing exactly where brute force does") {
  std::size_t possible = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Generator generator(seed);
    const auto whole = [&](std::size_t below) { return static_cast<double>(generator.below(below)); };
    std::vector<double> loads(1 + generator.below(7));
    std::ranges::generate(loads, [&] { return whole(10); });
    location::Bins bins{std::vector<double>(1 + generator.below(4)), 1,
                        generator.chance(0.5) ? whole(10) : 0};
    std::ranges::generate(bins.capacities, [&] { return generator.chance(0.05) ? HUGE_VAL : 6 + whole(7); });
    bins.least += generator.below(bins.capacities.size());

    const location::Packing packing = location::pack(loads, bins, 1e6, [] { return false; });
    const bool exists = has_packing(loads, bins);
    REQUIRE(packing.end == (exists ? location::Packing::End::found : location::Packing::End::impossible));
    if (exists) CHECK(keeps_limits(loads, bins, packing.bin_of, packing.bins_used));
    possible += exists ? 1 : 0;
  }
  CHECK(possible > 400);
  CHECK(possible < 1100);
}

TEST_CASE("Bin completion claims nothing once it is stopped") {
  const std::vector<double> loads{4, 4, 2, 2, 2};
  const location::Bins bins{{7, 7}, 2};
  CHECK(location::pack(loads, bins, 1e6, [] { return false; }).end == location::Packing::End::impossible);
  CHECK(location::pack(loads, bins, 1, [] { return false; }).end == location::Packing::End::undecided);
  CHECK(location::pack(loads, bins, 1e6, [] { return true; }).end == location::Packing::End::undecided);
}
