// The page is page.html with the scripts, the style and the plans' data put in.
#include <fmt/format.h>

#include <charconv>
#include <map>
#include <nlohmann/json.hpp>

#include "plan/plan_scene.hpp"
#include "weber/evaluate.hpp"
#include "weber/planning/answer.hpp"
#include "weber/plots/markup.hpp"

namespace weber::plots {
namespace {

using PageJson = nlohmann::json;

/// Few digits keep the page small.
double with_digits(double value, int digits) {
  const std::string text = fmt::format("{:.{}g}", value, digits);
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

/// Into the page's plane: degrees on the globe, and elsewhere a frame in which the points span about 1.
class Placing {
 public:
  Placing(const Scene& scene, const Flat& flat) : is_line_(scene.points.n_cols == 1) {
    window_.include(flat.points);
    const double extent = std::max(window_.width(), is_line_ ? 0 : window_.height());
    if (!scene.geographic) origin_ = {window_.x.first, window_.y.first};
    if (!scene.geographic && extent > 0) unit_ = extent;
    // Far rows must not merge the other points.
    std::vector<double> across;
    across.reserve(flat.points.size());
    for (const Point& point : flat.points) across.push_back(point.first);
    std::ranges::sort(across);
    const double middle = across[across.size() * 3 / 4] - across[across.size() / 4];
    digits_ = scene.geographic ? 8 : middle > 1e-2 * extent ? 6 : 15;
  }

  [[nodiscard]] double unit() const { return unit_; }
  [[nodiscard]] Window wide_window() const { return window_.resized(9 * unit_, 9 * unit_); }

  /// As x, y, x, y. A break in a line is null.
  [[nodiscard]] PageJson operator()(const std::vector<Point>& points) const {
    PageJson list = PageJson::array();
    for (const auto& [x, y] : points) {
      list.push_back(with_digits((x - origin_.first) / unit_, digits_));
      list.push_back(is_line_ ? 0 : with_digits((y - origin_.second) / unit_, digits_));
    }
    return list;
  }

 private:
  bool is_line_;
  Window window_;
  Point origin_{0, 0};
  double unit_ = 1;
  int digits_;
};

/// Without coordinates all lies at the origin, and the page hides its map.
Flat flat_or_hidden(const Scene& scene) {
  if (scene.points.n_cols > 0) return flatten(scene);
  Flat flat;
  flat.points.resize(scene.points.n_rows);
  flat.centers.resize(scene.centers.n_rows);
  return flat;
}

PageJson rounded(const arma::vec& values, int digits) {
  PageJson list = PageJson::array();
  for (const double value : values) list.push_back(with_digits(value, digits));
  return list;
}

/// Each ring as its steps, in hundredths of a degree.
PageJson land_json(const Problem& problem) {
  PageJson rings = PageJson::array();
  for (const arma::mat& ring : land_around(problem)) {
    const arma::mat steps = arma::diff(arma::join_cols(arma::zeros(1, 2), arma::round(100 * ring)));
    rings.push_back(arma::conv_to<std::vector<int>>::from(arma::vectorise(steps.t())));
  }
  return rings;
}

PageJson plan_json(const PlanSetting& setting, const PlanView& plan, const Placing& place) {
  const Problem& problem = setting.problem;
  const Solution& solution = plan.solution;
  const Scene scene = plan_scene(setting, plan);
  const Flat flat = flat_or_hidden(scene);
  const std::vector<std::size_t> colours = colour_clusters(flat.centers);
  std::vector<double> loads(flat.centers.size());
  PageJson labels = PageJson::array();
  for (std::size_t i = 0; i < problem.size(); ++i) {
    if (scene.is_served(i)) loads[solution.labels[i]] += problem.loads()[i];
    labels.push_back(scene.is_served(i) ? PageJson(solution.labels[i]) : PageJson());
  }
  PageJson centers = PageJson::array();
  for (std::size_t l = 0; l < flat.centers.size(); ++l) {
    PageJson& center = centers.emplace_back(PageJson{{"at", place({flat.centers[l]})},
                                                     {"name", l < plan.names.size() ? plan.names[l] : ""},
                                                     {"colour", palette[colours[l]]},
                                                     {"fixed", problem.fixed(l).has_value()},
                                                     {"load", loads[l]},
                                                     {"sets", PageJson::array()}});
    if (const auto capacity = facility_in(problem, solution, l).capacity) center["capacity"] = *capacity;
    if (l < solution.sites.size() && !problem.fixed(l)) center["site"] = solution.sites[l].value_or(0);
    for (const ConvexSet& set : problem.sets(l))
      center["sets"].push_back(place(set_border(scene, flat, set, place.wide_window())));
  }
  arma::vec distances = solution.distances;
  distances.clean(1e-12 * distances.max());  // Rounding keeps a center a hair from the point that it is on.
  return {{"cost", solution.cost},       {"facts", plan.facts},
          {"details", plan.details},     {"centers", std::move(centers)},
          {"labels", std::move(labels)}, {"costs", plan.costs},
          {"choice", plan.choice},       {"distances", rounded(distances, 5)}};
}

/// Its centers are drawn as what they are in the problem of the other plans.
PageJson today_json(const PlanSetting& setting, const PlanSetting::Today& today, const Placing& place) {
  PageJson plan = plan_json({today.plan.problem, "", setting.axis_names}, today.view, place);
  plan["isToday"] = true;
  for (std::size_t l = 0; l < today.plan.sites.size(); ++l) {
    plan["centers"][l]["fixed"] = today.plan.fixed[l].has_value();
    if (const auto site = today.plan.sites[l]) plan["centers"][l]["site"] = *site;
  }
  return plan;
}

PageJson page_data(const PlanSetting& setting, const std::vector<PlanView>& plans) {
  const Problem& problem = setting.problem;
  Scene scene = plan_scene(setting, plans.at(0));
  scene.unused_sites = drawn_sites(problem);
  const Flat flat = flat_or_hidden(scene);
  const Placing place(scene, flat);
  PageJson data{
      {"geographic", problem.is_geographic()},
      {"lengthUnit", problem.is_geographic() ? problem.radius() * arma::datum::pi / 180 : place.unit()},
      {"unit", setting.unit},
      {"mapUnit", problem.table() != nullptr && problem.is_geographic() ? "km" : setting.unit},
      {"hasMap", problem.dimension() > 0},
      {"tiles", setting.tiles.address},
      {"tilesCredit", setting.tiles.credit},
      {"note", flat.note},
      {"weightName", setting.weight_name},
      {"hasLoads", problem.has_load_limits() || !problem.terms().loads.empty()},
      {"points", place(flat.points)},
      {"weights", rounded(problem.weights(), 10)},
      {"pointNames", setting.point_names},
      {"sites", place(flat.unused_sites)},
      {"siteNames", flat.unused_sites.empty() ? std::vector<std::string>{} : setting.site_names},
      {"suppliers", place(flat.suppliers)},
      {"supplierNames", setting.supplier_names},
      {"land", setting.tiles.address.empty() ? land_json(problem) : PageJson::array()}};
  if (const auto limit = problem.terms().max_distance) data["maxDistance"] = *limit;
  for (const PlanView& plan : plans) {
    PageJson& own = data["plans"].emplace_back(plan_json(setting, plan, place));
    if (setting.today) own["moved"] = moved_points(setting.today->plan, problem, plan.solution);
  }
  if (setting.today) data["plans"].push_back(today_json(setting, *setting.today, place));
  return data;
}

/// Without a "<", no text can end the script that holds it.
std::string as_script_data(const PageJson& data) {
  std::string out;
  for (const char c : data.dump(-1, ' ', false, PageJson::error_handler_t::replace))
    c == '<' ? out += "\\u003c" : out += c;
  return out;
}

/// The scheme, host and port, as the page's security policy names them. Empty if the address has none.
std::string server_of(const std::string& address) {
  const std::size_t host = address.starts_with("https://") ? 8 : address.starts_with("http://") ? 7 : 0;
  const std::size_t end =
      address.find_first_not_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-.:", host);
  return host > 0 && end > host && end != std::string::npos && address[end] == '/' ? address.substr(0, end)
                                                                                   : "";
}

}  // namespace

void check_tiles(const std::string& address, const Problem& problem) {
  const auto has = [&](const char* part) { return address.find(part) != std::string::npos; };
  if (server_of(address).empty() || !has("{z}") || !has("{x}") || !has("{y}"))
    throw std::invalid_argument(
        "the address of the tiles must be like https://SERVER/{z}/{x}/{y}.png, with one plain name for the "
        "server");
  if (!problem.is_geographic())
    throw std::invalid_argument(
        "tiles need points and sites that are given by latitude and longitude, on the globe");
}

void check_page_size(std::size_t points, std::size_t plans) {
  constexpr std::size_t most = 10'000'000;
  if (points * plans <= most) return;
  throw std::invalid_argument(
      fmt::format("a page holds {} points in all its plans together, not {}; use .png, .svg or .pdf", most,
                  points * plans));
}

std::string plan_page(const PlanSetting& setting, const std::vector<PlanView>& plans) {
  check_page_size(setting.problem.size(), plans.size() + (setting.today ? 1 : 0));
  std::map<std::string_view, std::string_view> parts{
#include "page.inc"
  };
  const std::string title = escape_html(setting.title);
  const std::string data = as_script_data(page_data(setting, plans));
  parts["title"] = title;
  parts["data"] = data;
  if (!setting.tiles.address.empty()) check_tiles(setting.tiles.address, setting.problem);
  const std::string server = setting.tiles.address.empty() ? "" : ' ' + server_of(setting.tiles.address);
  parts["server"] = server;
  // A browser's tools would ask for these files.
  for (const char* name : {"leaflet.js", "leaflet.css"}) {
    std::string_view& text = parts.at(name);
    const std::size_t mark = text.rfind("# sourceMappingURL");
    if (mark != std::string_view::npos) text = text.substr(0, mark - 2);
  }

  std::string page;
  std::string_view rest = parts.at("page.html");
  for (std::size_t open = 0; (open = rest.find("{{")) != std::string_view::npos;) {
    const std::size_t close = rest.find("}}", open);
    page.append(rest.substr(0, open)).append(parts.at(rest.substr(open + 2, close - open - 2)));
    rest.remove_prefix(close + 2);
  }
  return page.append(rest);
}

}  // namespace weber::plots
