#pragma once

#include <boost/random/uniform_01.hpp>
#include <boost/random/uniform_int_distribution.hpp>
#include <cstddef>
#include <cstdint>
#include <random>
#include <utility>

namespace weber {

/// Random numbers that are the same on every platform, which the standard distributions are not.
class Generator {
 public:
  explicit Generator(std::uint64_t seed) : engine_(seed) {}

  /// In [0, 1).
  double uniform() { return boost::random::uniform_01<double>{}(engine_); }
  /// In [0, count).
  std::size_t below(std::size_t count) {
    return boost::random::uniform_int_distribution<std::size_t>{0, count - 1}(engine_);
  }
  bool chance(double probability) { return uniform() < probability; }
  bool flip() { return chance(0.5); }
  std::uint64_t seed() { return engine_(); }

  template <class Items>
  auto pick(const Items& items) {
    return items[below(items.size())];
  }

  template <class Items>
  void shuffle(Items& items) {
    for (std::size_t left = items.size(); left > 1; --left) std::swap(items[left - 1], items[below(left)]);
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace weber
