// Which settings go together. Each front end asks here, and Request::reading.wording puts the messages into
// its words. A broken rule throws std::invalid_argument.
#pragma once

#include "weber/planning/answer.hpp"

namespace weber::planning {

/// What the user has said about a proof.
struct ProofChoice {
  bool prove = false;
  bool bound = false;
  bool no_bound = false;
  std::optional<double> gap{};
  bool certificate = false;
};

[[nodiscard]] ProofRequest proof_request_for(const ProofChoice& choice, const datasets::Wording& wording);

/// Before any table is read.
void check_request(const Request& request);
/// The part of that without which `set_up` cannot go on. It calls this itself.
void check_terms(const Request& request);
[[noreturn]] void ask_for_k(const Request& request);

/// Refuses a problem with no k, and a named setting that would have no effect. Such a key of a problem file
/// gets a note, since one file serves several methods.
void check_effects(const Subject& subject, const ProofRequest& proof, const OnNote& note);

}  // namespace weber::planning
