// What the benchmarks share. Each compares figures that it measured side by side, in one run.
#pragma once

#include <armadillo>
#include <chrono>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace weber::bench {

using Words = std::vector<std::string>;

void bench_kernels();
void bench_gauges();
void bench_solves();
void bench_threads();
void bench_peers();
void bench_growth();
/// `words` may name instances, and give `seeds=N` and `time=SHARE` (of each row's time limit).
void bench_quality(const Words& words);
/// `words` may begin with `long`, and name instances.
void bench_proof(const Words& words);

template <class Task>
double seconds_of(const Task& task) {
  const auto start = std::chrono::steady_clock::now();
  task();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// The least time of each task over rounds in which they take turns, so that a busy moment hits all alike.
std::vector<double> race(const std::vector<std::function<void()>>& tasks, int rounds);

void print_heading(const std::string& title, const std::string& baseline);
/// One line of the table. `ratio` meets the target when it is at least `target` and `also` holds.
void print_ratio(const std::string& what, double baseline_seconds, double our_seconds, double target,
                 const std::string& note = "", bool also = true);
void print_skipped(const std::string& what, const std::string& reason);

/// Nothing if the data set's file is missing.
std::optional<arma::mat> original_points(const std::string& name);
/// m points in normal clouds of this spread, around `clouds` middles in [0, 100]^n.
arma::mat clustered_points(std::size_t m, std::size_t n, std::size_t clouds, double spread);

}  // namespace weber::bench
