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

std::vector<std::optional<std::size_t>> counts_or_nulls_at(const JsonField& field, const std::string& key) {
  std::vector<std::optional<std::size_t>> counts;
  for (const JsonField& item : items_at(field, key))
    counts.push_back(item.is_null() ? std::nullopt : std::optional{item.count()});
  return counts;
}

void add_numbers(Json& object, const char* key, const arma::vec& numbers) {
  if (!numbers.empty()) object[key] = std::vector<double>(numbers.begin(), numbers.end());
}

arma::vec numbers_at(const JsonField& field, const std::string& key) {
  const auto member = field.find(key);
  return member ? arma::vec(member->numbers()) : arma::vec{};
}

Json suppliers_json(const Suppliers& suppliers) {
  Json object{{"positions", rows_of(suppliers.positions)}, {"rate", suppliers.rate}};
  add_numbers(object, "shares", suppliers.shares);
  if (!suppliers.distances.empty()) object["distances"] = rows_of(suppliers.distances);
  return object;
}

Suppliers suppliers_from(const JsonField& field) {
  field.allow_keys({"positions", "shares", "rate", "distances"});
  const auto distances = field.find("distances");
  return {field.at("positions").matrix(), numbers_at(field, "shares"), field.at("rate").number(),
          distances ? distances->matrix() : arma::mat{}};
}

Terms::Objective objective_from(const JsonField& field) {
  for (const auto objective :
       {Terms::Objective::cost, Terms::Objective::coverage, Terms::Objective::minimax}) {
    if (field.is_text(to_string(objective))) return objective;
  }
  field.fail("expected cost, coverage or minimax");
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
  add_if_given(object, "min_load", facility.min_load);
  add_if_given(object, "handling_cost", facility.handling_cost);
}

Json terms_json(const Terms& terms) {
  Json object{{"min_load", terms.min_load}};
  add_facility({terms.capacity, terms.opening_cost, {}, terms.handling_cost}, object);
  add_if_given(object, "max_distance", terms.max_distance);
  add_if_given(object, "least_k", terms.least_k);
  add_if_given(object, "min_coverage", terms.min_coverage);
  add_numbers(object, "loads", terms.loads);
  add_numbers(object, "rates", terms.rates);
  add_numbers(object, "unserved_costs", terms.unserved_costs);
  if (terms.objective != Terms::Objective::cost) object["objective"] = to_string(terms.objective);
  if (terms.suppliers.size() > 0) object["suppliers"] = suppliers_json(terms.suppliers);
  for (const auto& center : terms.assigned) object["assigned"].push_back(center ? Json(*center) : Json());
  if (!terms.sites.empty()) object["sites"] = rows_of(terms.sites);
  for (const Facility& facility : terms.facilities)
    add_facility(facility, object["facilities"].emplace_back(Json::object()));
  return object;
}

Json plan_json(const Solution& solution, const Certificate& certificate) {
  Json object;
  for (const std::size_t l : solution.labels)
    object["labels"].push_back(l == Solution::unserved ? Json() : Json(l));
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
  return {number_at(field, "capacity"), number_at(field, "opening_cost"), number_at(field, "min_load"),
          number_at(field, "handling_cost")};
}

Terms terms_from(const JsonField& field) {
  field.allow_keys({"sites", "facilities", "loads", "capacity", "min_load", "opening_cost", "max_distance",
                    "least_k", "rates", "handling_cost", "suppliers", "unserved_costs", "objective",
                    "min_coverage", "assigned"});
  Terms terms{.loads = numbers_at(field, "loads"),
              .capacity = number_at(field, "capacity"),
              .min_load = number_at(field, "min_load").value_or(0),
              .opening_cost = number_at(field, "opening_cost"),
              .max_distance = number_at(field, "max_distance"),
              .least_k = count_at(field, "least_k"),
              .rates = numbers_at(field, "rates"),
              .handling_cost = number_at(field, "handling_cost"),
              .unserved_costs = numbers_at(field, "unserved_costs"),
              .min_coverage = number_at(field, "min_coverage"),
              .assigned = counts_or_nulls_at(field, "assigned")};
  if (const auto sites = field.find("sites")) terms.sites = sites->matrix();
  if (const auto suppliers = field.find("suppliers")) terms.suppliers = suppliers_from(*suppliers);
  if (const auto objective = field.find("objective")) terms.objective = objective_from(*objective);
  for (const JsonField& facility : items_at(field, "facilities")) {
    facility.allow_keys({"capacity", "opening_cost", "min_load", "handling_cost"});
    terms.facilities.push_back(facility_from(facility));
  }
  return terms;
}

Solution plan_from(const JsonField& root) {
  Solution solution;
  solution.centers = root.at("centers").matrix();
  const std::vector<JsonField> labels = root.at("labels").items();
  solution.labels.set_size(labels.size());
  std::ranges::transform(labels, solution.labels.begin(), [](const JsonField& label) {
    return label.is_null() ? Solution::unserved : label.count();
  });
  solution.sites = counts_or_nulls_at(root, "sites");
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
