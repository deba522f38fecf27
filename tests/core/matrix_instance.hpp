// A location instance whose distances are a plain matrix, with no coordinates behind it.
#pragma once

#include "location/instance.hpp"
#include "samples.hpp"
#include "tables/table_distances.hpp"

/// One row for each point, and one column for each facility.
inline std::shared_ptr<const weber::location::Distances> matrix_distances(const arma::mat& all) {
  return weber::location::table_distances(weber::DistanceTable(all));
}

/// Distances from 1 to 100 that keep no triangle inequality, and whole loads and weights from 1 to 9. All
/// facilities are sites without terms.
inline weber::location::Instance random_matrix_instance(weber::Generator& generator, std::size_t points,
                                                        std::size_t sites, arma::mat& distances) {
  distances = arma::round(uniform(generator, points, sites, 1, 100));
  weber::location::Instance instance{matrix_distances(distances)};
  for (std::size_t i = 0; i < points; ++i) {
    instance.weights.push_back(static_cast<double>(1 + generator.below(9)));
    instance.loads.push_back(static_cast<double>(1 + generator.below(9)));
  }
  instance.facilities.resize(sites);
  instance.most = sites;
  return instance;
}
