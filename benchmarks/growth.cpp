#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench.hpp"
#include "weber/weber.hpp"

namespace weber::bench {
namespace {

struct Usage {
  double seconds = 0;
  double megabytes = 0;
};

/// In a process of its own, whose peak memory includes the points but no earlier run.
Usage usage_of_solve(std::size_t m, std::size_t k) {
  int channel[2];
  if (pipe(channel) != 0) throw std::runtime_error("cannot open a pipe");
  const pid_t child = fork();
  Usage usage;
  if (child == 0) {
    usage.seconds = solve(Problem{clustered_points(m, 2, 100, 2), k}).seconds;
    _exit(write(channel[1], &usage, sizeof usage) == sizeof usage ? 0 : 1);
  }
  close(channel[1]);
  const bool answered = child > 0 && read(channel[0], &usage, sizeof usage) == sizeof usage;
  close(channel[0]);
  rusage resources{};
  if (!answered || wait4(child, nullptr, 0, &resources) != child)
    throw std::runtime_error("the solve's process failed");
  usage.megabytes = static_cast<double>(resources.ru_maxrss) * 1024 / 1e6;
  return usage;
}

}  // namespace

void bench_growth() {
  fmt::print(
      "\nGrowth of search with default settings, clustered points in the plane\n{:>12}{:>7}{:>10}{:>10}   "
      "{}\n",
      "points", "k", "seconds", "peak MB", "time against a tenth of the points (at most 12x)");
  for (const std::size_t k : {100, 1000}) {
    double last_seconds = 0;
    for (const std::size_t m : {100'000, 1'000'000, 10'000'000}) {
      std::fflush(stdout);
      const Usage usage = usage_of_solve(m, k);
      fmt::print("{:>12}{:>7}{:>10.2f}{:>10.0f}   {}\n", m, k, usage.seconds, usage.megabytes,
                 last_seconds > 0 ? fmt::format("{:.1f}x", usage.seconds / last_seconds) : "");
      last_seconds = usage.seconds;
    }
  }
}

}  // namespace weber::bench
