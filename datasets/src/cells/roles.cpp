#include "cells/roles.hpp"

#include <algorithm>

#include "cells/numbers.hpp"
#include "cells/words.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

/// Where in a name a rule's word must stand. The name as a whole, without its spaces, always counts.
enum class Place { whole, first_or_last, last, any_word, inside, prefix_or_suffix };

struct Rule {
  Role role;
  Place place;
  WordList words;
};

/// The first rule that fits decides.
std::span<const Rule> general_rules() {
  static const Rule rules[] = {
      {Role::latitude, Place::first_or_last,
       "lat latitude latitud latitudine breitengrad breedtegraad breddgrad breddegrad leveysaste enlem "
       "lintang vĩđộ широта szerokośćgeograficzna zeměpisnášířka geografischebreite geographischebreite "
       "γεωγραφικόπλάτος خطالعرض دائرةالعرض عرضجغرافیایی קורוחב अक्षांश অক্ষাংশ"},
      {Role::longitude, Place::first_or_last,
       "lon lng long longitude longitud longitudine längengrad laengengrad lengtegraad längdgrad lengdegrad "
       "pituusaste boylam bujur kinhđộ долгота довгота długośćgeograficzna zeměpisnádélka geografischelänge "
       "geographischelänge γεωγραφικόμήκος خطالطول طولجغرافیایی קואורך देशांतर देशान्तर দ্রাঘিমাংশ"},
      {Role::latitude, Place::inside, "纬度 緯度 北纬 北緯 南纬 南緯 위도 ละติจูด"},
      {Role::longitude, Place::inside, "经度 經度 経度 东经 東經 東経 西经 西經 西経 경도 ลองจิจูด"},
      {Role::x, Place::first_or_last, "easting eastings rechtswert ostwert 横坐标"},
      {Role::y, Place::first_or_last, "northing northings hochwert nordwert 纵坐标"},
      {Role::x, Place::whole, "east"},
      {Role::y, Place::whole, "north"},
      {Role::label, Place::any_word,
       "id zip zipcode postcode postal plz class label name phone fips sku uuid unnamed date timestamp"},
      {Role::label, Place::last, "no nr number code key category cluster group type"},
      {Role::label, Place::whole,
       "index idx num row fid gid oid uid objectid postalcode postleitzahl cp cep pincode target outcome "
       "species variety cultivar labels classes region district rowname rownames level0 indexlevel0 nummer "
       "datum fecha código codice número номер код индекс дата № 编号 編號 序号 邮编 日期 番号 郵便番号 日付 "
       "번호 우편번호"},
  };
  return rules;
}

std::span<const Rule> globe_rules() {
  static const Rule rules[] = {
      {Role::latitude, Place::first_or_last,
       "breite breedte bredd szerokość šířka szélesség πλάτος عرض العرض רוחב 维度"},
      {Role::longitude, Place::first_or_last,
       "länge laenge lengte längd długość délka hosszúság μήκος طول الطول אורך"},
      {Role::latitude, Place::whole, "la lt phi φ n"},
      {Role::longitude, Place::whole, "lo ln lg lambda λ e"},
      {Role::latitude, Place::prefix_or_suffix, "lat latitude"},
      {Role::longitude, Place::prefix_or_suffix, "lon long lng longitude"},
      {Role::x, Place::first_or_last, "x cx px gx"},
      {Role::y, Place::first_or_last, "y cy py gy"},
  };
  return rules;
}

Role first_fit(std::span<const Rule> rules, const Words& words) {
  if (words.empty()) return Role::unknown;
  const std::string whole = joined(words);
  for (const auto& [role, place, list] : rules) {
    const auto listed = [&known = list](const std::string& word) { return known.has(word); };
    if (listed(whole) || (place == Place::first_or_last && listed(words.front())) ||
        ((place == Place::first_or_last || place == Place::last) && listed(words.back())) ||
        (place == Place::any_word && std::any_of(words.begin(), words.end(), listed)) ||
        (place == Place::inside && list.has_part_of(whole)) ||
        (place == Place::prefix_or_suffix && list.has_end_of(whole))) {
      return role;
    }
  }
  return Role::unknown;
}

bool is_axis(std::string_view whole, char axis) {
  static const WordList extras =
      "coord coordinate coordinates pos position point loc location km m mi koordinate koordinat coordonnée "
      "coordenada coordinata координата 坐标 座標 좌표";
  return (whole.starts_with(axis) && (whole.size() == 1 || extras.has(whole.substr(1)))) ||
         (whole.ends_with(axis) && extras.has(whole.substr(0, whole.size() - 1)));
}

/// "Annual demand" is one, but "On demand" and "Demand rank" are not.
bool is_weight(const Words& words) {
  static const WordList cores =
      "weight weights demand demands gewicht gewichtung bedarf nachfrage vraag poids pondération demande "
      "peso pesos ponderación demanda domanda vikt vægt vekt efterfrågan paino kysyntä waga popyt "
      "zapotrzebowanie váha poptávka súly kereslet ağırlık talep bobot berat permintaan trọngsố trọnglượng "
      "nhucầu вес спрос потребность вага попит βάρος ζήτηση وزن الوزن الطلب تقاضا משקל ביקוש वजन भार मांग "
      "ওজন น้ำหนัก 权重 權重 权值 重量 需求 需求量 重み ウェイト 需要 需要量 가중치 무게 수요 수요량";
  static const WordList extras =
      "annual yearly monthly weekly daily total customer kg t tons units pallets anual annuel annuelle кг";
  const auto is_core = [](const std::string& word) { return cores.has(word); };
  const auto is_known = [&](const std::string& word) { return is_core(word) || extras.has(word); };
  return is_core(joined(words)) || (std::count_if(words.begin(), words.end(), is_core) == 1 &&
                                    std::all_of(words.begin(), words.end(), is_known));
}

