#pragma once

#include <deque>

#include "bound/envelope.hpp"
#include "bound/peaks.hpp"
#include "bound/tolls.hpp"

namespace weber::bound {

/// A cell that is still to be searched, with the points that may gain in it.
struct Plot {
  Cell cell;
  PricedPoints points;
};

/// One thread's depth-first search for the peaks of one group.
class Climber {
 public:
  Climber(const Ground& ground, const Branch& branch, const Prices& prices, std::size_t group,
          const PeakSearch& search, Meter& meter);

  /// With `handed_on`, cells that have at most `few` points, or are one neighbourhood, are left to others.
  void climb(const Plot& plot, std::vector<Plot>* handed_on = nullptr, std::size_t few = 0);

  [[nodiscard]] double ceiling() const { return ceiling_; }
  [[nodiscard]] std::vector<Site>& sites() { return sites_; }

 private:
  /// A cell after the first look at it.
  struct Visit {
    Cell cell;
    double height = 0;      ///< No gain in it is higher, after tolls.
    double rounding = 0;    ///< This much of the height no split can take away.
    bool is_small = false;  ///< About half of a cluster across, or less: one neighbourhood.
    const PricedPoints* points = nullptr;
    PricedPoints kept;
  };

  void look(Visit& visit, const PricedPoints& points);
  /// Lowers the height by further tangents, and by the limits.
  void refine(Visit& visit, const Frame& frame, Place z, double toll);
  void descend(const Visit& visit, std::size_t depth);
  void split(const Visit& visit, std::size_t depth);

  /// Takes the tangents at z, and remembers z if it is allowed and the best so far.
  void touch(const PricedPoints& points, const Frame& frame, const Place& z, bool allowed);

  /// Cells that are no higher than this are done with.
  [[nodiscard]] double low_enough() const;
  [[nodiscard]] bool is_done(const Visit& visit) const {
    return visit.height - visit.rounding <= low_enough();
  }

  const Ground& ground_;
  const Limits& limits_;
  const PeakSearch& search_;
  Meter& meter_;
  std::size_t group_;
  double aim_;
  Tolls tolls_;

  std::vector<Plot>* handed_on_ = nullptr;
  std::size_t few_ = 0;
  std::deque<Visit> visits_;  ///< Two for each depth.
  Tangents tangents_;
  Envelope envelope_;
  double work_ = 0;
  bool stopped_ = false;

  bool in_neighbourhood_ = false;
  Place best_place_;
  double best_gain_;
  double ceiling_ = 0;
  std::vector<Site> sites_;
};

}  // namespace weber::bound
