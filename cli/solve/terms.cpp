#include "solve/terms.hpp"

#include <fmt/format.h>

#include "weber/datasets/text.hpp"

#include "solve/distances.hpp"
#include "solve/reading.hpp"

namespace weber::cli {
namespace {

double to_amount(std::string_view name, std::string_view text) {
  const double amount = to_number(name, datasets::trim(text));
  if (amount >= 0 && amount <= Problem::max_magnitude) return amount;
  throw std::invalid_argument(fmt::format("{} must be from 0 to 1e100, not {}", flag(name), amount));
}

/// Each value is a number or names a column. Any of them replaces what a problem file says.
void apply_amount_or_columns(const Arguments& arguments, std::string_view name, std::optional<double>& amount,
                             std::vector<std::string>& columns) {
  if (!arguments.has(name)) return;
  amount.reset();
  columns.clear();
  for (const std::string& text : arguments.all(name)) {
    if (text.find_first_not_of("0123456789+-.,eE ") != std::string::npos ||
        text.find_first_of("0123456789") == std::string::npos) {
      columns.push_back(text);
      continue;
    }
    if (amount) throw std::invalid_argument(fmt::format("{} takes only one number", flag(name)));
    amount = to_amount(name, text);
  }
}

void apply_site_flags(const Arguments& arguments, planning::Request& request) {
  planning::TermsRequest& terms = request.terms;
  const auto sheet = arguments.text("sites-sheet");
  if (const auto sites = arguments.text("sites")) {
    terms.sites_at_points = *sites == "points";
    terms.sites.reset();
    if (!terms.sites_at_points) terms.sites = {"--sites", *sites, std::filesystem::path{*sites}};
    if (terms.sites_at_points && sheet)
      throw std::invalid_argument("--sites points and --sites-sheet contradict each other");
  }
  if (!sheet) return;
  if (!terms.sites && request.points == "-")
    throw std::invalid_argument(
        "--sites-sheet cannot read standard input again; name the workbook with --sites");
  if (!terms.sites && request.points.empty())
    throw std::invalid_argument("--sites-sheet needs the workbook in --sites");
  if (!terms.sites) terms.sites = {"--sites", request.points.string(), request.points};
  terms.sites->sheet = *sheet;
  terms.sites_at_points = false;
}

void apply_money_flags(const Arguments& arguments, planning::Request& request) {
  planning::TermsRequest& terms = request.terms;
  for (const auto& [name, amount] : {std::pair{"rate", &terms.rate},
                                     {"handling-cost", &terms.handling_cost},
                                     {"unserved-cost", &terms.unserved_cost}})
    apply_amount_or_columns(arguments, name, amount->number, amount->columns);
  if (auto suppliers =
          given_centers(arguments, "suppliers", request.points, has_distances(arguments, request));
      !suppliers.empty())
    terms.suppliers = std::move(suppliers);
  if (const auto column = arguments.text("supplier-shares")) terms.supplier_shares = *column;
  if (const auto sign = arguments.text("currency")) request.currency = *sign;
}

void apply_service_flags(const Arguments& arguments, planning::Request& request) {
  planning::TermsRequest& terms = request.terms;
  if (const auto name = arguments.text("objective")) terms.objective = parse_objective(*name);
  if (const auto text = arguments.text("min-coverage"))
    terms.min_coverage = text->ends_with('%')
                             ? to_amount("min-coverage", text->substr(0, text->size() - 1)) / 100
                             : to_amount("min-coverage", *text);
  planning::DemandRequest& demand = request.demand;
  for (const auto& [name, value] : {std::pair{"assigned", &terms.assigned},
                                    {"current", &terms.current},
                                    {"demand-sheet", &demand.sheet},
                                    {"demand-id", &demand.id}}) {
    if (const auto text = arguments.text(name)) *value = *text;
    if (arguments.has(name) && value->empty()) throw std::invalid_argument(flag(name) + " needs a name");
  }
  if (const auto path = arguments.text("demand")) demand.table = *path;
  if (demand.table.empty() && !demand.sheet.empty() && request.points != "-") demand.table = request.points;
  if (demand.table.empty() && (arguments.has("demand") || !demand.sheet.empty()))
    throw std::invalid_argument("--demand needs the name of a file");
}

}  // namespace

std::vector<Option> term_flags() {
  return {
      {"sites", "FILE or points",
       "Place centers only at these sites, or at the points, each at most once. A site's row may have a "
       "name, a capacity and an opening cost.",
       false, "Planning, with the method search"},
      {"sites-sheet", "NAME",
       "The sheet that holds the sites: in the file of --sites, or else in that of the points."},
      {"capacity", "LOAD or COLUMN",
       "The most that a center may take: the column of the sites or fixed centers that says so, or none, or "
       "a number for each center without a capacity of its own. May be repeated.",
       true},
      {"min-load", "LOAD or COLUMN",
       "The least that a center must take; a number or a column, as for --capacity.", true},
      {"load", "COLUMN", "What each point counts against those limits. Default: its weight."},
      {"opening-cost", "COST or COLUMN",
       "What each new center costs; a number or a column, as for "
       "--capacity. Without -k, or within a range of k, it chooses the number of centers.",
       true},
      {"must-open", "COLUMN", "The column of yes and no that marks the sites that are always open, or none."},
      {"max-distance", "DISTANCE",
       "No point is farther than this from its center. Without -k or an opening cost, use as few centers "
       "as possible."},
      {"miles", "", "With --geo: all distances are in miles."},
      {"road-factor", "FACTOR",
       "With --geo: multiply each distance, such as by 1.2, since roads are not straight."},
      {"share-within", "D1,D2", "Report the share of the weight within these distances of its center."},
      {"names", "COLUMN", "The column that names the points, or none. Default: one that looks like it."},
      {"rate", "COST or COLUMN",
       "The cost of a unit of weight over a unit of distance (default 1): a number, or a column of the "
       "points.",
       true, "Money"},
      {"handling-cost", "COST or COLUMN",
       "The cost of each unit of a center's load; a number or a column, as for --capacity.", true},
      {"suppliers", "X,Y or FILE",
       "Each center pays for bringing its load from the nearest of these, or from all of them if they have a "
       "column of shares. They have no capacity.",
       true},
      {"suppliers-sheet", "NAME", "The sheet that holds them: in their file, or else in that of the points."},
      {"supplier-shares", "COLUMN", "Their column of shares, or none."},
      {"inbound-rate", "COST",
       "The cost of a unit of load over a unit of distance from a supplier. Default: --rate."},
      {"unserved-cost", "COST or COLUMN",
       "Let a point go unserved, at this cost for each unit of its weight.", true},
      {"currency", "SIGN", "Show money in this currency, such as $ or EUR. Nothing is converted."},
      {"objective", "cost|coverage|minimax",
       "coverage brings the most weight within --max-distance, and leaves the rest unserved. minimax makes "
       "the largest distance least. Default: cost.",
       false, "Service"},
      {"min-coverage", "SHARE",
       "Only this share of the weight, such as 0.95, must be within --max-distance. The rest is still "
       "served."},
      {"current", "COLUMN",
       "The column of the points that names the site or fixed center that serves each today. Report that "
       "plan, and the saving.",
       false, "Today's network"},
      {"assigned", "COLUMN",
       "The column that ties points to a site or fixed center. Blank cells tie nothing."},
      {"demand", "FILE",
       "Take the weights and loads from this table, summed over the rows that have a point's id."},
      {"demand-sheet", "NAME", "The sheet that holds it: in its file, or else in that of the points."},
      {"demand-id", "COLUMN", "Its column of ids, where there is doubt. --id names that of the points."}};
}

void apply_term_flags(const Arguments& arguments, planning::Request& request) {
  apply_site_flags(arguments, request);
  planning::TermsRequest& terms = request.terms;
  if (const auto list = arguments.text("sites-columns")) {
    if (!terms.sites) throw std::invalid_argument("--sites-columns needs a table of sites");
    terms.sites->columns = split_at_commas(*list);
  }
  apply_amount_or_columns(arguments, "capacity", terms.capacity, terms.capacity_columns);
  apply_amount_or_columns(arguments, "opening-cost", terms.opening_cost, terms.opening_cost_columns);
  if (arguments.has("must-open")) terms.must_open_columns = arguments.all("must-open");
  apply_amount_or_columns(arguments, "min-load", terms.min_load, terms.min_load_columns);
  apply_money_flags(arguments, request);
  apply_service_flags(arguments, request);
  for (const auto& [name, amount] : {std::pair{"max-distance", &terms.max_distance},
                                     {"inbound-rate", &terms.inbound_rate},
                                     {"road-factor", &request.road_factor}}) {
    if (const auto text = arguments.text(name)) *amount = to_amount(name, *text);
  }
  if (arguments.has("miles")) request.miles = true;
  if (const auto column = arguments.text("load")) request.reading.loads = *column;
  if (const auto column = arguments.text("names")) request.reading.names = *column;
  if (const auto list = arguments.text("share-within")) {
    request.share_within.clear();
    for (const std::string& distance : split_at_commas(*list))
      request.share_within.push_back(to_amount("share-within", distance));
  }
}

}  // namespace weber::cli
