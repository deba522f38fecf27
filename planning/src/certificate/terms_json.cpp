#include "certificate/terms_json.hpp"

#include "certificate/problem_json.hpp"

namespace weber::planning {
namespace {

template <class Number>
void add_if_given(Json& object, const char* key, const std::optional<Number>& value) {
  if (value) object[key] = *value;
}

std::optional<double> number_at(const JsonField& field, const std::string& key) {
  const auto member = field.find(key);
  return member ? std::optional{member->number()} : std::nullopt;
}

std::optional<std::size_t> count_at(const JsonField& field, const std::string& key) {
  const auto member = field.find(key);
  return member ? std::optional{member->count()} : std::nullopt;
}

std::vector<JsonField> items_at(const JsonField& field, const std::string& key) {
  const auto member = field.find(key);
  return member ? member->items() : std::vector<JsonField>{};
}

Json cases_json(const std::vector<Certificate::Case>& cases) {
  Json list = Json::array();
  for (const Certificate::Case& one : cases) {
    Json& object = list.emplace_back(Json{{"prices", one.prices}});
    add_if_given(object, "facility", one.facility);
    add_if_given(object, "point", one.point);
    add_if_given(object, "count", one.count);
    if (!one.facilities.empty()) object["facilities"] = one.facilities;
    if (!one.min.empty()) object.update({{"min", one.min}, {"max", one.max}});
    if (const auto& ceiling = one.ceiling)
      object["ceiling"] = {{"gain", ceiling->gain}, {"min", ceiling->min}, {"max", ceiling->max}};
  }
  return list;
}

std::vector<Certificate::Case> cases_from(const JsonField& owner) {
  std::vector<Certificate::Case> cases;
  for (const JsonField& field : items_at(owner, "cases")) {
    field.allow_keys({"prices", "ceiling", "facility", "point", "count", "facilities", "min", "max"});
    Certificate::Case one{.facility = count_at(field, "facility"),
                          .point = count_at(field, "point"),
                          .count = count_at(field, "count")};
    for (const JsonField& prices : field.at("prices").items()) one.prices.push_back(prices.numbers());
    for (const JsonField& facility : items_at(field, "facilities"))
      one.facilities.push_back(facility.count());
    if (field.find("min"))
      std::tie(one.min, one.max) = std::pair{field.at("min").numbers(), field.at("max").numbers()};
    if (const auto ceiling = field.find("ceiling")) {
      ceiling->allow_keys({"gain", "min", "max"});
      one.ceiling = {ceiling->at("gain").number(), ceiling->at("min").numbers(),
                     ceiling->at("max").numbers()};
    }
    cases.push_back(std::move(one));
  }
  return cases;
}

}  // namespace

void add_facility(const Facility& facility, Json& object) {
  add_if_given(object, "capacity", facility.capacity);
  add_if_given(object, "opening_cost", facility.opening_cost);
}

Json terms_json(const Terms& terms) {
  Json object{{"min_load", terms.min_load}};
  add_facility({terms.capacity, terms.opening_cost}, object);
  add_if_given(object, "max_distance", terms.max_distance);
  add_if_given(object, "least_k", terms.least_k);
  if (!terms.loads.empty()) object["loads"] = std::vector<double>(terms.loads.begin(), terms.loads.end());
  if (!terms.sites.empty()) object["sites"] = rows_of(terms.sites);
  for (const Facility& facility : terms.facilities)
    add_facility(facility, object["facilities"].emplace_back(Json::object()));
  return object;
}

Json plan_json(const Solution& solution, const Certificate& certificate) {
  Json object{{"labels", std::vector<std::size_t>(solution.labels.begin(), solution.labels.end())}};
  for (const auto& site : solution.sites) object["sites"].push_back(site ? Json(*site) : Json());
  if (!certificate.cases.empty()) object["cases"] = cases_json(certificate.cases);
  if (const auto& count = certificate.count) {
    object["count"] = {{"least", count->least},
                       {"most", count->most},
                       {"apart", count->apart},
                       {"cases", cases_json(count->cases)}};
    for (const auto& [is_site, index, by] : count->dominated)
      object["count"]["dominated"].push_back({{is_site ? "facility" : "point", index}, {"by", by}});
  }
  return object;
}

Facility facility_from(const JsonField& field) {
  return {number_at(field, "capacity"), number_at(field, "opening_cost")};
}

Terms terms_from(const JsonField& field) {
  field.allow_keys(
      {"sites", "facilities", "loads", "capacity", "min_load", "opening_cost", "max_distance", "least_k"});
  Terms terms{.capacity = number_at(field, "capacity"),
              .min_load = number_at(field, "min_load").value_or(0),
              .opening_cost = number_at(field, "opening_cost"),
              .max_distance = number_at(field, "max_distance"),
              .least_k = count_at(field, "least_k")};
  if (const auto sites = field.find("sites")) terms.sites = sites->matrix();
  if (const auto loads = field.find("loads")) terms.loads = loads->numbers();
  for (const JsonField& facility : items_at(field, "facilities")) {
    facility.allow_keys({"capacity", "opening_cost"});
    terms.facilities.push_back(facility_from(facility));
  }
  return terms;
}

Solution plan_from(const JsonField& root) {
  Solution solution;
  solution.centers = root.at("centers").matrix();
  const std::vector<JsonField> labels = root.at("labels").items();
  solution.labels.set_size(labels.size());
  std::ranges::transform(labels, solution.labels.begin(), &JsonField::count);
  for (const JsonField& site : items_at(root, "sites"))
    solution.sites.push_back(site.is_null() ? std::nullopt : std::optional{site.count()});
  return solution;
}

void read_plan_proof(const JsonField& root, Certificate& certificate) {
  certificate.cases = cases_from(root);
  if (const auto field = root.find("count")) {
    field->allow_keys({"least", "most", "apart", "cases", "dominated"});
    Certificate::Count count{field->at("least").count(), field->at("most").count(), cases_from(*field)};
    for (const JsonField& point : items_at(*field, "apart")) count.apart.push_back(point.count());
    for (const JsonField& step : items_at(*field, "dominated")) {
      const bool is_site = step.find("facility").has_value();
      const char* key = is_site ? "facility" : "point";
      step.allow_keys({key, "by"});
      count.dominated.push_back({is_site, step.at(key).count(), step.at("by").count()});
    }
    certificate.count = std::move(count);
  }
}

}  // namespace weber::planning
