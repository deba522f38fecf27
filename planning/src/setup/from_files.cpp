// Alone in its file, so that a program that reads no files needs none of the readers' libraries.
#include "weber/planning/subject.hpp"

namespace weber::planning {

Subject set_up(Request request, const OnNote& note) {
  const auto read_distances = [](const std::filesystem::path& path,
                                 const datasets::DistanceOptions& options) {
    return GivenDistances{datasets::read_distances(path, options), options.is_network, path.string()};
  };
  return set_up_from(datasets::read_points, read_distances, std::move(request), note);
}

}  // namespace weber::planning
