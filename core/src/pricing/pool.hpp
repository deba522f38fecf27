#pragma once

#include "pricing/ascent.hpp"
#include "weber/certificate.hpp"

namespace weber::pricing {

/// One case of a problem whose centers may lie anywhere. Its prices come from a pool of places that act as
/// sites, and are then shaved so that they hold everywhere. The places that needed shaving join the pool.
class Pool {
 public:
  /// The field's stands are the fixed centers. It and the kernel must outlive all copies.
  Pool(const Field& field, const Stand& usual, const std::vector<Place>& centers, const GainKernel& kernel);

  /// Goes on until the bound is `enough`, or has not risen much for `patience` rounds.
  void raise(double cost, double enough, int patience, bound::Meter& meter);
  void restrict_to(const Quota& quota);

  [[nodiscard]] double bound() const { return bound_; }
  [[nodiscard]] const Certificate::Case& record() const { return record_; }
  /// The split that its last fractions ask for.
  [[nodiscard]] const std::optional<Quota>& wanted_split() const { return wanted_split_; }

 private:
  [[nodiscard]] Field with_stands() const;
  [[nodiscard]] Cell domain() const;
  /// Returns false if the meter ran out.
  bool shave_at(const Field& field, const Dual& dual, double tolerance, bound::Meter& meter);
  [[nodiscard]] std::optional<double> bound_of(const std::vector<double>& prices, double ceiling,
                                               bound::Meter& meter) const;

  const Field* field_;
  Stand usual_;
  const GainKernel* kernel_;
  std::vector<Place> places_;  ///< The first are the centers of the solution, and stay.
  std::size_t centers_;
  std::vector<Quota> quotas_;
  Course course_;
  std::vector<double> scales_;
  double bound_ = 0;
  Certificate::Case record_;
  std::optional<Quota> wanted_split_;
};

}  // namespace weber::pricing
