// Solving and checking as jobs, whose outcomes are plain Python values that pickle.
#pragma once

#include "job.hpp"
#include "weber/planning/answer.hpp"

namespace weber::python {

struct Order {
  bool prove = false;
  std::optional<bool> bound{};
  std::optional<double> gap{};
  std::optional<std::filesystem::path> certificate{};
  bool watched = false;  ///< Keep the job's status up to date.
};

/// Its outcome is a list of answers and a list of notes. The subject must outlive the job.
[[nodiscard]] std::unique_ptr<Job> start_solving(const planning::Subject& subject, const Order& order,
                                                 const nb::callable& note);
[[nodiscard]] std::unique_ptr<Job> start_checking(std::string certificate, std::string name,
                                                  std::size_t threads);

/// The map of some of those answers.
[[nodiscard]] std::string page_of(const planning::Subject& subject, const nb::list& answers,
                                  std::string tiles, std::string credit);

}  // namespace weber::python