/// "Store", "storeid", "Kundennummer".
bool names_a_thing(std::string_view whole) {
  static const WordList things =
      "customer cust client store shop site node point city location order user account depot row record "
      "sample station kunde kunden";
  return std::ranges::any_of(
      std::initializer_list<std::string_view>{"", "id", "no", "nr", "num", "number", "nummer", "index"},
      [&](std::string_view end) {
        return whole.ends_with(end) && things.has(whole.substr(0, whole.size() - end.size()));
      });
}

/// One past the place of the last of `marks` in the text, or 0.
std::size_t last_of(std::string_view text, std::initializer_list<std::string_view> marks) {
  std::size_t last = 0;
  for (const std::string_view mark : marks) last = std::max(last, text.rfind(mark) + 1);
  return last;
}

}  // namespace

Role role_of(std::string_view name) {
  if (parse_plain_number(name)) return Role::unknown;  // Whole rows of data are asked, so this must be quick.
  if (name = trim(name); name == "#" || name == "...1") return Role::label;  // The second is readr's.
  Words words = words_of(name);
  if (words.size() > 2 && names_radians(words.back())) words.pop_back();
  if (const Role role = first_fit(general_rules(), words); role != Role::unknown) return role;
  const std::string whole = joined(words);
  if (is_axis(whole, 'x')) return Role::x;
  if (is_axis(whole, 'y')) return Role::y;
  if (is_axis(whole, 'z')) return Role::z;
  return names_a_thing(whole) ? Role::label : is_weight(words) ? Role::weight : Role::unknown;
}

Role role_on_the_globe(std::string_view name) {
  return first_fit(globe_rules(), words_of(name));
}

bool names_coordinates(std::span<const std::string> cells) {
  std::set<Role> roles;
  for (const std::string& cell : cells) roles.insert(role_of(cell));
  return (roles.contains(Role::x) && roles.contains(Role::y)) ||
         (roles.contains(Role::latitude) && roles.contains(Role::longitude));
}

bool is_placeholder(std::string_view name) {
  static const WordList stems = "col column var field dim feature value axis spalte colonne columna";
  std::string stem = joined(words_of(name));
  stem.erase(stem.find_last_not_of("0123456789") + 1);
  return stem.size() <= 1 || stems.has(stem) || names_position(stem);
}

bool names_position(std::string_view name) {
  static const WordList names =
      "geometry geom geo wkt ewkt shape point geopoint position pos location geolocation coord coords "
      "coordinate coordinates gps koordinaten standort coordonnées coordenadas ubicación координаты 坐标 "
      "座標 "
      "位置 좌표";
  const Words words = words_of(name);
  return std::ranges::any_of(words, [](const auto& word) { return names.has(word); }) ||
         first_in_position(name) != Role::unknown;
}

Role first_in_position(std::string_view name) {
  const std::string whole = joined(words_of(name, Brackets::read));
  const std::size_t north = last_of(whole, {"lat", "breit", "широт", "纬", "緯", "위"});
  const std::size_t east = last_of(whole, {"lon", "lng", "lang", "долгот", "经", "經", "経", "경"});
  if (north > 0 && east > 0) return north < east ? Role::latitude : Role::longitude;
  return whole == "xy" || (whole.ends_with("xy") && names_position(whole.substr(0, whole.size() - 2)))
             ? Role::x
             : Role::unknown;
}

bool names_hemisphere(std::string_view name) {
  static const WordList names =
      "ns sn ew we northsouth eastwest hem hemi hemisphere hemisferio hemisphäre полушарие ref dir 半球";
  const Words words = words_of(name);
  return !words.empty() && (names.has(joined(words)) || names.has(words.back()));
}

bool names_radians(std::string_view unit) {
  static const WordList names = "rad rads radian radians";
  const Words words = words_of(unit);
  return !words.empty() && names.has(words[0]);
}

bool names_names(std::string_view name) {
  static const WordList names =
      "name names nom nombre nome naam namn navn nimi nazwa název bezeichnung имя название 名称 名前 이름";
  static const WordList things =
      "customer client store shop site depot warehouse city town place kunde stadt ort ville ciudad город "
      "城市";
  const Words words = words_of(name);
  return !words.empty() && (names.has_end_of(joined(words)) || things.has(joined(words)));
}

AnglePart angle_part_of(std::string_view name) {
  static const std::pair<AnglePart, WordList> parts[] = {
      {AnglePart::degrees, "d deg degree degrees grad grados"},
      {AnglePart::minutes, "m min minute minutes minuten minutos"},
      {AnglePart::seconds, "s sec second seconds sek sekunden seg segundos"}};
  const Words words = words_of(name, Brackets::read);
  for (const auto& [part, list] : parts) {
    if (words.size() > 1 && (list.has(words.back()) || list.has(words.front()))) return part;
  }
  return AnglePart::none;
}

}  // namespace weber::datasets
