// Alone in its file, so that a program that reads no files needs none of the readers' libraries.
#include "weber/planning/subject.hpp"

namespace weber::planning {

Subject set_up(Request request, const OnNote& note) {
  return set_up_from(datasets::read_points, std::move(request), note);
}

}  // namespace weber::planning
