#include "search/chain.hpp"

#include "search/knob.hpp"
#include "search/seeding.hpp"

namespace weber {
namespace {

// Shares of a cluster's cost.
#define walking_tolerance KNOB(TOL, 1e-5)
constexpr double finishing_tolerance = 1e-9;

}  // namespace

Chain::Chain(const Instance& instance, std::uint64_t seed, const Stopwatch& stopwatch)
    : stopwatch_(stopwatch),
      generator_(seed),
      partition_(instance),
      moves_(partition_, generator_),
      graft_(partition_, generator_) {}

void Chain::start_at(const Rows& centers) {
  partition_.reset(centers);
  settle_fully(walking_tolerance);
  best_ = {partition_.centers(), partition_.cost()};
}

void Chain::start_at_random() {
  double work = 0;
  const Rows centers = seed_centers(partition_.instance(), generator_, work);
  partition_.add_work(work);
  start_at(centers);
}

void Chain::anneal(double work, Cooling cooling) {
  const double start = partition_.work();
  while (partition_.work() < start + work && best_.cost > 0 && !out_of_time()) {
    const double share =
        cooling.first * std::pow(cooling.last / cooling.first, (partition_.work() - start) / work);
    const double temperature = share * best_.cost / static_cast<double>(partition_.k());
    const double limit = partition_.cost() - temperature * std::log(1 - generator_.uniform());
    partition_.begin();
    moves_.make_any(walking_tolerance);
    keep_below(limit);
  }
}

void Chain::learn_from(const Rows& donor, double work) {
  return_to_best();
  const double end = partition_.work() + work;
  const double least_gain = walking_tolerance * best_.cost / static_cast<double>(partition_.k());
  std::size_t differences = graft_.compare(donor);
  for (std::size_t failures = 0;
       failures < KNOB(TRIES, 2) * differences && partition_.work() < end && !out_of_time();) {
    partition_.begin();
    graft_.make();
    if (keep_below(partition_.cost() - least_gain)) {
      failures = 0;
    } else if (++failures % 8 != 0) {
      continue;
    }
    differences = graft_.compare(donor);
  }
}

Candidate Chain::finish() {
  return_to_best();
  if (out_of_time_) return best_;
  partition_.unsettle();
  settle_fully(finishing_tolerance);
  return {partition_.centers(), partition_.cost()};
}

bool Chain::keep_below(double limit) {
  // The savings of the rounds fall off about geometrically, so a few of them tell where a repair will end.
  const auto hopeless = [this, limit](double cost, double saved) {
    return cost - KNOB(PATIENCE, 5) * saved > limit || out_of_time();
  };
  if (!partition_.settle(walking_tolerance, hopeless) || !(partition_.cost() < limit)) {
    partition_.rollback();
    return false;
  }
  partition_.commit();
  if (partition_.cost() < best_.cost) {
    best_.centers = partition_.centers();
    best_.cost = partition_.cost();
  }
  return true;
}

void Chain::settle_fully(double tolerance) {
  std::size_t rounds = 0;
  const auto enough = [&](double, double) { return ++rounds > 2000 || out_of_time(); };
  partition_.settle(tolerance, enough);
}

void Chain::return_to_best() {
  if (partition_.cost() > best_.cost && !out_of_time_) start_at(best_.centers);
}

bool Chain::out_of_time() {
  if (partition_.work() >= next_look_at_clock_) {
    next_look_at_clock_ = partition_.work() + 5e4;
    out_of_time_ = stopwatch_.reason_to_stop().has_value();
  }
  return out_of_time_;
}

}  // namespace weber
