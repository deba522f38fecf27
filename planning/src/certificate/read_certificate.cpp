#include "certificate/terms_json.hpp"
#include "weber/datasets/files.hpp"
#include "weber/evaluate.hpp"
#include "weber/planning/certificate_file.hpp"

namespace weber::planning {
namespace {

constexpr std::size_t max_split_depth = 1000;

Gauge gauge_from(const JsonField& field) {
  if (field.is_text("l2")) return Gauge::l2();
  if (field.is_text("l1")) return Gauge::l1();
  if (field.is_text("linf")) return Gauge::linf();
  const std::string kind = field.only_key({"lp", "polytope", "ellipsoid"});
  const JsonField body = field.at(kind);
  if (kind == "lp") return Gauge::lp(body.number());
  if (kind == "polytope") return Gauge::polytope(body.matrix());
  body.allow_keys({"shape", "center"});
  const auto center = body.find("center");
  return Gauge::ellipsoid(body.at("shape").matrix(), center ? arma::vec(center->numbers()) : arma::vec{});
}

ConvexSet set_from(const JsonField& field) {
  const std::string kind = field.only_key({"ball", "box", "halfspace", "polygon"});
  const JsonField body = field.at(kind);
  if (kind == "polygon") return Polygon{body.matrix()};
  if (kind == "ball") {
    body.allow_keys({"center", "radius"});
    return Ball{body.at("center").numbers(), body.at("radius").number()};
  }
  if (kind == "box") {
    body.allow_keys({"min", "max"});
    return Box{body.at("min").numbers(-HUGE_VAL), body.at("max").numbers(HUGE_VAL)};
  }
  body.allow_keys({"normal", "offset"});
  return Halfspace{body.at("normal").numbers(), body.at("offset").number()};
}

DistanceTable table_from(const JsonField& field, std::size_t points) {
  const std::vector<JsonField> columns = field.items();
  std::vector<DistanceTable::Pair> pairs;
  for (std::size_t j = 0; j < columns.size(); ++j) {
    columns[j].allow_keys({"points", "distances"});
    const auto listed = columns[j].find("points");
    const std::vector<double> rows = listed ? listed->numbers() : std::vector<double>{};
    const std::vector<double> distances = columns[j].at("distances").numbers();
    if (distances.size() != (listed ? rows.size() : points))
      columns[j].fail("expected one distance for each point");
    for (std::size_t e = 0; e < distances.size(); ++e) {
      const double row = listed ? rows[e] : static_cast<double>(e);
      if (row < 0 || row >= static_cast<double>(points) || row != std::floor(row))
        columns[j].fail(fmt::format("there is no point {}", row));
      pairs.push_back({static_cast<std::uint32_t>(row), static_cast<std::uint32_t>(j), distances[e]});
    }
  }
  return {points, columns.size(), std::move(pairs)};
}

Problem problem_from(const JsonField& field) {
  field.allow_keys({"gauge", "centers", "points", "weights", "radius", "terms", "distances"});
  const std::vector<JsonField> centers = field.at("centers").items();
  arma::mat points = field.at("points").matrix();
  const auto terms = field.find("terms");
  const bool chooses_k = terms && terms->find("least_k");
  const std::size_t k = chooses_k ? std::min<std::size_t>(centers.size(), points.n_rows) : centers.size();
  const JsonField gauge = field.at("gauge");
  std::optional<DistanceTable> table;
  if (gauge.is_text("table")) table = table_from(field.at("distances"), points.n_rows);
  if (!table && field.find("distances")) gauge.fail("with distances, this must be \"table\"");
  const std::size_t fixed = std::ranges::count_if(
      centers, [](const JsonField& center) { return center.find("fixed").has_value(); });
  Problem problem = table && points.n_cols == 0 ? Problem::from_table(*table, centers.size(), fixed)
                    : gauge.is_text("great-circle")
                        ? Problem::geographic(std::move(points), k)
                        : Problem{std::move(points), k, table ? Gauge::l2() : gauge_from(gauge)};
  problem.raise_k(centers.size());
  if (const auto radius = field.find("radius")) problem.scale_distances(radius->number() / earth_radius_km);
  problem.set_weights(field.at("weights").numbers());
  for (std::size_t l = 0; l < centers.size(); ++l) {
    centers[l].allow_keys({"fixed", "within", "capacity", "opening_cost", "min_load", "handling_cost"});
    if (const auto sets = centers[l].find("within")) {
      for (const JsonField& set : sets->items()) problem.constrain(l, set_from(set));
    }
    if (const auto position = centers[l].find("fixed")) problem.fix(l, position->numbers());
    if (const Facility own = facility_from(centers[l]); !own.empty()) problem.set_facility(l, own);
  }
  if (terms) problem.set_terms(terms_from(*terms));
  if (table) problem.set_distances(*table);
  return problem;
}

/// A missing half is a flaw in the proof and not in the file, so it is left for the checker to find.
Certificate::Branch branch_from(const JsonField& field, std::size_t depth) {
  const auto split = field.find("split");
  if (!split) {
    field.allow_keys({"prices", "tolls", "ceilings", "hint"});
    const auto hint = field.find("hint");
    return {.prices = field.at("prices").numbers(),
            .tolls = field.at("tolls").numbers(),
            .ceilings = field.at("ceilings").numbers(),
            .hint = hint ? hint->numbers() : std::vector<double>{}};
  }
  if (depth == max_split_depth)
    throw std::invalid_argument(fmt::format("the splits are more than {} deep", depth));
  field.allow_keys({"split", "at_most", "more"});
  Certificate::Branch branch{.min = split->at("min").numbers(),
                             .max = split->at("max").numbers(),
                             .count = split->at("count").count()};
  for (const char* name : {"at_most", "more"}) {
    if (const auto half = field.find(name)) branch.halves.push_back(branch_from(*half, depth + 1));
  }
  return branch;
}

Certificate::Part part_from(const JsonField& field) {
  Certificate::Part part;
  const auto components = field.find("components");
  field.allow_keys({"axes", components ? "components" : "solutions"});
  if (const auto axes = field.find("axes")) {
    for (const JsonField& axis : axes->items()) part.axes.push_back(axis.count());
  }
  if (!components) {
    part.solutions = branch_from(field.at("solutions"), 0);
    return part;
  }
  for (const JsonField& listed : components->items()) {
    listed.allow_keys({"points", "solutions"});
    Certificate::Component& component = part.components.emplace_back();
    for (const JsonField& point : listed.at("points").items()) component.points.push_back(point.count());
    for (const JsonField& tree : listed.at("solutions").items())
      component.solutions.push_back(branch_from(tree, 0));
  }
  return part;
}

CertificateFile file_from(const JsonField& root) {
  if (const auto format = root.find("format"); !format || !format->is_text("weber-certificate"))
    root.fail("this is not a certificate; `weber solve --certificate FILE` writes one");
  if (root.at("version").count() != 1)
    root.at("version").fail("this weber reads version 1: use a newer weber");
  root.allow_keys({"format", "version", "lower_bound", "cost", "centers", "problem", "parts", "labels",
                   "sites", "cases", "count"});
  CertificateFile file{problem_from(root.at("problem")),
                       root.at("centers").matrix(),
                       root.at("cost").number(),
                       {root.at("lower_bound").number(), {}}};
  file.problem.check_centers(file.centers);
  if (file.problem.has_terms()) file.plan = plan_from(root);
  read_plan_proof(root, file.certificate);
  for (const JsonField& field : root.at("parts").items()) file.certificate.parts.push_back(part_from(field));
  return file;
}

}  // namespace

CertificateFile parse_certificate(std::string bytes, const std::string& name) {
  try {
    std::vector<std::string> notes;
    const nlohmann::json root = nlohmann::json::parse(datasets::decode_text(std::move(bytes), "", notes));
    return file_from({root, ""});
  } catch (const nlohmann::json::exception& error) {
    const std::string_view cause = error.what();
    throw std::invalid_argument(fmt::format("{} is not whole JSON: {:.200}", name,
                                            datasets::printable(cause.substr(cause.find(' ') + 1))));
  } catch (const std::invalid_argument& error) {
    throw std::invalid_argument(fmt::format("{}: {}", name, error.what()));
  }
}

CertificateCheck check_certificate_file(const CertificateFile& file, std::size_t threads) {
  const Audit scored = file.plan ? audit(file.problem, *file.plan) : Audit{};
  if (!scored.breach.empty()) return {.flaw = "the solution breaks the terms: " + scored.breach};
  if (const auto& count = file.certificate.count;
      count && file.problem.terms().objective != Terms::Objective::minimax &&
      (count->most != file.centers.n_rows || !file.problem.wants_fewest()))
    return {.flaw = "the bound is for another number of centers than the problem asks for"};
  const double actual = file.plan ? scored.cost : cost(file.problem, file.centers);
  if (std::abs(actual - file.cost) > 1e-10 * actual)
    return {.flaw = fmt::format("the centers cost {}, and not the {} that is claimed", actual, file.cost)};
  return check_certificate(file.problem, file.certificate, threads);
}

}  // namespace weber::planning
