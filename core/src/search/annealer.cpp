#include "search/annealer.hpp"

#include "search/seeding.hpp"

namespace weber {
namespace {

constexpr double work_between_check_ins = 5e4;

}  // namespace

Annealer::Annealer(const SearchInstance& instance, std::uint64_t seed, Budget& budget, Scope scope)
    : budget_(budget),
      scope_(scope),
      generator_(seed),
      partition_(instance),
      moves_(partition_, generator_),
      crossover_(partition_, generator_) {}

void Annealer::start_at(const Rows& centers) {
  partition_.reset(centers);
  settle(tuning::move_tolerance);
  best_ = {partition_.centers(), partition_.cost()};
}

void Annealer::start_at_random() {
  start_at(seed_centers(partition_.instance(), generator_, budget_));
}

void Annealer::anneal(double work, Cooling cooling) {
  const double start = partition_.work();
  while (partition_.work() < start + work && best_.cost > 0 && !must_stop()) {
    const double temperature =
        cooling.at((partition_.work() - start) / work) * best_.cost / static_cast<double>(partition_.k());
    const double limit = partition_.cost() - temperature * std::log(1 - generator_.uniform());
    partition_.begin();
    moves_.make_any(tuning::move_tolerance);
    keep_below(limit);
  }
}

void Annealer::learn_from(const Rows& donor, double work) {
  const double end = partition_.work() + work;
  const double least_gain = tuning::move_tolerance * best_.cost / static_cast<double>(partition_.k());
  std::size_t differences = crossover_.compare(donor);
  for (std::size_t failures = 0; failures < 2 * differences && partition_.work() < end && !must_stop();) {
    partition_.begin();
    crossover_.make();
    failures = keep_below(partition_.cost() - least_gain) ? 0 : failures + 1;
    if (failures % 8 == 0) differences = crossover_.compare(donor);
  }
}

Candidate Annealer::finish() {
  if (!stopped_) {
    if (partition_.cost() > best_.cost) partition_.reset(best_.centers);
    partition_.unsettle();
    settle(tuning::final_tolerance);
    best_ = {partition_.centers(), partition_.cost()};
  }
  check_in();
  return best_;
}

Rows Annealer::finish_here() {
  check_in();
  return partition_.centers();
}

bool Annealer::keep_below(double limit) {
  if (!partition_.keep_below(limit, [&] { return must_stop(); })) return false;
  if (partition_.cost() < best_.cost) {
    best_.centers = partition_.centers();
    best_.cost = partition_.cost();
  }
  return true;
}

void Annealer::settle(double tolerance) {
  std::size_t rounds = 0;
  partition_.settle(tolerance, [&](double, double) { return ++rounds > tuning::max_rounds || must_stop(); });
}

bool Annealer::must_stop() {
  if (partition_.work() >= reported_work_ + work_between_check_ins) check_in();
  return stopped_;
}

void Annealer::check_in() {
  const double cost = scope_ == Scope::whole ? best_.cost : std::numeric_limits<double>::infinity();
  stopped_ = budget_.charge(partition_.work() - reported_work_, cost).is_out_of_time();
  reported_work_ = partition_.work();
}

}  // namespace weber
