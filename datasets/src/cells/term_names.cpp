#include "cells/term_names.hpp"

#include <algorithm>
#include <array>

#include "cells/words.hpp"

namespace weber::datasets {
namespace {

struct Vocabulary {
  WordList capacity =
      "capacity capacities cap kapazität kapazitaet capacité capacidad capacidade capacità capaciteit "
      "kapacitet "
      "kapasite pojemność мощность вместимость 容量 产能 용량";
  WordList cost = "cost costs kosten coût coûts costo coste custo 成本";
  WordList opening_cost = "固定成本 固定費 고정비";
  WordList opening =
      "opening open fixed fix setup set up rent rental lease build building construction installation "
      "eröffnungs fixe douverture d ouverture fijo fixo fisso vaste";
  WordList operating = "operating operation operations operational running";
  WordList most = "max maximum maximal maximale maxima máximo upper limit höchst";
  WordList least = "min minimum minimal minimale minima mínimo lower least mindest";
  WordList load = "load weight throughput volume supply output flow storage units pallets tons";
  WordList of_capacity =
      "total production handling processing effective design nominal rated installed inventory stock demand";
  WordList distance = "distance dist radius range km miles time minutes";

  // These leave the meaning as it is.
  WordList site =
      "site facility warehouse depot dc plant factory hub center centre location station store school "
      "hospital "
      "wh lager standort";
  WordList period =
      "annual annually annum yearly year years yr pa a p y quarterly quarter monthly month mo weekly week wk "
      "daily "
      "day d hourly hour hr h shift period jahr jahres monat tag an année mois jour año anual mensual día";
  WordList scale = "k m mn mio thousand thousands million millions in of the de";
  WordList currency =
      "usd us dollar dollars eur euro euros € gbp inr ₹ rs lakh cny rmb jpy chf cad aud brl sek nok dkk pln "
      "zar";
  WordList unit =
      "unit t ton tonne tonnen mt kt kg lb l cbm cu ft sq sqft sqm gal teu qty quantity pallet case item "
      "order "
      "piece pcs box people persons mw kw mwh kwh stück";

  // These change it.
  WordList per = "per pro par por je each";
  WordList by_unit = "unit variable var handling marginal picking processing km mile mi stück";
  WordList length = "km mile miles mi";
  WordList no_load = "m k mn mio thousand million sq ft sqft sqm storage";
  WordList other_cost =
      "transport transportation shipping freight delivery inbound outbound holding penalty closing closure "
      "closed";
  WordList other_meaning =
      "used use usage utilized utilised utilization utilisation util occupied occupancy filled spare "
      "remaining "
      "unused free excess idle extra additional added expansion required needed lost avg average mean "
      "percent "
      "percentage pct ratio share rate factor rank score index id class level flag market vehicle vehicles "
      "veh "
      "truck trucks lorry van vans car fleet trailer container forklift trip route fuel battery genutzte "
      "auslastung rest freie lkw fahrzeug utilisée usada utilizada camion véhicule vehículo";

  WordList must_open =
      "fixed isfixed fixedopen mustopen mustbeopen muststayopen mustuse forceopen forcedopen forced "
      "mandatory "
      "ismandatory required isrequired alwaysopen keepopen pflicht";
  WordList may_be_open =
      "must mandatory required open opened existing exists exist current active keep fixed forced force "
      "locked";
  WordList may_be_limit = "limit throughput supply storage beds seats places spaces";
  WordList may_be_cost = "rent lease price fee fees capex opex expense expenses investment overhead miete";
  WordList stems = "capacit capacid kapazit kapacit 容量";

  [[nodiscard]] bool knows(std::string_view word) const {
    return std::ranges::any_of(std::array{&capacity, &cost, &opening, &operating, &most, &least, &load, &site,
                                          &period, &currency, &unit, &per, &by_unit, &other_meaning},
                               [&](const WordList* list) { return list->has(word); });
  }
};

const Vocabulary& vocabulary() {
  static const Vocabulary lists;
  return lists;
}

/// "maxload" gives max, load. A word that does not consist of known ones gives nothing.
Words known_parts(std::string_view word, std::size_t most_parts) {
  if (vocabulary().knows(word)) return {std::string{word}};
  for (std::size_t cut = 3; most_parts > 1 && cut + 3 <= word.size() && cut < 30; ++cut) {
    if (!vocabulary().knows(word.substr(0, cut))) continue;
    Words parts = known_parts(word.substr(cut), most_parts - 1);
    if (parts.empty()) continue;
    parts.emplace(parts.begin(), word.substr(0, cut));
    return parts;
  }
  return {};
}

/// With signs spelled out and compounds split, and without digits.
Words plain_words(std::string_view name, Brackets brackets) {
  std::string spelled;
  std::string text{name};
  for (const std::string_view area : {"m2", "m3", "m²", "m³"}) {
    if (const std::size_t at = text.find(area); at != std::string::npos)
      text.replace(at, area.size(), " sqm ");
  }
  for (const char c : text)
    spelled += c == '%' ? " percent " : c == '/' ? " per " : c >= '0' && c <= '9' ? " " : std::string{c};
  Words words;
  for (const std::string& word : words_of(spelled, brackets)) {
    const Words parts = known_parts(word, 3);
    parts.empty() ? words.push_back(word) : (void)words.insert(words.end(), parts.begin(), parts.end());
  }
  return words;
}

class Header {
 public:
  explicit Header(std::string_view name)
      : words_{plain_words(name, Brackets::read)}, main_{plain_words(name, Brackets::skip)} {}

