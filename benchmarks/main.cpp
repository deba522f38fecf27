#include <fmt/format.h>

#include <map>
#include <thread>

#include "bench.hpp"
#include "weber/build_info.hpp"

int main(int argc, char** argv) {
  using namespace weber::bench;
  const std::string name = argc > 1 ? argv[1] : "speed";
  const Words words(argv + std::min(argc, 2), argv + argc);
  const std::map<std::string, std::vector<std::function<void()>>> suites{
      {"speed", {bench_kernels, bench_gauges, bench_solves, bench_threads, bench_peers}},
      {"kernels", {bench_kernels, bench_gauges}},
      {"solves", {bench_solves}},
      {"threads", {bench_threads}},
      {"peers", {bench_peers}},
      {"growth", {bench_growth}},
      {"proof", {[&] { bench_proof(words); }}},
      {"quality", {[&] { bench_quality(words); }}}};
  if (!suites.contains(name) || (name != "quality" && name != "proof" && !words.empty())) {
    fmt::print(stderr,
               "usage: weber-bench speed | kernels | solves | threads | peers | growth\n"
               "       weber-bench quality [INSTANCE...] [seeds=10] [time=1]\n"
               "       weber-bench proof [long] [INSTANCE...]\n");
    return 2;
  }
  try {
    fmt::print("weber {} on {}, {} threads\n", weber::version(), weber::vector_target(),
               std::thread::hardware_concurrency());
    for (const auto& run : suites.at(name)) run();
  } catch (const std::exception& error) {
    fmt::print(stderr, "weber-bench: {}\n", error.what());
    return 1;
  }
}
