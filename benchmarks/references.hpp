#pragma once

#include <string>
#include <utility>
#include <vector>

#include "weber/gauge.hpp"

namespace weber::bench {

/// Costs to measure `search` against, for unit weights and raw coordinates. Those of p654 up to k = 50 are
/// Taillard's best-known values. The others are the lowest that a separate prototype reached: upper bounds.
struct References {
  std::string dataset;
  Gauge gauge;
  double seconds;
  double allowed_gap;  ///< Relative, for the median seed, within `seconds`.
  std::vector<std::pair<std::size_t, double>> cost_by_k;
};

inline std::vector<References> references() {
  return {
      {"p654", Gauge::l2(), 1, 1e-6, {{2, 815313.2961},  {3, 551062.8811},  {4, 288190.986},
                                      {5, 209068.7935},  {6, 180488.2126},  {7, 163704.1681},
                                      {8, 147050.7904},  {9, 130936.1241},  {10, 115339.0328},
                                      {11, 100133.2007}, {12, 94152.05495}, {13, 89454.76125},
                                      {14, 84807.66902}, {15, 80177.04220}, {20, 63389.02384},
                                      {25, 52209.51060}, {30, 44705.19205}, {35, 39257.26849},
                                      {40, 35704.40759}, {45, 32306.97211}, {50, 29338.01064},
                                      {100, 16083.5345}}},
      {"u1060",
       Gauge::l2(),
       5,
       1e-5,
       {{5, 1851877.2661},
        {10, 1249564.7846},
        {25, 721988.1555},
        {50, 453109.5682},
        {75, 340123.4976},
        {100, 282536.4434}}},
      {"pcb3038",
       Gauge::l2(),
       60,
       1e-4,
       {{50, 505875.7613}, {100, 351173.0087}, {250, 206454.8228}, {500, 133595.2068}}},
      {"wine", Gauge::l2(), 2, 1e-6, {{3, 16292.1846}}},
      {"wine", Gauge::l1(), 2, 1e-6, {{3, 18953.6160}}},
      {"wine", Gauge::linf(), 2, 1e-6, {{3, 16016.4000}}},
      {"iris", Gauge::l2(), 2, 1e-6, {{3, 96.6555}}},
      {"iris", Gauge::l1(), 2, 1e-6, {{3, 159.3000}}},
      {"iris", Gauge::linf(), 2, 1e-6, {{3, 74.4000}}},
      {"pima", Gauge::l2(), 2, 1e-6, {{2, 47561.1262}}},
      {"pima", Gauge::l1(), 2, 1e-6, {{2, 78268.9870}}},
      {"pima", Gauge::linf(), 2, 1e-6, {{2, 40229.8006}}},
      {"ionosphere", Gauge::l2(), 2, 1e-6, {{2, 793.7123}}},
      {"ionosphere", Gauge::l1(), 2, 1e-6, {{2, 3684.8135}}},
      {"ionosphere", Gauge::linf(), 2, 1e-6, {{2, 246.4763}}},
      {"uscity1217", Gauge::l2(), 2, 1e-6, {{3, 11422.4854}}},
      {"uscity1217", Gauge::l1(), 2, 1e-6, {{3, 14470.6600}}},
      {"uscity1217", Gauge::linf(), 2, 1e-6, {{3, 10328.3550}}},
  };
}

}  // namespace weber::bench
