#include <fmt/format.h>
#include <fmt/os.h>

#if __has_include(<boost/process/v1/child.hpp>)
#include <boost/process/v1/child.hpp>
#include <boost/process/v1/io.hpp>
namespace process = boost::process::v1;
#else
#include <boost/process/child.hpp>
#include <boost/process/io.hpp>
namespace process = boost::process;
#endif

#include "bench.hpp"
#include "scratch_folder.hpp"
#include "weber/datasets/catalog.hpp"
#include "weber/datasets/read_points.hpp"
#include "weber/weber.hpp"

namespace weber::bench {
namespace {

struct PeerRun {
  double seconds = 0;
  arma::mat centers;
};

/// Nothing when the peer is not installed. Debian's packages serve /usr/bin/python3.
std::optional<PeerRun> run_peer(const std::string& peer, const std::string& input, std::size_t k) {
  const ScratchFolder scratch;
  const char* chosen = std::getenv("WEBER_PYTHON");
  const std::string python = chosen != nullptr ? chosen : "/usr/bin/python3";
  if (!std::filesystem::exists(python)) return std::nullopt;
  process::ipstream output;
  process::child child(python, WEBER_PEERS, peer, input, std::to_string(k),
                       (scratch.path / "centers").string(), process::std_out > output);
  PeerRun run;
  for (std::string line; std::getline(output, line);) {
    if (line.starts_with("seconds ")) run.seconds = std::stod(line.substr(8));
  }
  child.wait();
  if (child.exit_code() == 3) return std::nullopt;
  if (child.exit_code() != 0 || !run.centers.load((scratch.path / "centers").string(), arma::arma_binary))
    throw std::runtime_error(peer + " failed");
  return run;
}

struct Rival {
  std::string peer;
  std::string package;
  double target;
};

/// Returns our solution, unless the line was skipped.
std::optional<Solution> compete(const std::string& what, const Problem& problem, const Rival& rival) {
  const ScratchFolder scratch;
  problem.points().save((scratch.path / "points").string(), arma::arma_binary);
  const std::optional<PeerRun> theirs = run_peer(rival.peer, (scratch.path / "points").string(), problem.k());
  if (!theirs) {
    print_skipped(what, rival.package + " is not installed");
    return std::nullopt;
  }
  // A peer may return fewer centers than it was asked for.
  const double their_cost =
      cost(Problem{problem.points(), theirs->centers.n_rows, problem.gauge()}, theirs->centers);
  Solution ours = solve(problem);
  print_ratio(what, theirs->seconds, ours.seconds, rival.target,
              fmt::format("cost {:+.4f}% ({:.9g})", 100 * (ours.cost / their_cost - 1), ours.cost),
              ours.cost <= their_cost * (1 + 1e-12));
  return ours;
}

void compete_with_kmeans(const std::string& what, const Problem& problem, double target, bool also_longer) {
  const std::optional<Solution> ours = compete(what, problem, {"kmeans", "python3-sklearn", target});
  if (!ours || !also_longer) return;
  const Solution longer = solve(problem, {.time_limit = 10});
  fmt::print("    given 10 s, the cost changes by a further {:+.2g}%\n",
             100 * (longer.cost / ours->cost - 1));
}

void bench_reading() {
  const ScratchFolder scratch;
  {
    auto file = fmt::output_file((scratch.path / "points.csv").string());
    file.print("name,x,y,demand\n");
    const arma::mat points = clustered_points(1'000'000, 2, 100, 2);
    for (std::size_t i = 0; i < points.n_rows; ++i)
      file.print("c{},{:.6f},{:.6f},{}\n", i, points(i, 0), points(i, 1), 1 + i % 9);
  }
  const std::string what = "1,000,000 rows of name, x, y, demand";
  const std::optional<PeerRun> theirs = run_peer("read_csv", (scratch.path / "points.csv").string(), 0);
  if (!theirs) return print_skipped(what, "python3-pandas is not installed");
  print_ratio(what, theirs->seconds,
              seconds_of([&] { (void)datasets::read_points((scratch.path / "points.csv").string()); }), 1);
}

bool has_original(const std::string& name) {
  if (datasets::find_original(name + ".tsp")) return true;
  print_skipped(name, "`make datasets` downloads it");
  return false;
}

}  // namespace

void bench_peers() {
  print_heading("search with default settings, l2",
                "scikit-learn's KMeans, n_init=1, its centers scored by our objective");
  compete_with_kmeans("1,000,000 points in the plane, k = 100", {clustered_points(1'000'000, 2, 100, 2), 100},
                      2, true);
  if (has_original("pla85900"))
    compete_with_kmeans("pla85900, k = 1000", {datasets::load_dataset("pla85900").points, 1000}, 2, true);
  for (const double spread : {5, 60}) {
    compete_with_kmeans(fmt::format("100,000 x 64, k = 50, {}", spread < 10 ? "far apart" : "overlapping"),
                        {clustered_points(100'000, 64, 50, spread), 50}, 1, false);
  }

  print_heading("search with default settings, l1", "pyclustering's k-medians, best of 10 starts");
  for (const auto& [name, k] : std::vector<std::pair<std::string, std::size_t>>{
           {"wine", 3}, {"iris", 3}, {"pima", 2}, {"ionosphere", 2}, {"u1060", 10}, {"u1060", 50}}) {
    if (name == "u1060" && !has_original(name)) continue;
    compete(fmt::format("{}, k = {}", name, k), {datasets::load_dataset(name).points, k, Gauge::l1()},
            {"kmedians", "python3-pyclustering", 10});
  }

  print_heading("Reading a CSV", "pandas.read_csv");
  bench_reading();
}

}  // namespace weber::bench
