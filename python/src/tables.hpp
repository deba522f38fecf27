// From Python's tables to the problem that they describe.
#pragma once

#include "arrays.hpp"
#include "weber/planning/subject.hpp"

namespace weber::python {

/// Of a weber._tables.Table.
[[nodiscard]] arma::mat coordinates_of(nb::handle table);

/// `settings` is a problem file. `read(name, options)` returns the table of that name: "points", and each of
/// `tables`, which may hold "fixed", "start" and "sites". It also gives the "distances", "network" and
/// "nodes" that the settings name. `note` gets each note.
[[nodiscard]] planning::Subject prepare(const std::string& settings, std::optional<std::size_t> last_k,
                                        const std::vector<std::string>& tables, const nb::callable& read,
                                        const nb::callable& note, bool fixed_centers_take_sites,
                                        std::optional<std::vector<std::string>> named);

}  // namespace weber::python