  [[nodiscard]] TermName term() const {
    if (main_.empty()) return {};
    if (has(words_, known_.cost) || has(main_, known_.opening_cost)) return as_cost();
    const bool is_capacity = has(main_, known_.capacity);
    if (has(words_, known_.least) && (is_capacity || has(main_, known_.load))) {
      const bool is_known =
          all_are(words_, {&known_.least, &known_.capacity, &known_.load, &known_.unit}) && !is_per_thing();
      return {Term::min_load, is_known ? Clarity::likely : Clarity::doubtful};
    }
    if (is_capacity || (has(main_, known_.most) && has(main_, known_.load)))
      return {Term::capacity, clarity_as_capacity()};
    if (known_.must_open.has(joined(main_)) && !has(words_, known_.other_cost))
      return {Term::must_open, Clarity::clear};
    return {suspected()};
  }

 private:
  static bool has(const Words& words, const WordList& list) {
    return std::ranges::any_of(words, [&](const std::string& word) { return list.has(word); });
  }

  /// Whether each word outside the brackets is in one of the lists, or leaves any meaning as it is.
  [[nodiscard]] bool has_only(std::vector<const WordList*> lists, bool plurals_too = false) const {
    return all_are(main_, std::move(lists), plurals_too);
  }

  [[nodiscard]] bool all_are(const Words& words, std::vector<const WordList*> lists,
                             bool plurals_too = false) const {
    lists.insert(lists.end(), {&known_.site, &known_.period, &known_.scale, &known_.per});
    return std::ranges::all_of(words, [&](const std::string& word) {
      const bool is_plural = word.ends_with('s') && !word.ends_with("ss") && !word.ends_with("us");
      return (plurals_too && is_plural) || std::ranges::any_of(lists, [&](const WordList* list) {
               return list->has(word) || (is_plural && list->has(word.substr(0, word.size() - 1)));
             });
    });
  }

  /// "per pallet" and "$/km", but not "per year" or "per site".
  [[nodiscard]] bool is_per_thing() const {
    return std::ranges::adjacent_find(words_, [&](const std::string& word, const std::string& next) {
             return known_.per.has(word) && !known_.period.has(next) && !known_.site.has(next) &&
                    !known_.opening.has(next);
           }) != words_.end();
  }

  [[nodiscard]] TermName as_cost() const {
    const bool says_opening = has(main_, known_.opening) || has(main_, known_.opening_cost);
    // An opening cost may be in the unit of the objective, such as pallet-miles.
    const bool is_converted = says_opening && has(words_, known_.distance) && !has(main_, known_.by_unit);
    if (is_per_thing() || (!is_converted && (has(words_, known_.by_unit) || has(words_, known_.unit))))
      return has(words_, known_.length) ? TermName{Term::rate}
                                        : TermName{Term::handling_cost, clarity_as_handling_cost()};
    const bool is_periodic = has(main_, known_.period);
    const bool is_known =
        has_only({&known_.cost, &known_.opening_cost, &known_.opening, &known_.currency, &known_.operating});
    const bool may_vary = has(main_, known_.operating) && !says_opening && !is_periodic;
    if (!is_known || may_vary || has(words_, known_.other_meaning) || has(words_, known_.other_cost) ||
        has(words_, known_.least) || !(has(main_, known_.cost) || says_opening))
      return {Term::opening_cost};
    return {Term::opening_cost, says_opening ? Clarity::very_clear : Clarity::clear};
  }

  /// "Cost ($/unit)" and "handling cost", but not "cost per sqft" or "annual variable cost".
  [[nodiscard]] Clarity clarity_as_handling_cost() const {
    const bool is_known = all_are(words_, {&known_.cost, &known_.currency, &known_.by_unit, &known_.unit,
                                           &known_.load, &known_.operating});
    const bool may_be_total = !is_per_thing() && (!has(words_, known_.by_unit) || has(words_, known_.period));
    if (!is_known || may_be_total || has(words_, known_.no_load)) return Clarity::doubtful;
    return std::ranges::count(main_, "handling") > 0 ? Clarity::clear : Clarity::likely;
  }

  [[nodiscard]] Clarity clarity_as_capacity() const {
    if (is_per_thing() || has(words_, known_.other_meaning)) return Clarity::doubtful;
    const bool ends_with_it = known_.capacity.has(main_.back()) || joined(main_) == "maxload";
    const std::vector lists{&known_.capacity, &known_.most, &known_.load, &known_.unit, &known_.of_capacity};
    if (!ends_with_it && !has(main_, known_.capacity))
      return has_only({&known_.most, &known_.load, &known_.unit}) ? Clarity::implied : Clarity::doubtful;
    if (has_only(lists)) return ends_with_it ? Clarity::very_clear : Clarity::clear;
    // An unknown word before it is mostly a kind of capacity, and a plural after it is mostly a unit.
    return ends_with_it || (known_.capacity.has(main_.front()) && has_only(lists, true)) ? Clarity::likely
                                                                                         : Clarity::doubtful;
  }

  [[nodiscard]] Term suspected() const {
    if (has(main_, known_.most)) return has(main_, known_.distance) ? Term::max_distance : Term::capacity;
    if (has(main_, known_.may_be_cost) || known_.cost.has_part_of(joined(main_))) return Term::opening_cost;
    if (has(main_, known_.may_be_limit) || known_.stems.has_part_of(joined(main_))) return Term::capacity;
    return has(main_, known_.may_be_open) ? Term::must_open : Term::none;
  }

  const Vocabulary& known_ = vocabulary();
  Words words_;
  Words main_;  ///< Those before any bracket.
};

}  // namespace

TermName term_of(std::string_view name) {
  return Header{name}.term();
}

}  // namespace weber::datasets
