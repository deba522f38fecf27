#include "solve/run.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <chrono>
#include <iostream>

#include "solve/answer.hpp"
#include "solve/setup.hpp"
#include "weber/datasets/files.hpp"
#include "weber/plots/solution_figure.hpp"
#include "weber/solve.hpp"

namespace weber::cli {
namespace {

/// Solves, with a line of progress that rewrites itself if standard error is a terminal.
Solution solve_with_progress(const Problem& problem, Options options) {
  options.interrupt = &catch_interrupt();
  if (isatty(STDERR_FILENO) == 0) return solve(problem, options);

  using Clock = std::chrono::steady_clock;
  Clock::time_point last = Clock::now();
  const auto show = [&](const auto& text) {
    if (Clock::now() - last < std::chrono::milliseconds{100}) return;
    last = Clock::now();
    std::cerr << fmt::format("\rk = {}: {}\x1B[K", problem.k(), text());
  };
  if (options.method == Method::search) {
    options.on_progress = [&](const Progress& progress) {
      show([&] {
        return fmt::format("{:3.0f}%, {:.1f} s, best cost {:.10g} (Ctrl-C keeps it)", 100 * progress.fraction,
                           progress.seconds, progress.cost);
      });
    };
  } else {
    options.on_iteration = [&](const Iteration& iteration) {
      show([&] { return fmt::format("stage {}, iteration {}", iteration.stage + 1, iteration.index + 1); });
    };
  }
  Solution solution = solve(problem, options);
  std::cerr << "\r\x1B[K";
  return solution;
}

/// Finds now what would go wrong after a long solve.
void check_outputs(const Request& request, const Arguments& arguments) {
  std::vector<std::string> inputs = arguments.all("fixed");
  inputs.insert(inputs.end(), {request.points.string(), arguments.operands[0]});
  for (const std::string& out : arguments.all("out")) {
    for (const std::filesystem::path& path : output_files(out, request.last_k.has_value())) {
      datasets::check_writable(path);
      for (const std::string& input : inputs) {
        if (std::error_code ignored; std::filesystem::equivalent(path, input, ignored)) {
          throw std::invalid_argument(fmt::format("--out would overwrite the input {}", input));
        }
      }
    }
  }
  for (const std::string& path : arguments.all("plot")) plots::check_figure_path(path);
}

void check_data(const Request& request, const Arguments& arguments, const datasets::PointTable& data) {
  for (const std::string& text : data.notes) note(text);
  const bool degrees = request.reading.geo || data.lon_lat || data.lat_lon;
  if (degrees && !request.reading.geo) {
    note(
        fmt::format("the columns look like latitude and longitude, but are treated as the plane ({}); add "
                    "--geo for great-circle kilometres",
                    data.lon_lat ? "longitude, latitude" : "latitude, longitude"));
  }
  for (const std::string& out : arguments.all("out")) {
    if (extension_of(out) != ".geojson") continue;
    if (data.columns.size() != 2) {
      throw std::invalid_argument(
          fmt::format("GeoJSON needs 2 coordinates, not {}; use .csv or .json", data.columns.size()));
    }
    if (!degrees) note("maps will take the two coordinates in the GeoJSON file as longitude and latitude");
  }
}

/// Writes every output that can be written, and prints the result whatever happens to them.
int deliver(const Arguments& arguments, const std::string& result, bool range,
            const std::function<void(const std::string&)>& write,
            const std::function<void(const std::string&)>& draw) {
  int code = 0;
  const auto attempt = [&](const auto& action, const std::string& path, const auto& files) {
    try {
      action(path);
      for (const std::filesystem::path& file : files) note("wrote " + file.string());
    } catch (const std::exception& error) {
      std::cerr << "weber solve: error: " << error.what() << '\n';
      code = 1;
    }
  };
  for (const std::string& path : arguments.all("out")) attempt(write, path, output_files(path, range));
  for (const std::string& path : arguments.all("plot"))
    attempt(draw, path, std::vector<std::filesystem::path>{path});
  std::cout << result;
  return code;
}

int solve_one(const Subject& subject, const Arguments& arguments, const Problem& problem,
              const arma::mat& start) {
  const Request& request = subject.request;
  Options options = request.options;
  if (!start.empty()) {
    options.start = complete_start(start, problem);
  } else if (const auto rows = request.file ? request.file->find("start") : std::nullopt) {
    options.start = rows->checked([&] { return complete_start(rows->matrix(), problem); });
  }
  if (options.start && options.method != Method::search && arguments.has("seed")) {
    note("--seed has no effect here: from given centers, this method draws nothing at random");
  }
  const Answer answer = assess(problem, solve_with_progress(problem, options));
  if (answer.solution.stop_reason == StopReason::interrupted)
    note("interrupted; this is the best solution so far");

  if (const auto& idle = answer.optimality.empty_clusters; !idle.empty()) {
    note(fmt::format("center {} serves no point{}", idle[0] + 1,
                     idle.size() > 1 ? fmt::format(", nor do {} more", idle.size() - 1) : ""));
  }

  const std::string title = fmt::format("{}: k = {}, {}, cost {:.8g}", request.points.filename().string(),
                                        problem.k(), subject.gauge_name(), answer.solution.cost);
  return deliver(
      arguments, (arguments.has("json") ? summary_json : summary_text)(subject, answer), false,
      [&](const std::string& path) { write_answer(path, subject, problem, answer); },
      [&](const std::string& path) {
        plots::draw_solution(problem, answer.solution.centers, {title, subject.data.columns}, path);
      });
}

int solve_range(const Subject& subject, const Arguments& arguments,
                const std::function<Problem(std::size_t)>& problem_for, std::size_t first, std::size_t last) {
  Options options = subject.request.options;
  if (options.time_limit) *options.time_limit /= static_cast<double>(last - first + 1);
  std::vector<Answer> answers;
  std::vector<std::size_t> ks;
  std::vector<double> costs;
  for (std::size_t k = first; k <= last && (k == first || !catch_interrupt()); ++k) {
    const Problem problem = problem_for(k);
    Answer& answer = answers.emplace_back(assess(problem, solve_with_progress(problem, options)));
    answer.solution.labels.reset();
    answer.distances.reset();
    ks.push_back(k);
    costs.push_back(answer.solution.cost);
  }
  if (catch_interrupt()) note(fmt::format("interrupted at k = {}", ks.back()));

  const std::string title =
      fmt::format("{}, {}", subject.request.points.filename().string(), subject.gauge_name());
  return deliver(
      arguments, (arguments.has("json") ? range_json : range_text)(subject, answers), true,
      [&](const std::string& path) { write_range(path, subject, answers); },
      [&](const std::string& path) { plots::draw_cost_against_k(ks, costs, title, path); });
}

}  // namespace

int run_solve(const Arguments& arguments) {
  const Request request = read_request(arguments);
  check_outputs(request, arguments);
  datasets::PointTable data = datasets::read_points(request.points, request.reading);
  check_data(request, arguments, data);
  const arma::mat fixed = centers_from_flag(arguments, "fixed", request, data);
  const arma::mat start = centers_from_flag(arguments, "start", request, data);
  const Subject subject{request, data, data.points.n_rows, arma::range(data.points).eval().max()};

  // The largest k is the one that may not fit, so a range is checked with it before any solve.
  const std::size_t k = request.k.value_or(start.n_rows + fixed.n_rows);
  const Problem problem = make_problem(request, std::move(data.points), std::move(data.weights),
                                       request.last_k.value_or(k), fixed);
  check_effects(request, arguments, problem);
  if (!request.last_k) return solve_one(subject, arguments, problem, start);
  const auto problem_for = [&](std::size_t each) {
    return make_problem(request, problem.points(), problem.weights(), each, fixed);
  };
  return solve_range(subject, arguments, problem_for, k, problem.k());
}

}  // namespace weber::cli
