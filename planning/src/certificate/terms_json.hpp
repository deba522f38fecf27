// What a certificate holds for a problem with terms: those terms, a whole solution, and the proofs that use
// them.
#pragma once

#include "answer/json.hpp"
#include "certificate/json_field.hpp"

namespace weber::planning {

void add_facility(const Facility& facility, Json& object);
[[nodiscard]] Json terms_json(const Terms& terms);
/// The members of the file's root.
[[nodiscard]] Json plan_json(const Solution& solution, const Certificate& certificate);

[[nodiscard]] Facility facility_from(const JsonField& field);
[[nodiscard]] Terms terms_from(const JsonField& field);
[[nodiscard]] Solution plan_from(const JsonField& root);
void read_plan_proof(const JsonField& root, Certificate& certificate);

}  // namespace weber::planning
