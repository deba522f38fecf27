#include "columns/codes.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "base/refuse.hpp"
#include "cells/numbers.hpp"
#include "columns/look_up.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

struct Profile {
  bool digits_only = true;
  bool fractions = false;
  bool counts = true;  ///< n, n + 1, n + 2, ...
  bool rises = true;
  bool one_length = true;
  bool zero_padded = false;
  std::size_t length = 0;
  std::size_t distinct = 0;
};

Profile profile_of(const Sample& sample, std::size_t column) {
  Profile profile{.length = sample[0].cells[column].size()};
  std::set<std::string_view> seen;
  double last = NAN;
  for (const SampleRow& row : sample) {
    const std::string& cell = row.cells[column];
    const double value = parse_plain_number(cell).value_or(NAN);
    profile.digits_only &= !cell.empty() && cell.find_first_not_of("0123456789") == std::string::npos;
    profile.fractions |= cell.find_first_of(".,") != std::string::npos;
    profile.counts &= seen.empty() || value == last + 1;
    profile.rises &= seen.empty() || value > last;
    profile.one_length &= cell.size() == profile.length;
    profile.zero_padded |= cell.size() > 1 && cell[0] == '0';
    seen.insert(cell);
    last = value;
  }
  profile.distinct = seen.size();
  return profile;
}

}  // namespace

std::vector<std::size_t> find_codes(const Survey& survey, const std::vector<std::size_t>& numeric,
                                    std::vector<std::string>& notes) {
  const Table& table = survey.table;
  const Sample& sample = survey.sample;
  std::vector<Profile> profiles;
  profiles.reserve(numeric.size());
  for (const std::size_t column : numeric) profiles.push_back(profile_of(sample, column));
  const auto how_many = [&](bool Profile::*trait) {
    return std::count_if(profiles.begin(), profiles.end(), [&](const Profile& p) { return p.*trait; });
  };
  // A trait that the other columns share is the nature of the data, and no sign of a code.
  const bool one_counts = how_many(&Profile::counts) == 1;
  const bool few_padded = how_many(&Profile::zero_padded) + 2 <= std::ssize(profiles);
  const bool among_fractions = how_many(&Profile::fractions) >= 2;
  const std::size_t rows = sample.size();

  std::vector<std::size_t> codes;
  for (std::size_t i = 0; i < numeric.size(); ++i) {
    const Profile& p = profiles[i];
    if (!p.digits_only || numeric.size() == 1) continue;
    const bool unnamed = table.names[numeric[i]].empty();
    const bool counter = p.counts && one_counts && rows >= 3;
    const bool at_an_end = i == 0 || i + 1 == numeric.size();
    const bool long_code = p.one_length && p.length >= 5 && 2 * p.distinct > rows && rows >= 3;
    const bool sorted_id = i == 0 && p.rises && rows >= 8;
    const std::string name = unnamed ? column_name(table, numeric[i]) : in_quotes(table.names[numeric[i]]);

    if ((p.zero_padded && few_padded) || (counter && numeric.size() > 2 && (rows >= 5 || among_fractions))) {
      codes.push_back(numeric[i]);
    } else if (among_fractions && numeric.size() <= 5 && (long_code || sorted_id)) {
      refuse("{} looks like an id or a postcode; name the coordinates with {}", name,
             survey.wording("columns"));
    } else if (numeric.size() > 2 ? counter || sorted_id || (long_code && among_fractions)
                                  : counter && rows >= 8) {
      notes.push_back(fmt::format("{} is used as a coordinate, but may be an id{}", name,
                                  survey.wording.see({"columns"})));
    } else if (at_an_end && numeric.size() > 2 && p.distinct <= 12 && 3 * p.distinct <= rows &&
               (among_fractions || unnamed)) {
      notes.push_back(fmt::format("{} is used as a coordinate, but may be a class{}", name,
                                  survey.wording.see({"columns"})));
    } else if (numeric.size() <= 4 && how_many(&Profile::fractions) == 2) {
      notes.push_back(fmt::format("{} is used as a coordinate, but may be a weight{}", name,
                                  survey.wording.see({"weights"})));
    }
  }
  return codes;
}

bool beyond_the_poles(const Sample& sample, std::size_t column) {
  const std::size_t beyond = std::count_if(sample.begin(), sample.end(), [&](const SampleRow& row) {
    const std::string& cell = row.cells[column];
    return std::abs(parse_plain_number(cell.substr(0, cell.find(','))).value_or(0)) > 90;
  });
  return beyond >= 2 && 10 * beyond >= sample.size();
}

}  // namespace weber::datasets
