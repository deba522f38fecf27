// Positions that lie far from the points, and would lie among them the other way round.
#pragma once

#include "weber/planning/subject.hpp"

namespace weber::planning {

class SwapCheck {
 public:
  SwapCheck(const datasets::PointTable& data, bool geo, const OnNote& note);

  /// `place` says in messages where the position is written.
  void check_position(const std::string& place, const arma::rowvec& position) const;
  void check_table(const GivenCenters& given, const arma::mat& positions,
                   const std::vector<std::string>& columns) const;
  /// The fixed centers, the balls and the starting centers of a problem file.
  void check_problem_file(const TomlValue& root) const;

 private:
  [[nodiscard]] bool looks_swapped(const arma::rowvec& position) const;

  const datasets::PointTable& data_;
  bool geo_;
  const OnNote& note_;
  arma::rowvec low_;
  arma::rowvec high_;
};

}  // namespace weber::planning
