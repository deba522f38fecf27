#include "solve/proving.hpp"

#include "weber/planning/rules.hpp"

namespace weber::cli {

std::vector<Option> proof_flags() {
  return {
      {"prove", "",
       "Go on until the gap is reached, the time is up, or Ctrl-C. A better answer that is met on the way "
       "replaces that of search.",
       false, "How far the answer is from the optimum"},
      {"gap", "G", "The share of the cost by which the lower bound may fall short (default 1e-6)."},
      {"certificate", "FILE", "Write the proof as JSON, for `weber verify`."},
      {"bound", "",
       "Add a quick lower bound. Unasked, search does so for up to 20,000 points in up to 3 dimensions."},
      {"no-bound", "", "Leave the lower bound out."}};
}

planning::ProofRequest proof_request_from(const Arguments& arguments) {
  return planning::proof_request_for(
      {arguments.has("prove"), arguments.has("bound"), arguments.has("no-bound"), arguments.number("gap"),
       arguments.has("certificate")},
      {});
}

}  // namespace weber::cli
