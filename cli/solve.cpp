// The options of `weber solve`. solve/ holds what it does.
#include <fmt/format.h>

#include "commands.hpp"
#include "solve/distances.hpp"
#include "solve/proving.hpp"
#include "solve/reading.hpp"
#include "solve/request.hpp"
#include "solve/run.hpp"
#include "solve/terms.hpp"

namespace weber::cli {
namespace {

std::vector<Option> dca_flags() {
  const std::map<std::string_view, std::string_view> meanings{
      {"mu", "The first smoothing parameter"},
      {"mu_final", "Stages go on while mu is above this"},
      {"delta", "Multiplies mu after each stage"},
      {"tau", "The first penalty on leaving a constraint set"},
      {"tau_final", "Stages go on while tau is below this"},
      {"sigma", "Multiplies tau after each stage"},
      {"alpha", "The decrease that the line search demands"},
      {"beta", "Shrinks a rejected step"},
      {"gamma", "Grows the step after two accepted trials"},
      {"lambda_start", "The first trial step of each stage"},
      {"lambda_final", "Skipping begins below this step"},
      {"lambda_skip", "How many line searches are then skipped"},
      {"max_shrinks", "Shrinks in one line search"},
      {"tolerance", "A stage ends with a move shorter than this"},
      {"max_iterations", "The most iterations in one stage"}};
  std::vector<Option> flags{{"merit", "smoothed|printed|released",
                             "What the line search compares (default smoothed).", false,
                             "Parameters of dca, bdca and bdca-skip"}};
  for (const std::string_view name : parameter_names()) {
    flags.push_back({parameter_flag(name), "NUMBER",
                     fmt::format("{} (default {}).", meanings.contains(name) ? meanings.at(name) : name,
                                 get_parameter({}, name))});
  }
  return flags;
}

}  // namespace

Command solve_command() {
  std::vector<Option> options{
      {"k", "K",
       "The number of centers, fixed ones included. A range such as 2..12 gives a table of cost against k.",
       false, "The problem"},
      {"gauge", "l2|l1|linf",
       "The distance (default l2). Also any lp norm, as l1.5, or a table as in a problem file."},
      {"geo", "", "The points are latitude and longitude; distances are great-circle kilometres."},
      {"weights", "COLUMN",
       "The column of weights, or none. A column named weight or demand is used unasked."},
      {"columns", "A,B", "The coordinates, by name, by number from 1, or as a range such as 2-5."},
      {"fixed", "X,Y or FILE", "An existing center, or a file of them. May be repeated. With --geo: LAT,LON.",
       true},

      {"method", "search|dca|bdca|bdca-skip|bdca-backoff",
       "search, the default, looks for the global optimum. The others are the paper's local methods.", false,
       "The solver"},
      {"start", "X,Y or FILE",
       "A starting center, or a file of them. Repeat it for each center that is free.", true},
      {"seed", "N", "The same seed gives the same answer (default 1)."},
      {"threads", "N", "Default: all cores. The answer does not depend on it."},
      {"effort", "FACTOR",
       "Multiply the work that search plans (default 1). Unlike a time limit, it is reproducible."},
      {"time-limit", "SECONDS",
       "Search for this long, in place of the planned amount of work. A range of k shares the time."},

      {"out", "FILE",
       "Write the centers, and each input row with its center and distance: .csv (with NAME.centers.csv), "
       ".xlsx, .json or .geojson. May be repeated.",
       true, "Output"},
      {"plot", "FILE",
       "Draw the solution: .html is a map to pan and zoom, in one file that works offline. Also .png, .svg "
       "or .pdf, which for a range show cost against k. May be repeated.",
       true},
      {"tiles", "URL",
       "Give the page a street map, from an address with {z}, {x} and {y}. Whoever opens the page then asks "
       "that server for the tiles."},
      {"tiles-credit", "TEXT", "The credit that the server's licence asks for."},
      {"json", "", "Print one JSON object in place of the summary."},
  };
  for (Option& option : term_flags()) options.push_back(std::move(option));
  for (Option& option : distance_flags()) options.push_back(std::move(option));
  for (Option& option : proof_flags()) options.push_back(std::move(option));
  for (Option& option : reading_flags()) options.push_back(std::move(option));
  for (Option& option : dca_flags()) options.push_back(std::move(option));

  return {
      .name = "solve",
      .summary = "Find the best centers for your own points.",
      .operands = "FILE",
      .min_operands = 0,
      .max_operands = 1,
      .description =
          "FILE is a table of points (CSV, TSV, columns, xlsx, ARFF, GeoJSON, NumPy, MATLAB, HDF5 or "
          "TSPLIB), - for "
          "standard input, or a .toml problem file, which can also confine centers to convex sets. Flags "
          "override a problem file, and --fixed adds to it. With --distances or --network, FILE may be left "
          "out. Ctrl-C stops the solver and reports the best "
          "answer so far.",
      .options = std::move(options),
      .examples = {{"Three depots, with a figure and a table of who is served from where",
                    "weber solve customers.csv -k 3 --plot depots.png --out depots.csv"},
                   {"Hubs on the globe, weighted by population",
                    "weber solve cities.csv -k 5 --geo --weights population"},
                   {"Prove the answer optimal, and keep the proof",
                    "weber solve customers.csv -k 3 --prove --certificate proof.json"},
                   {"How many are worth having?", "weber solve customers.csv -k 2..12 --plot costs.png"},
                   {"Two new depots beside an existing one", "weber solve customers.csv -k 3 --fixed 20,30"},
                   {"As many of the candidate sites as pay for themselves, none above its capacity, on a map",
                    "weber solve network.xlsx --geo --sheet customers --sites-sheet sites --plot plan.html"},
                   {"The fewest hubs that leave no city more than 500 miles away",
                    "weber solve cities.csv --geo --miles --max-distance 500"},
                   {"The five stations that reach most people within 300 km",
                    "weber solve cities.csv --geo --weights population --sites points -k 5 --objective "
                    "coverage --max-distance 300"},
                   {"Three clinics with the least driving time",
                    "weber solve towns.csv --weights people --network roads.csv -k 3"},
                   {"Constraints, with one of the paper's methods",
                    "weber solve depots.toml --method bdca --json"}},
      .run = run_solve};
}

}  // namespace weber::cli
